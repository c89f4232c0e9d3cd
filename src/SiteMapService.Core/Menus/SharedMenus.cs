using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>A top bar lists the same items on every page, so one version of a tree works them out once for each set of roles.</summary>
internal sealed class SharedMenus
{
    private const int MostItems = 20_000;

    // Apart, so that many sets of roles cannot take the room of the commonest viewer.
    private static readonly ConditionalWeakTable<SiteTree, SharedMenus> ForAnonymous = [];
    private static readonly ConditionalWeakTable<SiteTree, SharedMenus> ForSignedIn = [];

    private readonly ConcurrentDictionary<(string Name, Entry Start, string Sight), SharedItem> _menus = new();
    private int _items;

    /// <returns>Null if what the menu lists may depend on the page or another site, or if there is no room to keep it.</returns>
    public static SharedItem? Find(Navigator navigator, string? name, MenuOptions options, MenuOrigin origin)
    {
        var view = navigator.View;
        var isAlikeOnEveryPage =
            options is { Expand: null or MenuExpand.All, HideNephews: not true, HideCousins: not true, Flat: not true }
            && options is { TrimNonCurrent: null, TrimNonAncestor: null, TrimNonAncestorDescendant: null }
            && origin is { OnlyOpenSibling: null, Start.Entry: Branch }
            && navigator.Match?.Values is null;
        return
            isAlikeOnEveryPage
            && name is not null
            && ReferenceEquals(options, view.Tree.Settings.Menus.GetValueOrDefault(name))
            && view.Tree.Mounts.Length == 0
            && (view.Viewer.IsSignedIn ? ForSignedIn : ForAnonymous)
                .GetOrCreateValue(view.Tree)
                .Find(name, options, origin.Start)
                is { IsCut: false } menu
            ? menu
            : null;
    }

    private SharedItem? Find(string name, MenuOptions options, Place start)
    {
        var key = (name, start.Entry, start.Scope.Viewer.Sight);
        if (_menus.TryGetValue(key, out var known) || _items > MostItems)
        {
            return known;
        }

        var outline = new Outline(
            start,
            new Listing(null, new MenuFilter(name, options, start, null)),
            MenuBuilder.DepthOf(options),
            options.Limit ?? Limits.DefaultChildren
        );
        Outline.Open([outline], Limits.ReplyItems);
        var menu = new SharedItem(outline.Top);
        Interlocked.Add(ref _items, menu.Count + (key.Sight.Length / 100));
        return _menus[key] = menu;
    }
}
