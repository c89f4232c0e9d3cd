namespace SiteMapService.Core.Documents;

/// <summary>A further language of a site. A setting that it lacks is its fallback's, else the site's.</summary>
public sealed record LanguageDocument
{
    /// <summary>Such as `de` or `de-CH`. Required.</summary>
    public string? Tag { get; init; }

    /// <summary>What a switcher shows. Default: the language's own name for itself.</summary>
    public string? Title { get; init; }

    /// <summary>The tag of the language that fills in what this one lacks.</summary>
    public string? Fallback { get; init; }

    /// <summary>
    /// What becomes of an item without a title in this language or its fallbacks: `show` (default) or `hide`.
    /// </summary>
    public MissingTranslation? Missing { get; init; }

    /// <summary>Where the language lives, such as `https://shop.example/de`. Its path is what `~` stands for.</summary>
    public string? BaseUrl { get; init; }

    /// <summary>A template with `{id}`, `{slug}` or `{path}`.</summary>
    public string? CategoryUrl { get; init; }

    /// <summary>A template with `{id}`, `{slug}` or `{path}`.</summary>
    public string? ProductUrl { get; init; }

    /// <summary>The title above products without a category.</summary>
    public string? UncategorizedTitle { get; init; }
}
