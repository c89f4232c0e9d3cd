namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class AutomaticRedirectTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_nodes_old_urls_lead_to_the_newest_in_one_hop_until_it_is_hidden_or_deleted()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/one");
        await fixture.SqlAsync("UPDATE sitemap.nodes SET url = '/two' WHERE site = $1 AND key = 'a'", site.Name);
        await site.WriteAsync("PATCH", "/nodes/a", new { url = "/three" });
        Assert.Equal("/three /three 200", await AnswersAsync(site, "/one", "/two", "/three"));
        await site.AddAsync("b", "/two");
        await site.WriteAsync("PATCH", "/nodes/a", new { roles = new[] { "Staff" } });
        Assert.Equal("404 200", await AnswersAsync(site, "/one", "/two"));
        Assert.Equal(301, (int)(await site.As("Staff").GetAsync("/page?url=/one")).Json["status"]!);
        await site.WriteAsync("DELETE", "/nodes/a");
        Assert.Equal(404, (int)(await site.As("Staff").GetAsync("/page?url=/one")).Json["status"]!);
    }

    [Fact]
    public async Task A_changed_pattern_redirects_with_its_values_and_a_changed_link_does_not()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("order", "/orders/{id}");
        await site.AddAsync("link", "/elsewhere", fields: new { kind = "link" });
        await site.WriteAsync("PATCH", "/nodes/order", new { url = "/account/orders/{id}" });
        await site.WriteAsync("PATCH", "/nodes/link", new { url = "/other" });
        Assert.Equal("/account/orders/7 404", await AnswersAsync(site, "/orders/7", "/elsewhere"));
    }

    [Fact]
    public async Task Every_url_that_a_product_ever_had_leads_to_it_and_no_other()
    {
        var site = await CatalogAsync();
        await site.WriteAsync("PATCH", "/categories/top", new { name = "Teas" });
        await site.WriteAsync("PATCH", "/products/1", new { name = "Matcha" });
        await site.WriteAsync("PATCH", "/categories/sub", """{"parentId": null}""");
        await site.WriteAsync("DELETE", "/categories/top");
        await site.WriteAsync("PATCH", "", new { catalog = new { productUrl = "/item?id={id}" } });
        await site.WriteAsync("PATCH", "/products/1", new { name = "Bancha", url = "/special" });
        Assert.Equal(
            "/special /special /special /special /special 404 404 /c/green 404",
            await AnswersAsync(
                site,
                "/p/tea/green/sencha",
                "/p/teas/green/sencha",
                "/p/teas/green/matcha",
                "/p/green/matcha",
                "/item?id=1",
                "/p/tea/green/matcha",
                "/p/green/bancha",
                "/c/tea/green",
                "/c/tea"
            )
        );

        await using var other = await Service.StartAsync(Service.Settings(fixture.ConnectionString));
        Assert.Equal("/special /c/green", await AnswersAsync(site.On(other), "/p/tea/green/sencha", "/c/teas/green"));
    }

    [Fact]
    public async Task Renaming_a_category_writes_one_redirect_which_can_be_listed_disabled_and_deleted()
    {
        var site = await CatalogAsync();
        await fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name, category_id) SELECT $1, 'p' || n, 'P' || n, 'sub' FROM generate_series(1, 1000) n",
            site.Name
        );
        await site.WriteAsync("PATCH", "/categories/top", new { slug = "chai" });
        var redirect = Assert.Single((await site.Admin.GetAsync("/redirects")).Json["items"]!.AsArray())!;
        Assert.Equal(
            ("/c/tea", "category:top", true),
            ((string?)redirect["from"], (string?)redirect["toKey"], (bool)redirect["automatic"]!)
        );

        foreach (
            var (method, body, expected) in new (string, object?, string)[]
            {
                ("PATCH", new { disabled = true }, "404"),
                ("PUT", redirect, "/p/chai/green/p77"),
                ("DELETE", null, "404"),
            }
        )
        {
            await site.WriteAsync(method, $"/redirects/{redirect["id"]}", body);
            Assert.Equal(expected, await AnswersAsync(site, "/p/tea/green/p77"));
        }
    }

    [Fact]
    public async Task A_rename_that_changes_no_url_writes_no_redirect()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/products/1", new { name = "Old" });
        await site.WriteAsync("PATCH", "/products/1", new { name = "New" });
        Assert.Empty((await site.Admin.GetAsync("/redirects")).Json["items"]!.AsArray());
    }

    [Fact]
    public async Task A_changed_base_path_redirects_every_relative_url()
    {
        var site = await fixture.NewSiteAsync(new { baseUrl = "https://shop.example/old" });
        await site.AddAsync("a", "~/a");
        await site.WriteAsync("PUT", "/products/1", new { name = "P" });
        await site.WriteAsync("PATCH", "", new { baseUrl = "https://shop.example/new" });
        Assert.Equal(
            "/new/a /new/products/1 /new/ 404",
            await AnswersAsync(site, "/old/a", "/old/products/1", "/old", "/old/none")
        );
    }

    /// <summary>For each URL, its location or else its status.</summary>
    private static async Task<string> AnswersAsync(Site site, params string[] urls) =>
        string.Join(
            ' ',
            (await Task.WhenAll(urls.Select(url => site.ReadAsync("/page", new { url })))).Select(page =>
                page["location"] ?? page["status"]
            )
        );

    private async Task<Site> CatalogAsync()
    {
        var site = await fixture.NewSiteAsync(
            new { catalog = new { categoryUrl = "/c/{path}", productUrl = "/p/{path}/{slug}" } }
        );
        await site.WriteAsync("PUT", "/categories/top", new { name = "Tea" });
        await site.WriteAsync("PUT", "/categories/sub", new { name = "Green", parentId = "top" });
        await site.WriteAsync("PUT", "/products/1", new { name = "Sencha", categoryId = "sub" });
        return site;
    }
}
