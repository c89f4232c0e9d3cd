namespace SiteMapService.Client;

/// <summary>A further language of a site.</summary>
public sealed class LanguageDocument : Document
{
    /// <summary>Such as <c>de</c> or <c>de-CH</c>.</summary>
    public string? Tag { get; set; }

    /// <summary>What a switcher calls it. Default: its own name for itself.</summary>
    public string? Title { get; set; }

    /// <summary>The tag of the language that fills its gaps.</summary>
    public string? Fallback { get; set; }

    /// <summary>What becomes of an item without a title in it: <c>show</c> (default) or <c>hide</c>.</summary>
    public string? Missing { get; set; }

    /// <summary>Where its pages live. Default: its fallback's, else the site's.</summary>
    public string? BaseUrl { get; set; }

    /// <summary>Its template for the URLs of categories.</summary>
    public string? CategoryUrl { get; set; }

    /// <summary>Its template for the URLs of products.</summary>
    public string? ProductUrl { get; set; }

    /// <summary>Its title above products without a category.</summary>
    public string? UncategorizedTitle { get; set; }
}

/// <summary>An item in one language. What is null comes from the fallbacks, else from the item.</summary>
public sealed class TranslationDocument : Document
{
    /// <summary>Nodes: the title.</summary>
    public string? Title { get; set; }

    /// <summary>Categories and products: the name.</summary>
    public string? Name { get; set; }

    /// <summary>The short title.</summary>
    public string? MenuTitle { get; set; }

    /// <summary>Categories and products. Default: made from the translated name.</summary>
    public string? Slug { get; set; }

    /// <summary>Here <c>~/</c> is the language's base.</summary>
    public string? Url { get; set; }

    /// <summary>Shown as a tooltip.</summary>
    public string? Description { get; set; }

    /// <summary>The item and its branch are absent in this language.</summary>
    public bool Hidden { get; set; }
}
