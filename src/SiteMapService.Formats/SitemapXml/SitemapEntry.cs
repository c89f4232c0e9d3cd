namespace SiteMapService.Formats.SitemapXml;

/// <summary>One URL of a sitemap.xml or of a list.</summary>
public sealed record SitemapEntry(string Address, FileLine FileLine)
{
    public DateTimeOffset? LastModified { get; init; }

    /// <summary>The same page in each language, as its <c>hreflang</c> links say.</summary>
    public IReadOnlyList<(string Language, string Address)> Alternates { get; init; } = [];
}
