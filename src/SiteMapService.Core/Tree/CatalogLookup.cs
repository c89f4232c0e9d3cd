using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>Finds the categories or products that a template's values may name.</summary>
/// <param name="tree">Where to look.</param>
/// <param name="formerToo">Whether slugs and parents of the past count as well.</param>
internal readonly struct CatalogLookup(SiteTree tree, bool formerToo)
{
    /// <summary>Whether the values fit many rows alike, as when the id is in a query that is ignored.</summary>
    public static bool AreVague(TemplateValues values, ItemKind kind) =>
        values.Id is null && values.Slug is null && (kind == ItemKind.Product || values.Path is null);

    public void Offer(TemplateValues values, ItemKind kind, List<Entry> offers)
    {
        if (values.Id is { } id)
        {
            Add(kind == ItemKind.Product, tree.Products, tree.Categories, Hashes.OfId(id), offers);
        }
        else if (kind == ItemKind.Category && values.Path is { } path)
        {
            offers.AddRange(CategoryIdsAt(path).Select(tree.FindCategory).OfType<Category>());
        }
        else if (values is { Slug: { } slug, Path: { } above })
        {
            foreach (var categoryId in CategoryIdsAt(above))
            {
                OfferBySlug(kind, Hashes.OfSlugIn(categoryId, slug), offers);
            }
        }
        else if (values.Slug is not null)
        {
            OfferBySlug(kind, Hashes.OfSlug(values.Slug), offers);
        }
    }

    /// <summary>A single null for the empty path.</summary>
    public List<string?> CategoryIdsAt(string path)
    {
        List<string?> level = [null];
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var below = new List<string?>(1);
            foreach (var parentId in level)
            {
                var hash = Hashes.OfSlugIn(parentId, segment.Replace(Address.EncodedSlash, '/'));
                foreach (var category in tree.CategoriesBySlug[hash])
                {
                    below.Add(category.Id);
                }

                if (formerToo)
                {
                    below.AddRange(tree.Redirects.KeysByFormerSlug(hash).Select(ItemKeys.CategoryId).OfType<string>());
                }
            }

            level = below.Count > 1 ? [.. below.Distinct()] : below;
        }

        return level;
    }

    private static void Add(
        bool ofProducts,
        Collections.HashIndex<Product> products,
        Collections.HashIndex<Category> categories,
        int hash,
        List<Entry> offers
    )
    {
        if (ofProducts)
        {
            foreach (var product in products[hash])
            {
                offers.Add(product);
            }

            return;
        }

        foreach (var category in categories[hash])
        {
            offers.Add(category);
        }
    }

    private void OfferBySlug(ItemKind kind, int hash, List<Entry> offers)
    {
        Add(kind == ItemKind.Product, tree.ProductsBySlug, tree.CategoriesBySlug, hash, offers);
        if (formerToo)
        {
            offers.AddRange(
                tree.Redirects.KeysByFormerSlug(hash)
                    .Select(tree.Find)
                    .OfType<Entry>()
                    .Where(entry => entry.Traits.Kind == kind)
            );
        }
    }
}
