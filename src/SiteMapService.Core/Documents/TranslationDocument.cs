namespace SiteMapService.Core.Documents;

/// <summary>An item in one language. What it lacks comes from the language's fallbacks, else from the item.</summary>
public sealed record TranslationDocument
{
    /// <summary>Of a node.</summary>
    public string? Title { get; init; }

    /// <summary>Of a category or product.</summary>
    public string? Name { get; init; }

    /// <summary>A short title for menus.</summary>
    public string? MenuTitle { get; init; }

    /// <summary>Of a category or product. Without one, it is made from this translation's `name`.</summary>
    public string? Slug { get; init; }

    /// <summary>`~/` stands for the language's base.</summary>
    public string? Url { get; init; }

    /// <summary>Shown as a tooltip.</summary>
    public string? Description { get; init; }

    /// <summary>The item is absent in this language, with its branch.</summary>
    public bool Hidden { get; init; }
}
