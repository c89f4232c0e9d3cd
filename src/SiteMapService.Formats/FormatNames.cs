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
    public const string Magento = "magento";
    public const string PrestaShop = "prestashop";
    public const string Odoo = "odoo";
    public const string GoogleMerchant = "googlemerchant";
    public const string Subcategories = "subcategories";
    public const string Catalog = "catalog";
    public const string Translations = "translations";
    public const string Redirects = "redirects";
    public const string Netlify = "netlify";
    public const string Apache = "apache";
    public const string Iis = "iis";
    public const string WordPress = "wordpress";
    public const string SharePoint = "sharepoint";
    public const string JsonMenu = "jsonmenu";
    public const string Urls = "urls";

    /// <summary>What the rows of a table can be.</summary>
    public static readonly IReadOnlyList<string> TableKinds =
    [
        Nodes,
        Categories,
        Products,
        WooCommerce,
        Shopify,
        Magento,
        PrestaShop,
        Odoo,
        GoogleMerchant,
        Subcategories,
        Catalog,
        Translations,
        Redirects,
    ];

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
        Netlify,
        Apache,
        Iis,
        WordPress,
        SharePoint,
        JsonMenu,
        Urls,
    ];

    public static readonly IReadOnlyList<string> Exported =
    [
        Json,
        WebSitemap,
        Csv,
        Catalog,
        Translations,
        Redirects,
        Netlify,
    ];
}
