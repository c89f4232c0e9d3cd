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
        ("it names more of the request's query parameters", (a, b) => b.ParametersMatched - a.ParametersMatched),
        ("it is at or below the item named by via", Prefer(match => match.IsBelowVia)),
        ("it is not a link", Prefer(match => match.Place.Kind != ItemKind.Link)),
        ("its URL has no fragment", Prefer(match => !match.Address!.HasFragment)),
        (
            "its URL is spelled exactly as asked",
            Prefer(match => match.QueryIgnored || match.Address!.IsSpelledAs(match.Request!))
        ),
        (
            "it is in the product's own category",
            Prefer(match =>
                match.Place.Entry is not Product product
                || product.ParentId == (match.Place.Parent?.Entry as Category)?.Id
            )
        ),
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

    internal int ParametersMatched => QueryIgnored ? 0 : Address?.Query.Length ?? 0;

    /// <summary>Whether the other place is a pattern on this match's trail, or lies below one.</summary>
    internal bool HasPatternAtOrAbove(Place? other) =>
        other is not null
        && ((other.Entry.Traits.IsPattern && Place.IsAtOrBelow(other)) || HasPatternAtOrAbove(other.Parent));

    internal static int Compare(Match left, Match right) =>
        Preferences.Select(preference => preference.Compare(left, right)).FirstOrDefault(order => order != 0);

    private static Comparison<Match> Prefer(Func<Match, bool> holds) =>
        (left, right) => holds(right).CompareTo(holds(left));
}
