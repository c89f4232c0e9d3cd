using SiteMapService.Core.Documents;
using SiteMapService.Core.Navigation;

namespace SiteMapService.Core.Menus;

/// <summary>The steps of a menu, in order: find the start, filter, expand and cut, mark, shape.</summary>
internal static class MenuBuilder
{
    public static Menu[] Build(Navigator navigator, IReadOnlyList<(string? Name, MenuOptions Options)> menus, int? limit, int room, int offset = 0)
    {
        var trail = navigator.Match?.Place.Trail() ?? [];
        var outlines = menus.Select(menu => Plan(navigator, trail, menu.Name, menu.Options, limit, offset)).ToArray();
        Outline.Open([.. outlines.OfType<Outline>()], room);
        var marks = new MenuMarks(trail, navigator.Links);
        return [.. menus.Zip(outlines, (menu, outline) => outline is null ? new Menu(menu.Name, [], false) : Shape(menu.Name, menu.Options, marks.Mark(outline.Top)))];
    }

    public static int DepthOf(MenuOptions options) => options.Depth ?? (options.Expand is null or MenuExpand.All ? 1 : int.MaxValue);

    /// <summary>Whether the area around the current item switches the menu off.</summary>
    public static bool IsSwitchedOff(Place? current, string? name) =>
        name is not null && current?.Area is { Kind: ItemKind.Area, Node.HideMenus: { } hidden }
        && hidden.Any(each => each == "*" || each.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Outline? Plan(Navigator navigator, Place[] trail, string? name, MenuOptions options, int? limit, int offset)
    {
        var current = navigator.Match?.Place;
        if (IsSwitchedOff(current, name) || MenuOrigin.Find(navigator, options) is not { } origin)
        {
            return null;
        }

        var filter = new MenuFilter(name, options, origin.Start, current);
        if (options.ShowStart == true && !filter.ListsAsStart(origin.Start))
        {
            return null;
        }

        return new Outline(origin.Start, new Listing(navigator.Match, filter), DepthOf(options), limit ?? options.Limit ?? Limits.DefaultChildren)
        {
            Expansion = new MenuExpansion(options, trail, origin.OnlyOpenSibling),
            Offset = offset,

            // The first page has already listed the way to the current item.
            Kept = offset == 0 ? trail : [],
        };
    }

    private static Menu Shape(string? name, MenuOptions options, Item top)
    {
        var menu = options.ShowStart == true ? new Menu(name, [top], false) : new Menu(name, top.Children ?? [], top.More);
        if (options.Flat != true)
        {
            return menu;
        }

        var flat = new List<Item>();
        var more = menu.More;
        Collect(menu.Items);
        return new Menu(name, flat, more);

        void Collect(IReadOnlyList<Item> items)
        {
            foreach (var item in items)
            {
                flat.Add(item);
                more |= item.More;
                Collect(item.Children ?? []);
                (item.Children, item.More) = (null, false);
            }
        }
    }
}
