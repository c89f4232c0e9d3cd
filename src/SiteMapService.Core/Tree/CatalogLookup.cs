using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>Finds the categories or products that a template's values may name.</summary>
/// <param name="entries">Where ids are looked up.</param>
/// <param name="lookup">Where slugs are looked up.</param>
internal readonly struct CatalogLookup(EntryTable entries, UrlLookup lookup)
{
    /// <summary>More entries to look among, by their slugs.</summary>
    public UrlLookup? Further { get; init; }

    /// <summary>If it is given, it takes every category that fits a segment of a path.</summary>
    public List<Entry>? Passed { get; init; }

    /// <summary>Whether the values fit many entries alike, as when the id is in a query that is ignored.</summary>
    public static bool AreVague(TemplateValues values, ItemKind kind) =>
        values.Id is null && values.Slug is null && (kind == ItemKind.Product || values.Path is null);

    public void Offer(TemplateValues values, ItemKind kind, List<Entry> offers)
    {
        if (values.Id is { } id)
        {
            OfferById(kind, Hashes.OfId(id), offers);
        }
        else if (kind == ItemKind.Category && values.Path is { } path)
        {
            offers.AddRange(CategoriesAt(path));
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
    public List<string?> CategoryIdsAt(string path) =>
        path.AsSpan().Trim('/').IsEmpty ? [null] : IdsOf(CategoriesAt(path));

    private static List<string?> IdsOf(List<Entry> categories)
    {
        var ids = new List<string?>(1);
        foreach (var category in categories)
        {
            var id = ((Category)category).Id;
            if (!ids.Contains(id))
            {
                ids.Add(id);
            }
        }

        return ids;
    }

    private List<Entry> CategoriesAt(string path)
    {
        List<string?> parentIds = [null];
        var level = new List<Entry>(1);
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            level.Clear();
            var slug = segment.Replace(Address.EncodedSlash, '/');
            foreach (var parentId in parentIds)
            {
                OfferBySlug(ItemKind.Category, Hashes.OfSlugIn(parentId, slug), level);
            }

            if (level.Count == 0)
            {
                break;
            }

            Passed?.AddRange(level);
            parentIds = IdsOf(level);
        }

        return level;
    }

    private void OfferById(ItemKind kind, int hash, List<Entry> offers)
    {
        var wording = lookup.Language.Wording;
        if (kind == ItemKind.Product)
        {
            foreach (var product in entries.Products[hash])
            {
                offers.Add(product.In(wording));
            }

            return;
        }

        foreach (var category in entries.Categories[hash])
        {
            offers.Add(category.In(wording));
        }
    }

    private void OfferBySlug(ItemKind kind, int hash, List<Entry> offers)
    {
        if (kind == ItemKind.Product)
        {
            lookup.ProductsBySlug.Offer(hash, offers);
            Further?.ProductsBySlug.Offer(hash, offers);
            return;
        }

        lookup.CategoriesBySlug.Offer(hash, offers);
        Further?.CategoriesBySlug.Offer(hash, offers);
    }
}
