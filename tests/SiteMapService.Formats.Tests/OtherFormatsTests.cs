using System.Text;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tests;

public class OtherFormatsTests
{
    [Fact]
    public void Mvc_routes_become_urls_and_code_becomes_warnings()
    {
        var read = Imported.From(Samples.Mvc);

        Assert.Equal(
            ["~/", "~/Home/Story", "~/Office/Desk", "~/Office/Desk/Bills", "~/Help", null, null],
            read.Nodes.Select(node => node.Url)
        );
        Assert.Equal(("_blank", "help"), (read.Node("Story").Target, read.Node("Help").Key));
        Assert.Equal(["*"], read.Node("Office").HiddenIn!);
        Assert.Equal(["OwnersOnly"], read.Node("Bills").Roles!);
        Assert.Equal([9], read.WarningLines(WarningCodes.Provider));
        Assert.Equal([10], read.WarningLines(WarningCodes.RouteWithoutUrl));
    }

    [Theory]
    [InlineData(Samples.CloudscribeXml)]
    [InlineData(Samples.CloudscribeJson)]
    public void Cloudscribe_keeps_what_it_restricts(string file)
    {
        var read = Imported.From(file);
        var me = read.Node("Me");

        Assert.Equal(("cloudscribe", "Me(Till)"), (read.Report.Format, read.Outline));
        Assert.Equal(
            ("~/Guest/Profile", "Your data", "@", "*", "warm"),
            (me.Url, me.Description, me.Roles!.Single(), me.HiddenIn!.Single(), me.Attributes!["data-tone"])
        );
        Assert.Equal(("~/Till", "Cashiers"), (read.Node("Till").Url, read.Node("Till").Roles!.Single()));
        Assert.Single(read.WarningLines(WarningCodes.BecameRole));
    }

    [Fact]
    public void A_sitemap_takes_its_hierarchy_from_the_paths()
    {
        var read = Imported.From(Packed.Gzip(Samples.SitemapXml));

        Assert.Equal("Menu(Green tea Menu (page=2)) News(2020(Opening))", read.Outline);
        Assert.Equal(
            ("https://cafe.example", "/menu/index.html", ItemKind.Heading),
            (read.Report.BaseUrl, read.Node("Menu").Url, read.Node("News").Kind)
        );
        Assert.Equal([7], read.WarningLines(WarningCodes.DuplicateUrl));
    }

    [Fact]
    public void A_sitemap_starts_below_the_base_path_and_keeps_other_hosts_apart()
    {
        var read = Imported.From(
            "<urlset><url><loc>https://cafe.example/app/</loc></url><url><loc>https://cafe.example/app/a</loc></url><url><loc>https://blog.example/a</loc></url></urlset>",
            new() { SiteBaseUrl = "https://cafe.example/app" }
        );

        Assert.Equal(("A blog.example(A)", null), (read.Outline, read.Report.BaseUrl));
        Assert.Equal(["/app/a", "https://blog.example/a"], read.Nodes.Select(node => node.Url).OfType<string>());
    }

    [Fact]
    public void An_index_needs_its_files_in_the_zip()
    {
        const string Index =
            "<sitemapindex><sitemap><loc>https://cafe.example/maps/1.xml.gz</loc></sitemap>\n<sitemap><loc>https://cafe.example/2.xml</loc></sitemap></sitemapindex>";
        var read = Imported.From(
            Packed.Zip([("sitemap.xml", Encoding.UTF8.GetBytes(Index)), ("1.xml.gz", Packed.Gzip(Samples.SitemapXml))])
        );

        Assert.Equal(7, read.Nodes.Count);
        Assert.Equal([2], read.WarningLines(WarningCodes.MissingInclude));
        Assert.Contains("in one zip", Imported.Refusal(Index).Message);
    }

    [Fact]
    public void The_taxonomys_number_is_the_id()
    {
        Assert.Equal(
            [("12", "Tea - loose", "7"), ("7", "Drinks", null)],
            Imported.From(Samples.Taxonomy).Categories.Select(each => (each.Id, each.Name, each.ParentId))
        );
        Assert.Equal(
            ["drinks", "drinks.tea"],
            Imported.From("Drinks\nDrinks > Tea", new() { Format = "taxonomy" }).Categories.Select(each => each.Id)
        );
        Assert.Equal("1", Imported.From("1 - The\u0301\n2 - Thé > Vert").Categories[1].ParentId);
        Assert.StartsWith("Line 2: The parent 'Food'", Imported.Refusal("1 - Drinks\n2 - Food > Cake\n").Message);
    }

    [Fact]
    public void WooCommerce_nests_categories_and_skips_variations()
    {
        var read = Imported.From(Samples.WooCommerce);
        var (mug, pot) = (read.Products[0], read.Products[1]);

        Assert.Equal(("woocommerce", 2), (read.Report.Format, read.Products.Count));
        Assert.Equal(
            [("Kitchen", null), ("Cups, mugs", "kitchen"), ("Gifts", null)],
            read.Categories.Select(each => (each.Name, each.ParentId))
        );
        Assert.Equal(("Mug & lid", "Holds tea", read.Categories[1].Id), (mug.Name, mug.Description, mug.CategoryId));
        Assert.Equal(["gifts", "kitchen"], mug.AlsoIn!);
        Assert.Equal((null, "draft", "*"), (pot.CategoryId, pot.Roles!.Single(), pot.HiddenIn!.Single()));
    }

    [Fact]
    public void Shopify_goes_by_handle() =>
        Assert.Equal(
            [("mug", "kitchen.cups", null), ("pot", "crockery", "unpublished"), ("jar", null, "archived")],
            Imported.From(Samples.Shopify).Products.Select(each => (each.Id, each.CategoryId, each.Roles?.Single()))
        );

    [Fact]
    public void A_shopify_product_without_a_title_is_no_variation() =>
        Assert.StartsWith("Line 2: The cell in the column 'Title'", Imported.Refusal("Handle,Title\nmug,").Message);

    [Theory]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 3", "Line 1: formatVersion is '3'")]
    [InlineData("\"formatVersion\": 1,", "", "Line 1: formatVersion is missing")]
    [InlineData("\"roles\"", "\"role\"", "Line 3: 'role'")]
    [InlineData("\"products\"", "\"product\"", "Line 5: The member 'product'")]
    [InlineData("\"name\": \"Tea\"", "\"name\" \"Tea\"", "Line 4: The JSON is malformed")]
    [InlineData("\"/faq\"", "\"javascript:x\"", "Line 3: url")]
    [InlineData("\"depth\": 2", "\"depth\": -2", "Line 2: menus.top.depth")]
    public void Faults_in_json_name_their_line(string good, string bad, string start) =>
        Assert.StartsWith(start, Imported.Refusal(Samples.Json.Replace(good, bad)).Message);

    [Fact]
    public void Json_is_read_across_the_ends_of_its_buffer()
    {
        var products = Enumerable.Range(1, 5_000).Select(id => $$"""{"id":"{{id}}","name":"Théière {{id}}"}""");
        var read = Imported.From($"{{\"formatVersion\":1,\"products\":[\n{string.Join(",\n", products)}]}}");

        Assert.Equal(Enumerable.Range(2, 5_000), read.Rows.Select(row => row.FileLine.Line));
    }
}
