using System.Text.Json.Serialization;

namespace SiteMapService.Core.Documents;

/// <summary>
/// What an item or a site's URL settings were until a change. One record covers every URL made from it.
/// </summary>
public sealed record FormerDocument
{
    /// <summary>When the change was made.</summary>
    public DateTimeOffset Until { get; init; }

    /// <summary>When the item was made, if that is known.</summary>
    public DateTimeOffset? Since { get; init; }

    /// <summary>Set on the records that `/redirects` does not list. Only exports have those.</summary>
    public FormerKind? Kind { get; init; }

    /// <summary>The category's or product's name.</summary>
    public string? Name { get; init; }

    /// <summary>Its slug, if it had one.</summary>
    public string? Slug { get; init; }

    /// <summary>The category that held it, or a node's parent.</summary>
    public string? ParentId { get; init; }

    /// <summary>The site's `baseUrl`.</summary>
    public string? BaseUrl { get; init; }

    /// <summary>The site's template for categories.</summary>
    public string? CategoryUrl { get; init; }

    /// <summary>The site's template for products.</summary>
    public string? ProductUrl { get; init; }

    /// <summary>Its other fields, as far as they bear on URLs or on who could see a deleted item.</summary>
    public FormerDetailsDocument? Details { get; init; }

    internal bool IsOfDeletedItem => Kind is FormerKind.Deleted or FormerKind.DeletedUnmoved;
}

/// <summary>Why a record of the past is no redirect of its own.</summary>
[JsonConverter(typeof(WordConverter<FormerKind>))]
public enum FormerKind
{
    /// <summary>It left no URL, or it was deleted as a redirect. Other old URLs are still worked out from it.</summary>
    Unlisted,

    /// <summary>It is the last state of an item that is deleted.</summary>
    Deleted,

    /// <summary>The same for a product that never had another URL. Only `onDelete` needs it.</summary>
    DeletedUnmoved,
}

/// <summary>The fields of an item, or the settings of a site, as they were.</summary>
public sealed record FormerDetailsDocument
{
    public bool Heading { get; init; }

    public IReadOnlyDictionary<string, TranslationDocument>? Translations { get; init; }

    public IReadOnlyList<string>? Roles { get; init; }

    public string? ImportedState { get; init; }

    public bool Draft { get; init; }

    public DateTimeOffset? VisibleFrom { get; init; }

    public DateTimeOffset? VisibleUntil { get; init; }

    public IReadOnlyList<string>? AlsoIn { get; init; }

    public string? Language { get; init; }

    public IReadOnlyList<LanguageDocument>? Languages { get; init; }

    public SlugStyle? Slugs { get; init; }
}
