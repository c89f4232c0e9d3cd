using System.IO.Compression;
using static SiteMapService.Tests.Transfer.Importing;

namespace SiteMapService.Tests.Transfer;

[Collection(nameof(SharedService))]
public class MergeTests(ServiceFixture fixture)
{
    private const string Categories = "CategoryID,CategoryName,ParentID\n2,Green,1\n1,Tea,0\n3,Coffee,\n";
    private const string Products = "ProductID,ProductName,CategoryID\n7,Sencha,2.0\n8,Moka,3\n9,Spoon,0\n";

    private static readonly object Replace = new { mode = "replace" };

    [Fact]
    public async Task A_catalogue_is_served_at_once_and_the_same_file_again_changes_nothing()
    {
        var site = await CatalogueAsync();
        var version = (await site.Anonymous.GetAsync("/root")).Version;
        var again = site.ImportAsync(Products);

        Assert.Equal("Home > Tea > Green > Sencha", await site.TrailAsync("/products/7"));
        Assert.Equal("Home > Uncategorized > Spoon", await site.TrailAsync("/products/9"));
        Assert.Equal(((0, 0, 0, 3), version), (await again.CountsAsync(), (await again).Version));
        Assert.Equal(
            ("csv", "utf-8", "ProductName"),
            (
                (string?)(await again).Json["format"],
                (string?)(await again).Json["encoding"],
                (string?)(await again).Json["columns"]!["products"]!["name"]
            )
        );
    }

    [Fact]
    public async Task Zero_is_a_parent_where_a_row_has_that_id()
    {
        var site = await fixture.NewSiteAsync();
        (await site.ImportAsync("id,name,parent\n0,All,0\n01,Tea,0")).Ok();

        Assert.Equal("Home > All > Tea", await site.TrailAsync("/categories/01"));
    }

    [Fact]
    public async Task A_merge_keeps_what_the_file_does_not_state()
    {
        var site = await CatalogueAsync();
        await site.WriteAsync(
            "PATCH",
            "/products/7",
            new
            {
                roles = new[] { "Trade" },
                description = "Steamed",
                attributes = new { a = "1", b = "2" },
            }
        );

        Assert.Equal((0, 1, 0, 0), await site.ImportAsync("id,name\n7,Gyokuro").CountsAsync());
        Assert.Equal(
            (0, 1, 0, 0),
            await site.ImportAsync("ProductID,Name,Description,attributes.b,attributes.c\n7,Gyokuro,,,3").CountsAsync()
        );
        Assert.Equal(
            """{"categoryId":"2","id":"7","name":"Gyokuro","roles":["Trade"],"position":0,"attributes":{"a":"1","c":"3"}}""",
            (await site.Admin.GetAsync("/products/7")).Text
        );
    }

    [Fact]
    public async Task Ids_that_could_be_of_either_kind_need_a_format()
    {
        var site = await CatalogueAsync();

        (await site.ImportAsync("id,name\n1,Tea\n7,Sencha")).IsProblem(400, "invalid-file", "Line 1", "format");
    }

    [Fact]
    public async Task Publishing_takes_away_only_the_role_of_the_state()
    {
        var site = await CatalogueAsync();
        await site.WriteAsync("PATCH", "/products/7", new { roles = new[] { "Trade" } });
        const string Drafts = "ProductID,Name,Status\n7,Sencha,draft\n8,Moka,draft";

        Assert.Equal((0, 2, 0, 0), await site.ImportAsync(Drafts).CountsAsync());
        Assert.Equal((0, 0, 0, 2), await site.ImportAsync(Drafts).CountsAsync());
        Assert.Null(await site.TrailAsync("/products/8"));
        (await site.ImportAsync(Drafts.Replace("draft", "active"))).Ok();
        Assert.Equal(
            ("[\"Trade\"]", null),
            (await site.FieldAsync("/products/7", "roles"), await site.FieldAsync("/products/8", "roles"))
        );
    }

    [Fact]
    public async Task Siblings_follow_the_file_and_a_new_line_changes_no_other_row()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("first");
        Assert.Equal((2, 0, 0, 1), await site.ImportAsync(Pages("ac")).CountsAsync());
        await site.AddAsync("last");

        Assert.Equal((0, 0, 0, 3), await site.ImportAsync(Pages("ac")).CountsAsync());
        Assert.Equal((1, 0, 0, 3), await site.ImportAsync(Pages("abc")).CountsAsync());
        Assert.Equal("first a b c last", await site.OutlineAsync());
    }

    [Fact]
    public async Task After_any_run_of_replaces_the_order_is_the_last_files()
    {
        var (site, random) = (await fixture.NewSiteAsync(), new Random(5));
        for (var round = 0; round < 12; round++)
        {
            var letters = string.Concat(
                "abcdefghijklmnopqrstuvwxyz".OrderBy(_ => random.Next()).Take(random.Next(1, 27))
            );
            (await site.ImportAsync(Pages(letters), Replace)).Ok();

            Assert.Equal(string.Join(' ', letters.ToCharArray()), await site.OutlineAsync());
            Assert.Equal((0, 0, 0, letters.Length + 1), await site.ImportAsync(Pages(letters), Replace).CountsAsync());
        }
    }

    [Fact]
    public async Task A_heading_that_gets_a_url_becomes_a_page_but_an_area_stays()
    {
        var site = await fixture.NewSiteAsync();
        (await site.ImportAsync("key,title,url\na,A,\nb,B,")).Ok();
        await site.WriteAsync("PATCH", "/nodes/b", new { kind = "area" });
        (await site.ImportAsync("key,title,url\na,A,/a\nb,B,/b")).Ok();

        Assert.Equal(
            ("\"page\"", "\"area\""),
            (await site.FieldAsync("/nodes/a", "kind"), await site.FieldAsync("/nodes/b", "kind"))
        );
    }

    [Fact]
    public async Task A_parent_and_its_child_can_change_places_and_a_changed_url_redirects()
    {
        var site = await fixture.NewSiteAsync();
        (await site.ImportAsync("key,parent,title,url\na,,A,/a\nb,a,B,/b")).Ok();
        (await site.ImportAsync("key,parent,title,url\na,c,A,/new\nc,b,C,/c\nb,,B,/b")).Ok();

        Assert.Equal("b(c(a))", await site.OutlineAsync());
        Assert.Equal("/new", (string?)(await site.ReadAsync("/page", new { url = "/a" }))["location"]);
    }

    [Fact]
    public async Task Replace_deletes_only_from_collections_that_the_file_holds_and_never_a_product_along()
    {
        var site = await CatalogueAsync();
        await site.AddAsync("faq");

        Assert.Equal((0, 0, 2, 1), await site.ImportAsync("CategoryID,Name\n3,Coffee", Replace).CountsAsync());
        Assert.Equal("faq category:3(product:8) uncategorized(product:7 product:9)", await site.OutlineAsync());
        Assert.Equal((0, 0, 2, 1), await site.ImportAsync("ProductID,Name,Category\n8,Moka,3", Replace).CountsAsync());
    }

    [Fact]
    public async Task Replace_does_not_lift_a_restriction()
    {
        var site = await CatalogueAsync();
        await site.WriteAsync("PATCH", "/categories/1", new { roles = new[] { "Trade" } });

        (await site.ImportAsync("CategoryID,Name\n3,Beans", Replace)).IsProblem(409, "would-lift-restriction", "'7'");
        Assert.Equal("Home > Coffee > Moka", await site.TrailAsync("/products/8"));
    }

    [Fact]
    public async Task A_shop_export_brings_its_categories()
    {
        var site = await fixture.NewSiteAsync();
        const string Export =
            "ID,Type,Name,Published,Visibility in catalog,Categories\n1,simple,Mug,1,visible,\"Home > Cups, Gifts\"\n2,simple,Pot,1,hidden,Home";

        Assert.Equal((5, 0, 0, 0), await site.ImportAsync(Export).CountsAsync());
        Assert.Equal((0, 0, 0, 5), await site.ImportAsync(Export, Replace).CountsAsync());
        Assert.Equal(
            "category:gifts(product:1) category:home(category:home.cups(product:1))",
            await site.MenuAsync(new { depth = 3 })
        );
    }

    [Fact]
    public async Task A_category_that_products_name_gives_way_to_its_own_row()
    {
        var site = await fixture.NewSiteAsync();
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (
                var (name, text) in new[]
                {
                    ("a.csv", "ProductID,Name,CategoryID,CategoryName\n7,Sencha,2,Named\n8,Cup,4,Cups"),
                    ("b.csv", Categories),
                }
            )
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                await writer.WriteAsync(text);
            }
        }

        Assert.Equal((6, 0, 0, 0), await site.Admin.SendAsync("POST", "/import", packed.ToArray()).CountsAsync());
        Assert.Equal(
            ("Home > Tea > Green > Sencha", "Home > Cups > Cup"),
            (await site.TrailAsync("/products/7"), await site.TrailAsync("/products/8"))
        );
    }

    [Fact]
    public async Task A_dry_run_lists_the_changes_and_makes_none()
    {
        var site = await CatalogueAsync();
        var before = await site.OutlineAsync();
        var result = (
            await site.ImportAsync(
                "ProductID,Name,CategoryID\n7,Bancha,1\n8,Moka,3\n10,Cup,",
                new { mode = "replace", dryRun = true }
            )
        )
            .Ok()
            .Json;

        Assert.Equal(
            ["create product:10 Cup ", "update product:7 Bancha [\"categoryId\",\"name\"]", "delete product:9 Spoon "],
            result["changes"]!
                .AsArray()
                .Select(change =>
                    $"{change!["action"]} {change["key"]} {change["title"]} {change["fields"]?.ToJsonString()}"
                )
        );
        Assert.Equal(before, await site.OutlineAsync());
    }

    [Fact]
    public async Task A_dry_runs_list_is_bounded()
    {
        var site = await fixture.NewSiteAsync();
        var result = (
            await site.ImportAsync(
                "ProductID,Name\n" + string.Concat(Enumerable.Range(1, 300).Select(id => $"{id},P\n")),
                new { dryRun = true }
            )
        )
            .Ok()
            .Json;

        Assert.Equal(
            (300, 200, true),
            ((int)result["created"]!, result["changes"]!.AsArray().Count, (bool)result["moreChanges"]!)
        );
    }

    private async Task<Site> CatalogueAsync()
    {
        var site = await fixture.NewSiteAsync();
        Assert.Equal((3, 0, 0, 0), await site.ImportAsync(Categories).CountsAsync());
        Assert.Equal((3, 0, 0, 0), await site.ImportAsync(Products).CountsAsync());
        return site;
    }
}
