using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>A site's settings with the defaults filled in and the URL rules compiled.</summary>
public sealed class SiteSettings
{
    public SiteSettings(SiteDocument site, UrlPolicy policy)
    {
        Document = site;
        Catalog = site.Catalog ?? new CatalogDocument();
        Urls = new SiteUrls(site, policy);
        CategoryUrl = new UrlTemplate(Catalog.CategoryUrl ?? CatalogDocument.StandardCategoryUrl, Urls);
        ProductUrl = new UrlTemplate(Catalog.ProductUrl ?? CatalogDocument.StandardProductUrl, Urls);
    }

    public SiteDocument Document { get; }

    public CatalogDocument Catalog { get; }

    public SiteUrls Urls { get; }

    public UrlTemplate CategoryUrl { get; }

    public UrlTemplate ProductUrl { get; }

    public string Name => Document.Name!;

    public string CatalogParentKey => Catalog.ParentKey ?? ItemKeys.Root;

    public IReadOnlyDictionary<string, MenuOptions> Menus => Document.Menus ?? SiteDocument.StandardMenus;

    /// <summary>Whether a tree's indexes hold under the other settings too.</summary>
    internal bool IndexesLike(SiteSettings other)
    {
        static bool Same(IReadOnlyList<string>? left, IReadOnlyList<string>? right) =>
            left is null || right is null ? left == right : left.SequenceEqual(right);

        var (own, others) = (Document, other.Document);
        return Catalog == other.Catalog
            && own.BaseUrl == others.BaseUrl
            && own.IgnoreQuery == others.IgnoreQuery
            && Same(own.Aliases, others.Aliases)
            && Same(own.DefaultDocuments, others.DefaultDocuments)
            && Same(own.IgnoreExtensions, others.IgnoreExtensions);
    }
}
