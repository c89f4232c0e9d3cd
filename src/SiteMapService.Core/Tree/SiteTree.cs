using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>One version of one site. It never changes: <see cref="Apply"/> makes the next, which shares nearly all of it.</summary>
public sealed record SiteTree
{
    private SiteTree(SiteSettings settings, RedirectIndex redirects)
    {
        Settings = settings;
        Redirects = redirects;
        Uncategorized = new Uncategorized(settings.Catalog);
    }

    public SiteSettings Settings { get; internal init; }

    public SiteVersion Version { get; internal init; }

    public Node? Root { get; internal init; }

    /// <summary>In the order of their keys.</summary>
    public Node[] Mounts { get; internal init; } = [];

    public IReadOnlyList<LinkedSource> Sources { get; internal init; } = [];

    /// <summary>Replaced whenever the URL of an entry may have changed although the entry has not.</summary>
    public object LinkEpoch { get; internal init; } = new();

    /// <summary>Nodes, categories and products.</summary>
    public int Count => Nodes.Count + Categories.Count + Products.Count;

    /// <summary>A rough size in memory, from the counts.</summary>
    public long EstimatedBytes =>
        8_192
        + (Nodes.Count + Categories.Count + Redirects.Count) * 700L
        + Products.Count * 150L
        + ProductsBySlug.Count * 12L;

    internal Uncategorized Uncategorized { get; }

    internal RedirectIndex Redirects { get; init; }

    internal HashIndex<Node> Nodes { get; init; } = HashIndex<Node>.Empty;

    internal HashIndex<Category> Categories { get; init; } = HashIndex<Category>.Empty;

    internal HashIndex<Product> Products { get; init; } = HashIndex<Product>.Empty;

    internal HashIndex<Siblings> Children { get; init; } = HashIndex<Siblings>.Empty;

    /// <summary>Entries with a URL of their own. The others are found by reading the template backwards.</summary>
    internal UrlIndex<Entry> ByUrl { get; init; } = UrlIndex<Entry>.Empty;

    internal HashIndex<Category> CategoriesBySlug { get; init; } = HashIndex<Category>.Empty;

    /// <summary>Filled only in the ways that <see cref="SlugLookups"/> names.</summary>
    internal HashIndex<Product> ProductsBySlug { get; init; } = HashIndex<Product>.Empty;

    internal SlugLookups SlugLookups { get; private init; }

    /// <param name="content">The whole site, with its settings.</param>
    public static SiteTree Build(TreeChange content)
    {
        var settings = content.Settings ?? throw new ArgumentException("A whole site has settings.", nameof(content));
        var redirects = RedirectIndex.Empty.With(content, settings);
        var empty = new SiteTree(settings, redirects) { SlugLookups = SlugLookupsFor(settings, redirects) };
        return new TreeEditor(empty).Build(content);
    }

    public SiteTree Apply(TreeChange change)
    {
        var settings = change.Settings ?? Settings;
        var redirects = Redirects.With(change, Settings);
        var changed = new TreeEditor(this).Patch(change) with { Settings = settings, Redirects = redirects };
        if (settings.IndexesLike(Settings) && SlugLookupsFor(settings, redirects) == SlugLookups)
        {
            return changed;
        }

        return Build(
            new TreeChange(change.Version)
            {
                Settings = settings,
                Sources = changed.Sources,
                Entries = [.. changed.Nodes.All, .. changed.Categories.All, .. changed.Products.All],
                Redirects = [.. redirects.All],
            }
        );
    }

    /// <summary>The entry with a key of this site, whoever may see it.</summary>
    public Entry? Find(string key) =>
        ItemKeys.ProductId(key) is { } productId ? FindProduct(productId)
        : ItemKeys.CategoryId(key) is { } categoryId ? FindCategory(categoryId)
        : key == ItemKeys.Uncategorized ? Uncategorized
        : FindNode(key);

    /// <summary>An entry's URL, relative to the site's host unless it was stored with one.</summary>
    public string? HrefOf(Entry entry)
    {
        if (entry.Details.Url is { } url)
        {
            return Settings.Urls.Href(url);
        }

        if (entry is not ICatalogEntry row)
        {
            return null;
        }

        var template = entry is Product ? Settings.ProductUrl : Settings.CategoryUrl;
        var path = template.UsesPath ? PathOf(entry as Category ?? FindCategory(row.ParentId), 0) : "";
        return template.Href(template.UsesId ? row.Id : "", template.UsesSlug ? row.Slug : "", path);
    }

    // Comparing by value would walk the indexes.
    public IEnumerable<RedirectDocument> AllRedirects() => Redirects.All;

    public bool Equals(SiteTree? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Version.GetHashCode();

    internal Category? FindCategory(string? id)
    {
        if (id is not null)
        {
            foreach (var category in Categories[Hashes.OfId(id)])
            {
                if (category.Id == id)
                {
                    return category;
                }
            }
        }

        return null;
    }

    /// <summary>The parent; for a product, that of its first place.</summary>
    internal Entry? ParentOf(Entry entry) =>
        entry switch
        {
            Product product => HolderOf(product.ParentId ?? product.CategoryIds[0]),
            Category { ParentId: { } id } => FindCategory(id),
            Node node => node.Key == ItemKeys.Root ? null : Find(node.Document.ParentKey ?? ItemKeys.Root),
            _ => FindNode(Settings.CatalogParentKey),
        };

    internal Branch? HolderOf(string? categoryId) => categoryId is null ? Uncategorized : FindCategory(categoryId);

    internal Siblings? ChildrenOf(Entry entry) =>
        entry is Branch branch ? ChildrenOf(branch.Key, branch.KeyHash) : null;

    internal Siblings? ChildrenOf(string key, int keyHash)
    {
        foreach (var siblings in Children[keyHash])
        {
            if (siblings.ParentKey == key)
            {
                return siblings;
            }
        }

        return null;
    }

    private static SlugLookups SlugLookupsFor(SiteSettings settings, RedirectIndex redirects)
    {
        var lookups = SlugLookups.None;
        foreach (
            var reader in redirects
                .FormerTemplates.Select(former => former.ProductUrl)
                .Append(settings.ProductUrl)
                .Select(template => template.Reader)
        )
        {
            foreach (var ignoreQuery in (bool[])[false, settings.Document.IgnoreQuery])
            {
                lookups |=
                    reader?.NeedsSlugs(ignoreQuery) != true ? SlugLookups.None
                    : reader.NamesPath(ignoreQuery) ? SlugLookups.InCategory
                    : SlugLookups.Anywhere;
            }
        }

        return lookups;
    }

    private Node? FindNode(string key)
    {
        if (key == ItemKeys.Root && Root is not null)
        {
            return Root;
        }

        foreach (var node in Nodes[key.GetHashCode()])
        {
            if (node.Key == key)
            {
                return node;
            }
        }

        return null;
    }

    private Product? FindProduct(string id)
    {
        foreach (var product in Products[Hashes.OfId(id)])
        {
            if (product.HasId(id))
            {
                return product;
            }
        }

        return null;
    }

    private string PathOf(Category? category, int climbed)
    {
        if (category is null || climbed > Limits.Depth)
        {
            return "";
        }

        if (category.Path is { } known && known.Epoch == LinkEpoch)
        {
            return known.Value;
        }

        var above = PathOf(FindCategory(category.ParentId), climbed + 1);
        var path = (above == "" ? "" : above + "/") + Percent.EncodeValue(category.Slug);
        category.Path = new Memo<string>(LinkEpoch, path);
        return path;
    }
}

[Flags]
internal enum SlugLookups
{
    None = 0,
    Anywhere = 1,
    InCategory = 2,
}
