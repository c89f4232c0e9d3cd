namespace SiteMapService.Core.Questions;

/// <summary>The options that every read shares: which page is current, and how links are written.</summary>
public sealed record PageQuery
{
    public string? Url { get; set; }

    public string? Key { get; set; }

    public string? Via { get; set; }

    public bool FallBackToAncestor { get; set; }

    public bool AbsoluteLinks { get; set; }

    /// <summary>Names of the parameters of <see cref="Url"/> that links keep.</summary>
    public string[] Preserve { get; set; } = [];

    /// <summary>Children listed under one parent.</summary>
    public int? Limit { get; set; }

    public bool NamesPage => Url is not null || Key is not null;
}
