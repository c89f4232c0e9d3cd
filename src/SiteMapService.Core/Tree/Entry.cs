using System.Text;
using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>A stored row as the cache holds it. It names its parent and points to nothing, so snapshots can share it.</summary>
public abstract class Entry(Details details, int position, DateTime modified)
{
    private readonly uint _modifiedSeconds = (uint)
        Math.Clamp((modified - DateTime.UnixEpoch).TotalSeconds, 0, uint.MaxValue);

    public Details Details { get; } = details;

    public int Position { get; } = position;

    public Traits Traits => Details.Traits;

    /// <summary>To the second, which is all that <c>lastmod</c> needs.</summary>
    public DateTime Modified => DateTime.UnixEpoch.AddSeconds(_modifiedSeconds);

    public abstract string Key { get; }

    public abstract string Title { get; }

    public abstract ReadOnlySpan<byte> TitleUtf8 { get; }
}

/// <summary>An entry that can have children.</summary>
public abstract class Branch(string key, string title, Details details, int position, DateTime modified)
    : Entry(details, position, modified)
{
    private readonly byte[] _titleUtf8 = Encoding.UTF8.GetBytes(title);

    public sealed override string Key { get; } = key;

    public sealed override string Title { get; } = title;

    public sealed override ReadOnlySpan<byte> TitleUtf8 => _titleUtf8;

    /// <summary>The entry as a reply writes it, valid while <see cref="SiteTree.LinkEpoch"/> stays.</summary>
    public Memo<byte[]>? Rendered { get; set; }

    internal int KeyHash { get; } = key.GetHashCode();
}

/// <summary>A category or a product: what URL templates are filled from.</summary>
public interface ICatalogEntry
{
    string Id { get; }

    /// <summary>The category that holds the row.</summary>
    string? ParentId { get; }

    string Slug { get; }

    static string SlugOf(string? stored, string name, string id) =>
        !string.IsNullOrEmpty(stored) ? stored
        : Text.Slug.From(name) is { Length: > 0 } made ? made
        : id;
}

public sealed class Node(NodeDocument node, DateTime created, DateTime modified)
    : Branch(node.Key!, node.Title ?? "", DetailsOf(node), node.Position ?? 0, modified)
{
    public NodeDocument Document { get; } = node;

    internal long CreatedTicks { get; } = created.Ticks;

    internal long ModifiedTicks { get; } = modified.Ticks;

    private static Details DetailsOf(NodeDocument node) =>
        node.Kind == ItemKind.Mount
            ? Details.Of(node, ItemKind.Mount) with
            {
                Url = null,
            }
            : Details.Of(node, node.Kind ?? ItemKind.Page, Urls.UrlPattern.NamesIn(node.Url).Length > 0);
}

public sealed class Category(CategoryDocument category, DateTime modified)
    : Branch(
        ItemKeys.OfCategory(category.Id!),
        category.Name!,
        Details.Of(category, ItemKind.Category),
        category.Position ?? 0,
        modified
    ),
        ICatalogEntry
{
    public string Id { get; } = category.Id!;

    public string? ParentId { get; } = category.ParentId;

    public string Slug { get; } = ICatalogEntry.SlugOf(category.Slug, category.Name!, category.Id!);

    internal Memo<string>? Path { get; set; }
}

/// <summary>The item above products that have no category. It comes from the site's settings.</summary>
public sealed class Uncategorized(CatalogDocument catalog)
    : Branch(
        ItemKeys.Uncategorized,
        catalog.UncategorizedTitle ?? CatalogDocument.StandardUncategorizedTitle,
        Details.Of(new CategoryDocument { Url = catalog.UncategorizedUrl }, ItemKind.Category),
        0,
        DateTime.UnixEpoch
    );
