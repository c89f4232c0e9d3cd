using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Matching;

public enum MatchKind
{
    Exact,
    Pattern,
    Ancestor,
}

/// <summary>A place that a request names.</summary>
public sealed record Match(Place Place, MatchKind Kind = MatchKind.Exact)
{
    /// <summary>The preferences among matches, strongest first. The first that tells two apart decides.</summary>
    internal static readonly (string Reason, Comparison<Match> Compare)[] Preferences =
    [
        ("its first placeholder comes later", (a, b) => a.Pattern?.CompareSpecificity(b.Pattern!) ?? 0),
        ("it has the request's route after the #", Prefer(match => match.HasRouteOfRequest)),
        ("it names more of the request's query parameters", (a, b) => b.ParametersMatched - a.ParametersMatched),
        ("it is at or below the item named by via", Prefer(match => match.IsBelowVia)),
        ("it is not a link", Prefer(match => !match.IsOnlyLink)),
        ("its URL has no fragment", Prefer(match => match.Address!.Fragment is null)),
        ("its URL is spelled exactly as asked", Prefer(match => match.IsSpelledAsAsked)),
        ("it is in the product's own category", Prefer(match => match.IsInOwnCategory)),
        ("it comes first in the tree", (a, b) => Place.CompareInTreeOrder(a.Place, b.Place)),
    ];

    public PatternValues? Values { get; init; }

    /// <summary>The place's own address; null if it was named by its key.</summary>
    internal Address? Address { get; init; }

    internal Address? Request { get; init; }

    internal UrlPattern? Pattern { get; init; }

    /// <summary>Only the path matched, by the site's <c>ignoreQuery</c>.</summary>
    internal bool QueryIgnored { get; init; }

    internal bool IsBelowVia { get; init; }

    internal bool IsOnlyLink => Place.Kind == ItemKind.Link;

    internal int ParametersMatched => QueryIgnored ? 0 : Address?.Query.Length ?? 0;

    private bool HasRouteOfRequest => Address!.Route is { } route && route == Request!.Route;

    private bool IsSpelledAsAsked => QueryIgnored || Address!.IsSpelledAs(Request!);

    private bool IsInOwnCategory =>
        Place.Entry is not Product product || product.ParentId == (Place.Parent?.Entry as Category)?.Id;

    /// <summary>Whether the other place is a pattern on this match's trail, or lies below one.</summary>
    internal bool HasPatternAtOrAbove(Place other)
    {
        for (var place = other; place is not null; place = place.Parent)
        {
            if (place.Entry.Traits.IsPattern && Place.IsAtOrBelow(place))
            {
                return true;
            }
        }

        return false;
    }

    internal static int Compare(Match left, Match right) =>
        Preferences.Select(preference => preference.Compare(left, right)).FirstOrDefault(order => order != 0);

    private static Comparison<Match> Prefer(Func<Match, bool> holds) =>
        (left, right) => holds(right).CompareTo(holds(left));
}
