namespace SiteMapService.Formats;

/// <summary>The values of <c>format=</c>. Callers rely on them: add, never change.</summary>
public static class FormatNames
{
    public const string Json = "json";
    public const string WebSitemap = "websitemap";
    public const string MvcSiteMap = "mvcsitemap";
    public const string Cloudscribe = "cloudscribe";
    public const string SitemapXml = "sitemapxml";
    public const string Taxonomy = "taxonomy";
    public const string Csv = "csv";
    public const string Tsv = "tsv";
    public const string Xlsx = "xlsx";
    public const string Nodes = "nodes";
    public const string Categories = "categories";
    public const string Products = "products";
    public const string WooCommerce = "woocommerce";
    public const string Shopify = "shopify";

    /// <summary>What the rows of a table can be.</summary>
    public static readonly IReadOnlyList<string> TableKinds = [Nodes, Categories, Products, WooCommerce, Shopify];

    public static readonly IReadOnlyList<string> Imported =
    [
        Json,
        WebSitemap,
        MvcSiteMap,
        Cloudscribe,
        SitemapXml,
        Taxonomy,
        Csv,
        Tsv,
        Xlsx,
        .. TableKinds,
    ];

    public static readonly IReadOnlyList<string> Exported = [Json, WebSitemap, Csv];
}
