using SiteMapService.Core.Lists;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Text;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

public sealed record SearchHit(ListedItem Node, List<ListedItem> Breadcrumb);

public sealed record SearchResult(List<SearchHit> Hits, bool More);

/// <summary>Finds items by a part of their title, in one pass over what the viewer sees.</summary>
public static class TitleSearch
{
    private static readonly Comparer<Rank> WorstFirst = Comparer<Rank>.Create(
        (left, right) => right.AsTuple().CompareTo(left.AsTuple())
    );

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
        var best = new PriorityQueue<Place, Rank>(WorstFirst);
        var order = 0;
        foreach (var place in PlaceFilter.Everything.Walk(view.Root))
        {
            var title = FoldedTitle(place, buffer);
            if (FitOf(title, wanted) is not { } fit || !IsSearched(place))
            {
                continue;
            }

            best.Enqueue(place, new Rank(fit, title.Length, order));
            order++;
            if (best.Count > limit + 1)
            {
                best.Dequeue();
            }
        }

        return Describe(
            [.. best.UnorderedItems.OrderBy(hit => hit.Priority.AsTuple()).Select(hit => hit.Element)],
            limit
        );
    }

    private static ReadOnlySpan<char> FoldedTitle(Place place, char[] buffer) =>
        place.Mounting is null ? Folding.Accents(place.Entry.TitleUtf8, buffer) : Folding.Accents(place.Title).AsSpan();

    private static SearchResult Describe(Place[] places, int limit)
    {
        var listing = new Listing(null);
        var hits = new List<SearchHit>();
        var room = Limits.ReplyItems;
        foreach (var place in places.Take(limit))
        {
            var trail = listing.TrailTo(place);
            room -= trail.Count + 1;
            if (room < 0)
            {
                break;
            }

            hits.Add(new SearchHit(trail[^1], trail));
        }

        return new SearchResult(hits, hits.Count < places.Length);
    }

    /// <summary>Patterns and links to items are no hits, and a product in several categories is one.</summary>
    private static bool IsSearched(Place place) =>
        place.Entry.Traits is { IsPattern: false, IsLinkToItem: false } && place.IsFirstOfItsEntry;

    private static Fit? FitOf(ReadOnlySpan<char> title, string wanted)
    {
        var first = title.IndexOf(wanted);
        if (first < 0)
        {
            return null;
        }

        if (first == 0)
        {
            return title.Length == wanted.Length ? Fit.Whole : Fit.Start;
        }

        for (var at = first; at < title.Length; at++)
        {
            if (!char.IsLetterOrDigit(title[at - 1]) && title[at..].StartsWith(wanted))
            {
                return Fit.WordStart;
            }
        }

        return Fit.Inside;
    }

    /// <summary>Lower is better: a closer fit, then a shorter title, then the order of the tree.</summary>
    private readonly record struct Rank(Fit Fit, int Length, int Order)
    {
        public (Fit, int, int) AsTuple() => (Fit, Length, Order);
    }
}
