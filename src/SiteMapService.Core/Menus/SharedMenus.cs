using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>A top bar lists the same items on every page, so a tree works them out once for each set of roles.</summary>
internal sealed class SharedMenus(SiteTree tree) : IDerived
{
    private const int BytesOfAnItem = 160;

    private volatile Shelf _shelf = new(-1, tree.RoomForCache);

    public long EstimatedBytes => _shelf.Anonymous.Bytes + _shelf.SignedIn.Bytes;

    /// <returns>Null if what the menu lists may depend on the page or another site, or if there is no room to keep it.</returns>
    public static SharedItem? Find(CurrentPage page, MenuRequest menu, MenuOrigin origin)
    {
        var view = page.View;
        if (!IsStored(menu, view.Tree) || DependsOnPage(menu.Options, origin, page))
        {
            return null;
        }

        if (view.Tree.Mounts.Length > 0 || view.Viewer.IsPreview)
        {
            return null;
        }

        var shared = view.Tree.Derive(static tree => new SharedMenus(tree)).Find(menu, origin, view);

        // A cut list must still show the way to the current item.
        return shared is { IsCut: false } ? shared : null;
    }

    public IDerived? After(TreePatch patch) => null;

    private static bool IsStored(MenuRequest menu, SiteTree tree) =>
        menu.Name is not null && ReferenceEquals(menu.Options, tree.Settings.Menus.GetValueOrDefault(menu.Name));

    private static bool DependsOnPage(MenuOptions options, MenuOrigin origin, CurrentPage page)
    {
        var opensByPage =
            options.Expand is not (null or MenuExpand.All)
            || options.HideNephews == true
            || options.HideCousins == true;
        var trimsByPage =
            (options.TrimNonCurrent ?? options.TrimNonAncestor ?? options.TrimNonAncestorDescendant) is not null;
        var startsAtPage = origin.OnlyOpenSibling is not null || origin.Start.Entry is not Branch;

        // Flattening changes the items, which a shared menu cannot allow.
        return opensByPage || trimsByPage || startsAtPage || options.Flat == true || page.Match?.Values is not null;
    }

    private SharedItem? Find(MenuRequest menu, MenuOrigin origin, View view)
    {
        var shelf = ShelfFor(view.Viewer);
        var cache = view.Viewer.IsSignedIn ? shelf.SignedIn : shelf.Anonymous;
        var key = new Key(menu.Name!, origin.Start.Entry, view.Language, view.Viewer.Sight);
        if (cache.TryGet(key, out var known) || cache.IsFull)
        {
            return known;
        }

        var listing = new MenuListing(menu, origin, page: null);
        var outline = new Outline(origin.Start, listing, menu.Depth, menu.Options.Limit ?? Limits.DefaultChildren);
        Outline.Open([outline], Limits.ReplyItems);
        var shared = new SharedItem(outline.Top);

        // The items keep the viewer's roles alive.
        var bytes = (long)shared.Count * BytesOfAnItem + key.Sight.Length * 16L;
        return cache.TryAdd(key, shared, bytes) ? shared : null;
    }

    /// <summary>What was kept before an item appeared or disappeared is dropped.</summary>
    private Shelf ShelfFor(Viewer viewer)
    {
        var momentsPassed = tree.HasMoments ? tree.MomentsPassed(viewer.Moment) : 0;
        var shelf = _shelf;
        if (shelf.MomentsPassed != momentsPassed)
        {
            shelf = new Shelf(momentsPassed, tree.RoomForCache);
            _shelf = shelf;
        }

        return shelf;
    }

    private readonly record struct Key(string Name, Entry Start, Language Language, string Sight);

    /// <summary>Anonymous menus have a cache of their own, so that many sets of roles cannot crowd them out.</summary>
    private sealed class Shelf(int momentsPassed, long room)
    {
        public int MomentsPassed => momentsPassed;

        public BoundedCache<Key, SharedItem> Anonymous { get; } = new(room);

        public BoundedCache<Key, SharedItem> SignedIn { get; } = new(room);
    }
}
