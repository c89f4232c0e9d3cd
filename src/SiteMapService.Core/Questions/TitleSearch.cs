using SiteMapService.Core.Lists;
using SiteMapService.Core.Text;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

public sealed record SearchHit(ListedItem Node, List<ListedItem> Breadcrumb);

public sealed record SearchResult(List<SearchHit> Hits, bool More);

/// <summary>Finds items by a part of their title, in one pass over what the viewer sees.</summary>
public static class TitleSearch
{
    private enum Fit
    {
        Whole,
        Start,
        WordStart,
        Inside,
    }

    public static SearchResult Find(View view, string text, int limit)
    {
        var wanted = Folding.Accents(text.Trim());
        var buffer = new char[Folding.BufferLength];

        // The worst hit is on top, ready to be pushed out. One beyond the limit shows that there are more.
        var best = new PriorityQueue<Place, (Fit, int Length, int Order)>(
            Comparer<(Fit, int, int)>.Create((left, right) => right.CompareTo(left))
        );
        var order = 0;
        foreach (var place in view.Root is { } root ? Listing.Everything.Descendants(root).Prepend(root) : [])
        {
            var title = place.Mounting is null
                ? Folding.Accents(place.Entry.TitleUtf8, buffer)
                : Folding.Accents(place.Title).AsSpan();
            if (FitOf(title, wanted) is { } fit && !place.Entry.Traits.IsPattern && IsFirstPlace(place))
            {
                var rank = (fit, title.Length, order++);
                if (best.Count > limit)
                {
                    best.EnqueueDequeue(place, rank);
                }
                else
                {
                    best.Enqueue(place, rank);
                }
            }
        }

        return Describe([.. best.UnorderedItems.OrderBy(hit => hit.Priority).Select(hit => hit.Element)], limit);
    }

    private static SearchResult Describe(Place[] places, int limit)
    {
        var listing = new Listing(null);
        var hits = new List<SearchHit>();
        var room = Limits.ReplyItems;
        foreach (var trail in places.Take(limit).Select(place => Navigator.TrailOf(place, listing)))
        {
            if ((room -= trail.Count + 1) < 0)
            {
                break;
            }

            hits.Add(new SearchHit(trail[^1], trail));
        }

        return new SearchResult(hits, hits.Count < places.Length);
    }

    /// <summary>A product in several categories is one hit.</summary>
    private static bool IsFirstPlace(Place place) =>
        place.Entry is not Product { Details.AlsoIn.Length: > 0 } || place.Scope.PlacesOf(place.Entry)[0].IsSame(place);

    private static Fit? FitOf(ReadOnlySpan<char> title, string wanted)
    {
        var at = title.IndexOf(wanted);
        if (at <= 0)
        {
            return at < 0 ? null
                : title.Length == wanted.Length ? Fit.Whole
                : Fit.Start;
        }

        for (; at < title.Length; at++)
        {
            if (!char.IsLetterOrDigit(title[at - 1]) && title[at..].StartsWith(wanted))
            {
                return Fit.WordStart;
            }
        }

        return Fit.Inside;
    }
}
