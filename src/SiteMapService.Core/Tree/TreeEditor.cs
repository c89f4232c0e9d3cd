using System.Runtime.InteropServices;
using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>Files entries in every index of a tree. A first build and a patch take the same steps, so they cannot drift apart.</summary>
internal sealed class TreeEditor(SiteTree old)
{
    private const int ManyEntries = 20_000;

    private readonly HashIndex<Node>.Editor _nodes = old.Nodes.Edit();
    private readonly HashIndex<Category>.Editor _categories = old.Categories.Edit();
    private readonly HashIndex<Product>.Editor _products = old.Products.Edit();
    private readonly HashIndex<Category>.Editor _categoriesBySlug = old.CategoriesBySlug.Edit();
    private readonly HashIndex<Product>.Editor _productsBySlug = old.ProductsBySlug.Edit();
    private readonly UrlIndex<Entry>.Editor _byUrl = old.ByUrl.Edit(
        old.Settings.Urls,
        old.Settings.Document.IgnoreQuery
    );
    private readonly Dictionary<string, Family> _families = [];
    private readonly Dictionary<string, Family> _familiesByCategoryId = [];
    private readonly HashSet<Node> _mounts = [.. old.Mounts];
    private Node? _root = old.Root;
    private bool _categoriesChanged;

    public SiteTree Build(TreeChange content)
    {
        _products.Reserve(content.Entries.Count);
        Set(old.Uncategorized, present: true);
        foreach (var entry in content.Entries)
        {
            Set(entry, present: true);
        }

        return Finish(content);
    }

    public SiteTree Patch(TreeChange change)
    {
        foreach (
            var entry in change
                .RemovedKeys.Concat(change.Entries.Select(entry => entry.Key))
                .Select(old.Find)
                .OfType<Entry>()
        )
        {
            Set(entry, present: false);
        }

        foreach (var entry in change.Entries)
        {
            Set(entry, present: true);
        }

        return Finish(change);
    }

    private void Set(Entry entry, bool present)
    {
        if (entry.Details.Url is { } url)
        {
            _byUrl.Set(url, entry, present, entry.Traits.IsPattern);
        }

        switch (entry)
        {
            case Product product:
                SetProduct(product, present);
                break;
            case Category category:
                SetCategory(category, present);
                break;
            case Node node:
                SetNode(node, present);
                break;
            default:
                FamilyOf(old.Settings.CatalogParentKey).Set(entry, present);
                break;
        }
    }

    private void SetNode(Node node, bool present)
    {
        _nodes.Set(node.KeyHash, node, present);
        if (node.Key == ItemKeys.Root)
        {
            _root = present ? node : null;
        }
        else
        {
            FamilyOf(node.Document.ParentKey ?? ItemKeys.Root).Set(node, present);
        }

        // Its sort order may have changed.
        if (old.ChildrenOf(node) is not null)
        {
            FamilyOf(node.Key);
        }

        if (node.Traits.Kind == ItemKind.Mount)
        {
            _ = present ? _mounts.Add(node) : _mounts.Remove(node);
        }
    }

    private void SetCategory(Category category, bool present)
    {
        _categoriesChanged = true;
        _categories.Set(Hashes.OfId(category.Id), category, present);
        _categoriesBySlug.Set(Hashes.OfSlug(category.Slug), category, present);
        _categoriesBySlug.Set(Hashes.OfSlugIn(category.ParentId, category.Slug), category, present);
        (category.ParentId is null ? FamilyOf(old.Settings.CatalogParentKey) : FamilyOfCategory(category.ParentId)).Set(
            category,
            present
        );
    }

    private void SetProduct(Product product, bool present)
    {
        _products.Set(Hashes.OfId(product), product, present);
        if (product.Details.Url is null && old.SlugLookups.HasFlag(SlugLookups.Anywhere))
        {
            _productsBySlug.Set(Hashes.OfSlug(product.Slug), product, present);
        }

        if (product.Details.Url is null && old.SlugLookups.HasFlag(SlugLookups.InCategory))
        {
            _productsBySlug.Set(Hashes.OfSlugIn(product.ParentId, product.Slug), product, present);
        }

        if (product.Details.AlsoIn.Length == 0)
        {
            FamilyOfCategory(product.ParentId).Set(product, present);
            return;
        }

        foreach (var id in product.CategoryIds)
        {
            FamilyOfCategory(id).Set(product, present);
        }
    }

    private Family FamilyOf(string parentKey) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_families, parentKey, out _) ??= new Family(parentKey);

    /// <summary>Spares making the category's key for each of its products.</summary>
    private Family FamilyOfCategory(string? id) =>
        id is null
            ? FamilyOf(ItemKeys.Uncategorized)
            : CollectionsMarshal.GetValueRefOrAddDefault(_familiesByCategoryId, id, out _) ??= FamilyOf(
                ItemKeys.OfCategory(id)
            );

    private SiteTree Finish(TreeChange change)
    {
        var tree = old with
        {
            Version = change.Version,
            Sources = change.Sources ?? old.Sources,
            Root = _root,
            Mounts = [.. _mounts.OrderBy(mount => mount.Key, StringComparer.Ordinal)],
            LinkEpoch = _categoriesChanged ? new object() : old.LinkEpoch,
            Nodes = _nodes.ToIndex(),
            Categories = _categories.ToIndex(),
        };

        var large = change.Entries.Count > ManyEntries;
        var sorting = large ? Task.Run(() => SortFamilies(tree, inParallel: true)) : null;
        return tree with
        {
            Products = _products.ToIndex(),
            CategoriesBySlug = _categoriesBySlug.ToIndex(),
            ProductsBySlug = _productsBySlug.ToIndex(),
            ByUrl = _byUrl.ToIndex(),
            Children = sorting?.Result ?? SortFamilies(tree, inParallel: false),
        };
    }

    private HashIndex<Siblings> SortFamilies(SiteTree parents, bool inParallel)
    {
        (int Hash, Siblings? Before, Siblings After) Sort(Family family)
        {
            var hash = family.ParentKey.GetHashCode();
            var before = old.ChildrenOf(family.ParentKey, hash);
            var parent = parents.Find(family.ParentKey);
            var order = SiblingOrder.Below(parent);

            // With the parent's own string, a lookup compares references and reads no characters.
            return (
                hash,
                before,
                (before ?? new Siblings(parent?.Key ?? family.ParentKey, order, [])).With(
                    family.Added,
                    family.Removed,
                    order
                )
            );
        }

        var children = old.Children.Edit();
        foreach (
            var (hash, before, after) in inParallel
                ? _families.Values.AsParallel().Select(Sort)
                : _families.Values.Select(Sort)
        )
        {
            if (before is not null)
            {
                children.Remove(hash, before);
            }

            if (after.Runs.Length > 0)
            {
                children.Add(hash, after);
            }
        }

        return children.ToIndex();
    }

    private sealed record Family(string ParentKey)
    {
        public List<Entry> Added { get; } = [];

        public List<Entry> Removed { get; } = [];

        public void Set(Entry child, bool present) => (present ? Added : Removed).Add(child);
    }
}
