namespace SiteMapService.Core.Documents;

/// <summary>A site's settings.</summary>
public sealed record SiteDocument
{
    public static readonly IReadOnlyList<string> StandardDefaultDocuments =
    [
        "default.aspx",
        "index.html",
        "index.htm",
        "index.php",
    ];

    public static readonly IReadOnlyDictionary<string, MenuOptions> StandardMenus = new Dictionary<string, MenuOptions>
    {
        ["top"] = new() { Start = MenuStart.Global, Depth = 2 },
        ["side"] = new() { Start = MenuStart.Local, Expand = MenuExpand.Path },
        ["footer"] = new() { ShowStart = true, Flat = true },
    };

    /// <summary>The name in routes: `a-z`, `0-9` and `-`.</summary>
    public string? Name { get; init; }

    /// <summary>The root node's title, until that gets one of its own. Default: the name.</summary>
    public string? Title { get; init; }

    /// <summary>Where the site lives, such as `https://shop.example/app`. Its path is what `~` stands for.</summary>
    public string? BaseUrl { get; init; }

    /// <summary>Other host names of the site.</summary>
    public IReadOnlyList<string>? Aliases { get; init; }

    /// <summary>A language tag such as `en` or `ar-EG`.</summary>
    public string? Language { get; init; }

    /// <summary>
    /// File names that count as their folder. Default `default.aspx`, `index.html`, `index.htm`, `index.php`.
    /// </summary>
    public IReadOnlyList<string>? DefaultDocuments { get; init; }

    /// <summary>Extensions that make no difference to a URL, such as `.aspx`.</summary>
    public IReadOnlyList<string>? IgnoreExtensions { get; init; }

    /// <summary>If no node matches a URL's query, take the first with its path.</summary>
    public bool IgnoreQuery { get; init; }

    /// <summary>How long HTTP caches may keep a reply without asking again.</summary>
    public int CacheSeconds { get; init; }

    /// <summary>Stored menu options by name.</summary>
    public IReadOnlyDictionary<string, MenuOptions>? Menus { get; init; }

    /// <summary>Where categories and products hang, and what their URLs are.</summary>
    public CatalogDocument? Catalog { get; init; }

    /// <summary>`/page` answers 301 where a URL matches but is spelled otherwise.</summary>
    public bool CanonicalRedirects { get; init; }

    /// <summary>What the URLs of a deleted item answer: `notFound` (default), `gone` or `parent`.</summary>
    public OnDelete? OnDelete { get; init; }

    /// <summary>Further languages, besides `language`. At most 50.</summary>
    public IReadOnlyList<LanguageDocument>? Languages { get; init; }

    /// <summary>How a slug is made from a name: `ascii` (default), `transliterate` or `unicode`.</summary>
    public SlugStyle? Slugs { get; init; }

    /// <summary>How titles are ordered: `simple` (default), or `language` for that language's rules.</summary>
    public Collation? Collation { get; init; }

    public SiteDocument WithCatalogBelow(string parentKey) =>
        this with
        {
            Catalog = (Catalog ?? new CatalogDocument()) with { ParentKey = parentKey },
        };

    /// <summary>The tags of the further languages.</summary>
    public string[] LanguageTags() => [.. Languages?.Select(language => language.Tag!) ?? []];
}

/// <summary>Where categories and products hang, and what their URLs are.</summary>
public sealed record CatalogDocument
{
    public const string StandardCategoryUrl = "~/categories/{id}";
    public const string StandardProductUrl = "~/products/{id}";
    public const string StandardUncategorizedTitle = "Uncategorized";

    /// <summary>The node that holds the top categories. Default `root`.</summary>
    public string? ParentKey { get; init; }

    /// <summary>A template with `{id}`, `{slug}` or `{path}`. Default `~/categories/{id}`.</summary>
    public string? CategoryUrl { get; init; }

    /// <summary>A template with `{id}`, `{slug}` or `{path}`. Default `~/products/{id}`.</summary>
    public string? ProductUrl { get; init; }

    /// <summary>The title above products without a category. Default `Uncategorized`.</summary>
    public string? UncategorizedTitle { get; init; }

    /// <summary>The URL of that item.</summary>
    public string? UncategorizedUrl { get; init; }

    /// <summary>Treat a category as absent while the viewer sees no product or node in its branch.</summary>
    public bool HideEmptyCategories { get; init; }
}
