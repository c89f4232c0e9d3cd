using SiteMapService.Core.Matching;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>Which of the places that a viewer sees are listed in one reply: patterns only with their values, and in a menu what it lets through.</summary>
public sealed class Listing(Match? current, MenuFilter? menu = null)
{
    /// <summary>Lists patterns too.</summary>
    internal static readonly Listing Everything = new(null) { ListsEveryPattern = true };

    private bool ListsEveryPattern { get; init; }

    public bool Lists(Place place) =>
        (menu is null || menu.Lists(place)) && (!place.Entry.Traits.IsPattern || ListsPattern(place));

    public bool HasChildren(Place place) => place.Entry is Branch && new ChildCursor(place, this).FindsAny();

    public Place? Next(Place place) => ChildCursor.Beside(place, this, 1);

    public Place? Previous(Place place) => ChildCursor.Beside(place, this, -1);

    /// <summary>All below the place, in tree order.</summary>
    internal IEnumerable<Place> Descendants(Place top)
    {
        var open = new List<ChildCursor> { new(top, this) };
        while (open.Count > 0)
        {
            var cursor = open[^1];
            if (cursor.NextOfAll() is not { } place)
            {
                open.RemoveAt(open.Count - 1);
                continue;
            }

            open[^1] = cursor;
            yield return place;
            if (place.Entry is Branch)
            {
                open.Add(new ChildCursor(place, this));
            }
        }
    }

    /// <summary>Whether the parent lists every child with these traits, or none; null if each must be asked.</summary>
    internal bool? ListsAll(Traits traits, Place parent)
    {
        var scope = parent.Scope;
        if (!scope.Viewer.Sees(traits) || menu?.MayList(traits, parent) == false)
        {
            return false;
        }

        return traits.IsPattern || scope.MayHideMore(traits, parent) ? null : true;
    }

    private bool ListsPattern(Place place) =>
        ListsEveryPattern
        || place.Scope.Viewer.SeesAll
        || (current?.Values is { } values && place.CanBeFilledWith(values) && current.HasPatternAtOrAbove(place));
}
