using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>
/// A top bar lists the same items on every page, so a tree works them out once for each set of roles.
/// </summary>
internal static class SharedMenus
{
    private const int BytesOfAnItem = 160;

    /// <summary>
    /// Whether the page decides only which items the menu opens and marks, and not which it may list.
    /// </summary>
    public static bool TakesAlikeOnEveryPage(CurrentPage page, MenuRequest menu)
    {
        var tree = page.View.Tree;
        var options = menu.Options;
        var isStored =
            menu.Name is not null && ReferenceEquals(options, tree.Settings.Menus.GetValueOrDefault(menu.Name));
        var trims =
            (options.TrimNonCurrent ?? options.TrimNonAncestor ?? options.TrimNonAncestorDescendant) is not null;

        // Flattening changes the items, and a mounted site changes without this one.
        return isStored && !trims && options.Flat != true && page.Match?.Values is null && tree.Mounts.Length == 0;
    }

    /// <returns>Null if what the menu lists depends on the page, or if there is no room to keep it.</returns>
    public static SharedItem? Find(CurrentPage page, MenuRequest menu, MenuOrigin origin)
    {
        if (!TakesAlikeOnEveryPage(page, menu) || OpensByPage(menu.Options, origin))
        {
            return null;
        }

        var cache = page.View.Tree.Derive(static tree => new ViewerCache<Key, SharedItem>(tree, tree.RoomForCache));
        if (cache.For(page.View.Scope) is not { } shelf)
        {
            return null;
        }

        var key = new Key(menu.Name!, origin.Start.Entry);
        if (!shelf.TryGet(key, out var shared) && !shelf.IsFull)
        {
            shared = List(menu, origin);
            if (!shelf.TryAdd(key, shared, (long)shared.Count * BytesOfAnItem))
            {
                return null;
            }
        }

        // A cut list must still show the way to the current item.
        return shared is { IsCut: false } ? shared : null;
    }

    private static bool OpensByPage(MenuOptions options, MenuOrigin origin)
    {
        var opensAll = options.Expand is null or MenuExpand.All;
        var closesRelatives = options.HideNephews == true || options.HideCousins == true;
        var startsAtPage = origin.OnlyOpenSibling is not null || origin.Start.Entry is not Branch;
        return !opensAll || closesRelatives || startsAtPage;
    }

    private static SharedItem List(MenuRequest menu, MenuOrigin origin)
    {
        var listing = new MenuListing(menu, origin, page: null);
        var outline = new Outline(origin.Start, listing, menu.Depth, menu.Options.Limit ?? Limits.DefaultChildren);
        Outline.Open([outline], Limits.ReplyItems);
        return new SharedItem(outline.Top);
    }

    private readonly record struct Key(string Name, Entry Start);
}
