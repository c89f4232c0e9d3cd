namespace SiteMapService.Client;

/// <summary>A site's settings.</summary>
public sealed class SiteDocument : Document
{
    /// <summary>The name in routes, which cannot be changed.</summary>
    public string? Name { get; set; }

    /// <summary>The title of a new site's root.</summary>
    public string? Title { get; set; }

    /// <summary>Where the site lives, such as <c>https://shop.example/app</c>.</summary>
    public string? BaseUrl { get; set; }

    /// <summary>Its other host names.</summary>
    public IReadOnlyList<string>? Aliases { get; set; }

    /// <summary>A language tag, such as <c>en</c>.</summary>
    public string? Language { get; set; }

    /// <summary>File names that count as their folder.</summary>
    public IReadOnlyList<string>? DefaultDocuments { get; set; }

    /// <summary>Extensions that make no difference to a URL.</summary>
    public IReadOnlyList<string>? IgnoreExtensions { get; set; }

    /// <summary>If no node matches a URL's query, take the first with its path.</summary>
    public bool IgnoreQuery { get; set; }

    /// <summary>How long a reply may be used without asking again. Default 0.</summary>
    public int? CacheSeconds { get; set; }

    /// <summary>The stored menus, by name.</summary>
    public IDictionary<string, MenuOptions>? Menus { get; set; }

    /// <summary>Where categories and products hang, and what their URLs are.</summary>
    public CatalogDocument? Catalog { get; set; }

    /// <summary>A path that is spelled otherwise than the item's gets a 301.</summary>
    public bool CanonicalRedirects { get; set; }

    /// <summary>What a deleted item's URLs answer: <c>notFound</c> (default), <c>gone</c> or <c>parent</c>.</summary>
    public string? OnDelete { get; set; }

    /// <summary>The languages besides <see cref="Language"/>.</summary>
    public IReadOnlyList<LanguageDocument>? Languages { get; set; }

    /// <summary>How slugs are made: <c>ascii</c> (default), <c>transliterate</c> or <c>unicode</c>.</summary>
    public string? Slugs { get; set; }

    /// <summary>How titles are ordered: <c>simple</c> (default) or <c>language</c>.</summary>
    public string? Collation { get; set; }
}

/// <summary>Where categories and products hang, and what their URLs are.</summary>
public sealed class CatalogDocument : Document
{
    /// <summary>The node that holds the top categories. Default <c>root</c>.</summary>
    public string? ParentKey { get; set; }

    /// <summary>A template with <c>{id}</c>, <c>{slug}</c> or <c>{path}</c>.</summary>
    public string? CategoryUrl { get; set; }

    /// <summary>The same for products.</summary>
    public string? ProductUrl { get; set; }

    /// <summary>The title above products without a category.</summary>
    public string? UncategorizedTitle { get; set; }

    /// <summary>The URL of that item.</summary>
    public string? UncategorizedUrl { get; set; }

    /// <summary>Treat a category as absent while the viewer sees nothing in it.</summary>
    public bool HideEmptyCategories { get; set; }
}

/// <summary>What a menu lists, as stored on a site or given in a read.</summary>
public sealed class MenuOptions : Document
{
    /// <summary><c>root</c> (default), <c>current</c>, <c>area</c>, <c>global</c> or <c>local</c>.</summary>
    public string? Start { get; set; }

    /// <summary>Start at the item with this key.</summary>
    public string? StartKey { get; set; }

    /// <summary>Start at the item with this URL.</summary>
    public string? StartUrl { get; set; }

    /// <summary>Negative: climb from the start. Positive: descend toward the current item.</summary>
    public int? StartOffset { get; set; }

    /// <summary>List the start itself, not just its children.</summary>
    public bool? ShowStart { get; set; }

    /// <summary>Levels below the start.</summary>
    public int? Depth { get; set; }

    /// <summary>Which items list their children: <c>all</c> (default), <c>path</c> or <c>branch</c>.</summary>
    public string? Expand { get; set; }

    /// <summary>Keep the siblings of the current item closed.</summary>
    public bool? HideNephews { get; set; }

    /// <summary>Keep the siblings of its parent closed.</summary>
    public bool? HideCousins { get; set; }

    /// <summary>One list in tree order.</summary>
    public bool? Flat { get; set; }

    /// <summary>Kinds that are never listed.</summary>
    public IReadOnlyList<string>? Exclude { get; set; }

    /// <summary>Kinds that are listed although their area hides them.</summary>
    public IReadOnlyList<string>? Include { get; set; }

    /// <summary>Kinds listed only in the context area.</summary>
    public IReadOnlyList<string>? TrimNonCurrent { get; set; }

    /// <summary>Kinds listed only there and in the areas above it.</summary>
    public IReadOnlyList<string>? TrimNonAncestor { get; set; }

    /// <summary>Kinds listed only there and in the areas above and below it.</summary>
    public IReadOnlyList<string>? TrimNonAncestorDescendant { get; set; }

    /// <summary>The context area is the one at or above <c>current</c> (default) or <c>start</c>.</summary>
    public string? TrimFrom { get; set; }

    /// <summary>Children listed under one parent.</summary>
    public int? Limit { get; set; }

    /// <summary>Leave out a heading that has no children to list.</summary>
    public bool? HideEmpty { get; set; }
}
