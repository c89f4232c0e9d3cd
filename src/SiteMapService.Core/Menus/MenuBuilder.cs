using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>The steps of a menu, in order: find the start, filter, expand and cut, mark, shape.</summary>
internal static class MenuBuilder
{
    public static Menu[] Build(
        Navigator navigator,
        IReadOnlyList<(string? Name, MenuOptions Options)> menus,
        int? limit,
        int room,
        int offset = 0
    )
    {
        var trail = navigator.Match?.Place.Trail() ?? [];

        // A reply that is too large loses the deepest items of all its menus, so then none can be shared.
        var tops = Expand(mayShare: limit is null && offset == 0) ?? Expand(mayShare: false)!;
        var marks = new MenuMarks(trail, navigator.Links);
        return
        [
            .. menus.Zip(tops, (menu, top) =>
                top is null ? new Menu(menu.Name, [], false) : Shape(menu.Name, menu.Options, marks.Mark(top))
            ),
        ];

        ListedItem?[]? Expand(bool mayShare)
        {
            var (tops, outlines, left) = (new ListedItem?[menus.Count], new List<Outline>(), room);
            foreach (var (index, (name, options)) in menus.Index())
            {
                if (FindOrigin(navigator, name, options) is not { } origin)
                {
                    continue;
                }

                if (mayShare && SharedMenus.Find(navigator, name, options, origin) is { } shared)
                {
                    (tops[index], left) = (shared, left - shared.Count - trail.Length);
                    continue;
                }

                outlines.Add(Plan(navigator, trail, name, options, origin, limit, offset));
                tops[index] = outlines[^1].Top;
            }

            return Outline.Open([.. outlines], left) > 0 || left == room ? tops : null;
        }
    }

    public static int DepthOf(MenuOptions options) =>
        options.Depth ?? (options.Expand is null or MenuExpand.All ? 1 : int.MaxValue);

    /// <summary>Whether the area around the current item switches the menu off.</summary>
    public static bool IsSwitchedOff(Place? current, string? name) =>
        name is not null
        && current?.Area is { Kind: ItemKind.Area, Node.HideMenus: { } hidden }
        && hidden.Any(each => each == "*" || each.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <returns>Null if the menu is empty.</returns>
    private static MenuOrigin? FindOrigin(Navigator navigator, string? name, MenuOptions options) =>
        !IsSwitchedOff(navigator.Match?.Place, name)
        && MenuOrigin.Find(navigator, options) is { } origin
        && (
            options.ShowStart != true
            || new MenuFilter(name, options, origin.Start, navigator.Match?.Place).ListsAsStart(origin.Start)
        )
            ? origin
            : null;

    private static Outline Plan(
        Navigator navigator,
        Place[] trail,
        string? name,
        MenuOptions options,
        MenuOrigin origin,
        int? limit,
        int offset
    )
    {
        var listing = new Listing(navigator.Match, new MenuFilter(name, options, origin.Start, navigator.Match?.Place));
        return new Outline(origin.Start, listing, DepthOf(options), limit ?? options.Limit ?? Limits.DefaultChildren)
        {
            Expansion = new MenuExpansion(options, trail, origin.OnlyOpenSibling),
            Offset = offset,
            ShowsTop = options.ShowStart == true,

            // The first page has already listed the way to the current item.
            Kept = offset == 0 ? trail : [],
        };
    }

    private static Menu Shape(string? name, MenuOptions options, ListedItem top)
    {
        var menu =
            options.ShowStart == true ? new Menu(name, [top], false) : new Menu(name, top.Children ?? [], top.More);
        if (options.Flat != true)
        {
            return menu;
        }

        var flat = new List<ListedItem>();
        var more = menu.More;
        Collect(menu.Items);
        return new Menu(name, flat, more);

        void Collect(IReadOnlyList<ListedItem> items)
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
