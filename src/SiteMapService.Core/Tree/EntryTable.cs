using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>Every entry of one version of a site, by its key and in the default language.</summary>
internal sealed record EntryTable(HashIndex<Node> Nodes, HashIndex<Category> Categories, HashIndex<Product> Products)
{
    public static readonly EntryTable Empty = new(
        HashIndex<Node>.Empty,
        HashIndex<Category>.Empty,
        HashIndex<Product>.Empty
    );

    public int Count => Nodes.Count + Categories.Count + Products.Count;

    public IEnumerable<Entry> All => Nodes.All.Concat<Entry>(Categories.All).Concat(Products.All);

    public Entry? Find(string key)
    {
        if (ItemKeys.ProductId(key) is { } productId)
        {
            return FindProduct(productId);
        }

        if (ItemKeys.CategoryId(key) is { } categoryId)
        {
            return FindCategory(categoryId);
        }

        return FindNode(key);
    }

    public Category? FindCategory(string id)
    {
        foreach (var category in Categories[Hashes.OfId(id)])
        {
            if (category.Id == id)
            {
                return category;
            }
        }

        return null;
    }

    public EntryTable WithBranches(Difference<Entry> entries)
    {
        var nodes = Nodes.Edit();
        var categories = Categories.Edit();
        entries.Apply(
            (entry, present) =>
            {
                if (entry is Node node)
                {
                    nodes.Set(node.KeyHash, node, present);
                }
                else if (entry is Category category)
                {
                    categories.Set(Hashes.OfId(category.Id), category, present);
                }
            }
        );
        return this with { Nodes = nodes.ToIndex(), Categories = categories.ToIndex() };
    }

    public EntryTable WithProducts(Difference<Entry> entries)
    {
        var products = Products.Edit();
        products.Reserve(entries.Added.Count);
        entries.Apply(
            (entry, present) =>
            {
                if (entry is Product product)
                {
                    products.Set(Hashes.OfId(product), product, present);
                }
            }
        );
        return this with { Products = products.ToIndex() };
    }

    private Node? FindNode(string key)
    {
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
}
