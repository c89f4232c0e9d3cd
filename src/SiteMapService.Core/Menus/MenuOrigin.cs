using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>Where a menu starts.</summary>
/// <param name="Start">The item whose children it lists.</param>
/// <param name="OnlyOpenSibling">An area that is shown among its siblings, which stay closed.</param>
internal sealed record MenuOrigin(Place Start, Place? OnlyOpenSibling = null)
{
    /// <returns>Null if the menu is empty.</returns>
    public static MenuOrigin? Find(Navigator navigator, MenuOptions options) =>
        Named(navigator, options) is { } origin
        && Shift(origin.Start, options.StartOffset ?? 0, navigator.Match?.Place) is { } start
            ? origin with
            {
                Start = start,
            }
            : null;

    private static MenuOrigin? Named(Navigator navigator, MenuOptions options)
    {
        var (view, current) = (navigator.View, navigator.Match?.Place);
        var start = options switch
        {
            { StartKey: { } key } => view.Scope.Find(key),
            { StartUrl: { } url } => new Matcher(view)
                .Find(view.Scope.Urls.Resolve(url), fallBackToAncestor: false)
                ?.Place,
            { Start: MenuStart.Current } => current,
            { Start: MenuStart.Area } => current?.Area ?? view.Root,
            { Start: MenuStart.Global } => NearestArea(current, area => area.GlobalNavigation == GlobalNavigation.Own)
                ?? view.Root,
            { Start: MenuStart.Local } => NearestArea(current, area => area.LocalNavigation != LocalNavigation.Inherit)
                ?? view.Root,
            _ => view.Root,
        };
        if (start is null || !new Listing(navigator.Match).Lists(start))
        {
            return null;
        }

        return
            options.Start == MenuStart.Local
            && start is { Node.LocalNavigation: LocalNavigation.Siblings, Parent: { } parent }
            ? new MenuOrigin(parent, start)
            : new MenuOrigin(start);
    }

    private static Place? NearestArea(Place? place, Func<NodeDocument, bool> fits)
    {
        while (place is not null && !(place.Kind == ItemKind.Area && fits(place.Node!)))
        {
            place = place.Parent;
        }

        return place;
    }

    private static Place? Shift(Place start, int offset, Place? current) =>
        offset switch
        {
            0 => start,
            < 0 => start.Trail()[Math.Max(0, start.Level + offset)],
            _ => current is not null && current.Level > start.Level && current.IsAtOrBelow(start)
                ? current.Trail()[start.Level + Math.Min(offset, current.Level - start.Level)]
                : null,
        };
}
