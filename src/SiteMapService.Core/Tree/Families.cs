using System.Runtime.InteropServices;
using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>
/// Works a change into an edition's lists of children. A first build takes the same steps as a patch.
/// </summary>
internal sealed class Families(Edition old)
{
    private readonly Dictionary<string, Family> _byParentKey = [];
    private readonly Dictionary<string, Family> _byCategoryId = [];

    /// <param name="entries">In the default language.</param>
    /// <param name="parents">Has the nodes and categories after the change.</param>
    public HashIndex<Siblings> With(Difference<Entry> entries, EntryTable parents)
    {
        entries.Apply((entry, present) => Set(entry.In(old.Language.Wording), present));

        var families = _byParentKey.Values;
        var sorted = entries.IsLarge
            ? families.AsParallel().Select(family => Sort(family, parents))
            : families.Select(family => Sort(family, parents));

        var children = old.Children.Edit();
        foreach (var (before, after) in sorted)
        {
            var hash = after.ParentKey.GetHashCode();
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

    private (Siblings? Before, Siblings After) Sort(Family family, EntryTable parents)
    {
        var before = old.ChildrenOf(family.ParentKey, family.ParentKey.GetHashCode());
        var parent = parents.Find(family.ParentKey);
        var order = SiblingOrder.Below(parent, old.Language);

        // With the parent's own string, a lookup compares references and reads no characters.
        var siblings = before ?? new Siblings(parent?.Key ?? family.ParentKey, order, []);
        return (before, siblings.With(family.Added, family.Removed, order));
    }

    private void Set(Entry entry, bool present)
    {
        switch (entry)
        {
            case Product { Details.AlsoIn.Length: 0 } product:
                OfCategory(product.ParentId).Set(product, present);
                break;
            case Product product:
                SetInEachCategory(product, present);
                break;
            case Category { ParentId: { } parentId }:
                OfCategory(parentId).Set(entry, present);
                break;
            case Node node:
                SetNode(node, present);
                break;
            default:
                Of(old.CatalogParentKey).Set(entry, present);
                break;
        }
    }

    private void SetInEachCategory(Product product, bool present)
    {
        foreach (var id in product.CategoryIds)
        {
            OfCategory(id).Set(product, present);
        }
    }

    private void SetNode(Node node, bool present)
    {
        if (node.Key != ItemKeys.Root)
        {
            Of(node.Document.ParentKey ?? ItemKeys.Root).Set(node, present);
        }

        // Its own children are looked at again, as their order may have changed.
        if (old.ChildrenOf(node) is not null)
        {
            Of(node.Key);
        }
    }

    private Family Of(string parentKey)
    {
        ref var family = ref CollectionsMarshal.GetValueRefOrAddDefault(_byParentKey, parentKey, out _);
        return family ??= new Family(parentKey);
    }

    /// <summary>Found by the id, so that the category's key is not made again for each of its products.</summary>
    private Family OfCategory(string? id)
    {
        if (id is null)
        {
            return Of(ItemKeys.Uncategorized);
        }

        ref var family = ref CollectionsMarshal.GetValueRefOrAddDefault(_byCategoryId, id, out _);
        return family ??= Of(ItemKeys.OfCategory(id));
    }

    private sealed class Family(string parentKey)
    {
        public string ParentKey => parentKey;

        public List<Entry> Added { get; } = [];

        public List<Entry> Removed { get; } = [];

        public void Set(Entry child, bool present) => (present ? Added : Removed).Add(child);
    }
}
