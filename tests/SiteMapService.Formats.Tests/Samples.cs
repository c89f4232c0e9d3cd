namespace SiteMapService.Formats.Tests;

/// <summary>A small file of each format.</summary>
internal static class Samples
{
    public const string WebSitemap = """
        <?xml version="1.0" encoding="utf-8"?>
        <siteMap xmlns="http://schemas.microsoft.com/AspNet/SiteMap-File-1.0">
          <siteMapNode title="Start" url="~/Default.aspx">
            <siteMapNode Title=" Café " URL=" Menu\Cafe.aspx " icon="cup" Target="_top" />
            <siteMapNode title="Staff" roles="Cooks; Waiters,Owners">
              <siteMapNode url="~/staff/duty-rota.aspx" />
              <siteMapNode title="$Resources:Texts, Pay, Wages" url="javascript:pay()" />
              <siteMapNode description="Coming soon" url="#" roles="Owners" />
            </siteMapNode>
            <siteMapNode provider="Recipes" />
          </siteMapNode>
        </siteMap>
        """;

    public const string Mvc = """
        <mvcSiteMap xmlns="http://mvcsitemap.codeplex.com/schemas/MvcSiteMap-File-4.0">
          <mvcSiteMapNode title="Start" controller="Home" action="Index">
            <mvcSiteMapNode title="Story" action="Story" targetFrame="_blank" />
            <mvcSiteMapNode title="Office" area="Office" controller="Desk" action="Index" visibility="SiteMapPathHelper,!*">
              <mvcSiteMapNode title="Bills" action="Bills" visibilityProvider="Cafe.OwnersOnly, Cafe" />
              <mvcSiteMapNode title="Help" area="" controller="Help" key="help" />
            </mvcSiteMapNode>
            <mvcSiteMapNode title="More" clickable="false" action="More" />
            <mvcSiteMapNode title="Dish" dynamicNodeProvider="Cafe.Dishes, Cafe" />
            <mvcSiteMapNode title="Offer" route="OfferOfTheDay" />
          </mvcSiteMapNode>
        </mvcSiteMap>
        """;

    public const string CloudscribeXml = """
        <?xml version="1.0" encoding="utf-16"?>
        <NavNode key="Start" controller="Home" action="Index" text="Start">
          <Children>
            <NavNode key="me" controller="Guest" action="Profile" text="Me" title="Your data" hideFromAnonymous="true" componentVisibility="breadcrumbs">
              <Children><NavNode key="till" page="/Till/Index" text="Till" authorizationPolicy="Cashiers" hideFromAnonymous="true" /></Children>
              <DataAttributes><DataAttribute attribute="data-tone" value="warm" /></DataAttributes>
            </NavNode>
          </Children>
        </NavNode>
        """;

    public const string CloudscribeJson = """
        { "Value": { "Key": "Start", "Text": "Start", "Controller": "Home", "Action": "Index" },
          "Children": [
            { "Children": [{ "Value": { "Key": "till", "Page": "/Till/Index", "Text": "Till", "AuthorizationPolicy": "Cashiers" }, "Children": null }],
              "Value": { "Key": "me", "ParentKey": "RootNode", "Controller": "Guest", "Action": "Profile", "Text": "Me", "Title": "Your data",
                "HideFromAnonymous": true, "ComponentVisibility": "breadcrumbs", "DataAttributes": [{ "Attribute": "data-tone", "Value": "warm" }] } }
          ] }
        """;

    public const string SitemapXml = """
        <urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
          <url><loc>https://cafe.example/menu/green-tea.html</loc><lastmod>2020-01-01</lastmod></url>
          <url><loc>https://cafe.example/</loc></url>
          <url><loc> https://cafe.example/menu/index.html </loc></url>
          <url><loc>https://cafe.example/news/2020/opening</loc></url>
          <url><loc>https://cafe.example/menu/?page=2</loc></url>
          <url><loc>http://cafe.example/Menu/</loc></url>
        </urlset>
        """;

    public const string Taxonomy =
        "# Google_Product_Taxonomy_Version: 2020-01-01\n12 - Drinks > Tea - loose\n7 - Drinks\n";

    public const string Categories =
        "CategoryID,CategoryName,ParentID,Description\n2,\"Thé, vert\",001,\"two\nlines\"\n001,Café,NULL,\n";

    public const string Products =
        "ProductID;ProductName;CategoryID;Price;Active\n1;Sencha;2;3,50;1\n2;Matcha;0;9,00;0\n";

    public const string Nodes =
        "key,parent,title,url,roles,position\nrota,staff,Rota,/rota,,5\nstaff,,Staff,,\"Cooks,Owners\",\n";

    public const string WooCommerce = """
        ID,Type,SKU,Name,Published,Visibility in catalog,Short description,Categories
        10,variable,mug,Mug &amp; lid,1,visible,<p>Holds <b>tea</b></p>,"Kitchen, Kitchen > Cups\, mugs, Gifts"
        11,variation,mug-red,Mug - red,1,visible,,
        12,simple,pot,Pot,-1,hidden,,Uncategorized
        """;

    public const string Shopify = """
        Handle,Title,Body (HTML),Product Category,Type,Published,Status
        mug,Mug,<p>Tall</p>,Kitchen > Cups,Crockery,true,active
        mug,,,,,,
        pot,Pot,,,Crockery,false,active
        jar,Jar,,,,true,archived
        """;

    public const string Json = """
        { "formatVersion": 1,
          "site": { "title": "Café", "menus": { "top": { "depth": 2 } } },
          "nodes": [{ "key": "faq", "title": "FAQ", "url": "/faq", "roles": ["@"], "created": "2020-01-01T00:00:00Z" }],
          "categories": [{ "id": "1", "name": "Tea" }],
          "products": [{ "id": "7", "name": "Sencha", "categoryId": "1", "attributes": { "a": "b" } }],
          "redirects": [{ "id": "old", "from": "/old/{id}", "toUrl": "/new/{id}" }] }
        """;

    public static readonly Dictionary<string, string> ByName = new()
    {
        [nameof(WebSitemap)] = WebSitemap,
        [nameof(Mvc)] = Mvc,
        [nameof(CloudscribeXml)] = CloudscribeXml,
        [nameof(CloudscribeJson)] = CloudscribeJson,
        [nameof(SitemapXml)] = SitemapXml,
        [nameof(Taxonomy)] = Taxonomy,
        [nameof(Categories)] = Categories,
        [nameof(Products)] = Products,
        [nameof(Nodes)] = Nodes,
        [nameof(WooCommerce)] = WooCommerce,
        [nameof(Shopify)] = Shopify,
        [nameof(Json)] = Json,
    };

    public static string SiteMap(string inside, string root = "title='Start'") =>
        $"<siteMap><siteMapNode {root}>{inside}</siteMapNode></siteMap>";
}
