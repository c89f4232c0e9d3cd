using System.Text.Json.Serialization;

namespace SiteMapService.Client;

/// <summary>The options that all reads share.</summary>
public class ReadQuery
{
    /// <summary>The page's URL: a path with its query, or an absolute URL.</summary>
    public string? Url { get; set; }

    /// <summary>The page's key, in place of <see cref="Url"/>.</summary>
    public string? Key { get; set; }

    /// <summary>Whom the read is for. Default: an anonymous visitor.</summary>
    [JsonIgnore]
    public Viewer? Viewer { get; set; }

    /// <summary>Children listed under one parent. Default 100.</summary>
    public int? Limit { get; set; }

    /// <summary>Parameters of <see cref="Url"/> that every link to this site keeps.</summary>
    public IReadOnlyList<string>? Preserve { get; set; }

    /// <summary><c>ancestor</c>: with no match, take the page with the longest matching run of path segments.</summary>
    public string? Fallback { get; set; }

    /// <summary>Of several places that hold the page, take the first at or below the item with this key.</summary>
    public string? Via { get; set; }

    /// <summary><c>absolute</c>: links start with the site's base URL.</summary>
    public string? Links { get; set; }

    /// <summary>
    /// The reply's language, such as <c>de-AT</c>, or the nearest that the site has. Default: that of the URL.
    /// </summary>
    public string? Lang { get; set; }

    /// <summary>Show drafts too. It needs an editor key.</summary>
    public bool Drafts { get; set; }

    /// <summary>Show what is visible at this moment. It needs an editor key.</summary>
    public DateTimeOffset? At { get; set; }

    /// <summary>Wait up to 2 seconds for this version of the site, else fail.</summary>
    public long? MinVersion { get; set; }

    /// <summary>Any other options of the route, by their names in the query string.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyDictionary<string, string>? Other { get; set; }
}

/// <summary>Asks for a trail.</summary>
public class BreadcrumbQuery : ReadQuery
{
    /// <summary>Keep only this many of the nearest ancestors.</summary>
    public int? Parents { get; set; }

    /// <summary>The current item first, the root last.</summary>
    public bool Reverse { get; set; }
}

/// <summary>Asks for all the navigation of a page.</summary>
public sealed class PageQuery : BreadcrumbQuery
{
    /// <summary>Names of menus that are stored on the site.</summary>
    public IReadOnlyList<string>? Menus { get; set; }

    /// <summary>Of markup: also fill <see cref="PageHtml.Data"/>, so that one call gives both.</summary>
    public bool Data { get; set; }
}

/// <summary>Asks for a menu.</summary>
public sealed class MenuQuery : ReadQuery
{
    /// <summary>A menu that is stored on the site, such as <c>top</c>.</summary>
    public string? Name { get; set; }

    /// <summary>These override the stored menu's options.</summary>
    public MenuOptions? Options { get; set; }
}

/// <summary>Asks for an item with its children.</summary>
public sealed class SubtreeQuery : ReadQuery
{
    /// <summary>Levels of children. Default 1.</summary>
    public int? Depth { get; set; }

    /// <summary>Pass over this many of the item's own children.</summary>
    public int? Offset { get; set; }
}

/// <summary>Asks for items by their title.</summary>
public sealed class SearchQuery : ReadQuery
{
    /// <summary>A part of the title. Letter case and accents do not matter.</summary>
    [JsonPropertyName("q")]
    public string? Text { get; set; }
}
