using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Formats;

/// <summary>What the caller says about a file, and what a reader must know of the site.</summary>
public sealed record ImportOptions
{
    /// <summary>One of <see cref="FormatNames.Imported"/>. Default: found from the content.</summary>
    public string? Format { get; init; }

    /// <summary>A name such as <c>windows-1252</c>. Default: found from the content.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table's columns by field, as <c>id=Nr,name=Label</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>The file is the whole truth: what it lacks is deleted.</summary>
    public bool Replace { get; init; }

    /// <summary>A shop's file also sets the site's URL templates.</summary>
    public bool ShopUrls { get; init; }

    /// <summary>Nodes with a controller get all of MVC's default route.</summary>
    public bool MvcRoutes { get; init; }

    /// <summary>With <see cref="MvcRoutes"/>: the attributes that go into the query.</summary>
    public IReadOnlyList<string> RouteValues { get; init; } = [];

    public UrlPolicy Urls { get; init; } = UrlPolicy.Standard;

    public string? SiteBaseUrl { get; init; }

    public string? SiteLanguage { get; init; }

    /// <summary>The tags of the site's further languages.</summary>
    public IReadOnlyList<string> SiteLanguages { get; init; } = [];

    public CatalogDocument SiteCatalog { get; init; } = new();

    /// <summary>Fetches the stored categories. Few files need them.</summary>
    public Func<IEnumerable<CategoryDocument>> SiteCategories { get; init; } = () => [];
}
