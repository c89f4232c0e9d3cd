using System.Collections.Concurrent;
using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>
/// One version of a site in one language: the same items as in every other, in this language's order and at its URLs.
/// </summary>
public sealed class Edition
{
    private const int BytesOfAChild = 9;

    private readonly ConcurrentDictionary<Category, string> _paths;

    private Edition(Language language, string catalogParentKey, ConcurrentDictionary<Category, string> paths)
    {
        Language = language;
        CatalogParentKey = catalogParentKey;
        Lookup = new UrlLookup(language);
        _paths = paths;
    }

    public Language Language { get; }

    public Node? Root { get; private init; }

    /// <summary>Replaced whenever the URL of an entry may have changed although the entry has not.</summary>
    public object LinkEpoch => _paths;

    internal string CatalogParentKey { get; }

    internal EntryTable Entries { get; private init; } = EntryTable.Empty;

    internal HashIndex<Siblings> Children { get; private init; } = HashIndex<Siblings>.Empty;

    internal UrlLookup Lookup { get; private init; }

    internal long EstimatedBytes => Lookup.EstimatedBytes + (long)Entries.Count * BytesOfAChild;

    /// <summary>The entry with a key of this site, whoever may see it.</summary>
    public Entry? Find(string key) =>
        key switch
        {
            ItemKeys.Root => Root,
            ItemKeys.Uncategorized => Language.Uncategorized,
            _ => Entries.Find(key)?.In(Language.Wording),
        };

    /// <summary>An entry's URL, relative to the language's host unless it was stored with one.</summary>
    public string? HrefOf(Entry entry)
    {
        if (Language.TemplateOf(entry) is not { } template)
        {
            return Language.Urls.Href(entry.Details.Url);
        }

        if (!template.UsesPath)
        {
            return Language.Fill(template, entry, "");
        }

        var lastOfPath = entry as Category ?? FindCategory(((Product)entry).ParentId);
        return Language.Fill(template, entry, PathOf(lastOfPath));
    }

    /// <summary>An edition of a site that has no items yet.</summary>
    internal static Edition Empty(Language language, SiteSettings settings)
    {
        var bare = new Edition(language, settings.CatalogParentKey, []);
        return bare.With(new Difference<Entry>([], [language.Uncategorized]), EntryTable.Empty, () => EntryTable.Empty);
    }

    /// <param name="entries">In the default language.</param>
    /// <param name="branches">Has the nodes and categories after the change.</param>
    /// <param name="whole">
    /// Gives all entries after the change. It is asked last, as it may still be in the making.
    /// </param>
    internal Edition With(Difference<Entry> entries, EntryTable branches, Func<EntryTable> whole)
    {
        var pathsHold = ReferenceEquals(branches.Categories, Entries.Categories);
        return new Edition(Language, CatalogParentKey, pathsHold ? _paths : [])
        {
            Root = (Node?)branches.Find(ItemKeys.Root)?.In(Language.Wording),
            Lookup = Lookup.With(entries),
            Children = new Families(this).With(entries, branches),
            Entries = whole(),
        };
    }

    internal Category? FindCategory(string? id) =>
        id is null ? null : (Category?)Entries.FindCategory(id)?.In(Language.Wording);

    /// <summary>The parent; for a product, that of its first place.</summary>
    internal Entry? ParentOf(Entry entry) =>
        entry switch
        {
            Product product => HolderOf(product.ParentId ?? product.CategoryIds[0]),
            Category { ParentId: { } id } => FindCategory(id),
            Node { Key: ItemKeys.Root } => null,
            Node node => Find(node.Document.ParentKey ?? ItemKeys.Root),
            _ => Find(CatalogParentKey),
        };

    /// <summary>What lists the products with this category, or with none.</summary>
    internal Branch? HolderOf(string? categoryId) =>
        categoryId is null ? Language.Uncategorized : FindCategory(categoryId);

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

    /// <summary>The encoded slugs from the top category down to this one.</summary>
    internal string PathOf(Category? category, int climbed = 0)
    {
        if (category is null || climbed > Limits.Depth)
        {
            return "";
        }

        if (_paths.TryGetValue(category, out var path))
        {
            return path;
        }

        path = Percent.EncodeValue(Language.Slugs.SlugOf(category));
        if (FindCategory(category.ParentId) is { } parent)
        {
            path = PathOf(parent, climbed + 1) + "/" + path;
        }

        _paths[category] = path;
        return path;
    }
}
