using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Viewing;

/// <summary>Chooses among the places that a viewer sees. This one takes them all.</summary>
public class PlaceFilter
{
    public static readonly PlaceFilter Everything = new();

    /// <summary>How many of the children with the same traits a filter takes.</summary>
    internal enum Share
    {
        None,

        /// <summary>Each must be asked.</summary>
        Some,
        All,
    }

    public virtual bool Takes(Place place) => true;

    /// <summary>The top and all below it, in tree order.</summary>
    internal IEnumerable<Place> Walk(Place? top)
    {
        if (top is null)
        {
            yield break;
        }

        yield return top;
        var open = new List<ChildCursor> { new(top, this) };
        while (open.Count > 0)
        {
            // The cursor is a struct, so the list must get it back after it has moved.
            var cursor = open[^1];
            var place = cursor.NextOfAll();
            open[^1] = cursor;
            if (place is null)
            {
                open.RemoveAt(open.Count - 1);
                continue;
            }

            yield return place;
            if (place.Entry is Branch)
            {
                open.Add(new ChildCursor(place, this));
            }
        }
    }

    internal virtual Share ShareOf(Traits traits, Place parent)
    {
        if (!parent.Scope.Sees(traits))
        {
            return Share.None;
        }

        return parent.Scope.MayHideMore(traits, parent) ? Share.Some : Share.All;
    }
}
