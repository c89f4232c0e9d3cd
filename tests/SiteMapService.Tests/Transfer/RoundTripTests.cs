namespace SiteMapService.Tests.Transfer;

[Collection(nameof(SharedService))]
public class RoundTripTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("json")]
    [InlineData("websitemap")]
    [InlineData("csv")]
    public async Task The_nodes_import_into_another_site_as_the_same_tree(string format)
    {
        var site = await fixture.NewSiteAsync();
        var copy = new Site(fixture.Service, site.Name + "-copy");
        await site.WriteAsync("PUT", "/nodes/root", new { title = "Start" });
        await site.AddAsync(
            "news",
            "/news",
            fields: new
            {
                kind = "area",
                sort = "created",
                sortDescending = true,
                localNavigation = "siblings",
            }
        );
        await site.AddAsync("z-older", "/z", "news", new { title = "=SUM(A1)", position = 50 });
        await site.AddAsync(
            "a-newer",
            null,
            "news",
            new
            {
                roles = new[] { "@", "a,b" },
                attributes = new { icon = "x" },
                position = 5,
            }
        );
        await site.AddAsync("m-newest", "https://other.example/", "news", new { kind = "link", position = 5 });
        await site.AddAsync("0", "/zero");
        await site.AddAsync("below", "/below", "0");
        var export = (await site.Admin.GetAsync("/export", new { format })).Ok();
        (await copy.Admin.SendAsync("POST", "/import", export.Body)).Ok();

        Assert.Equal("news(m-newest a-newer z-older) 0(below)", await copy.OutlineAsync());
        Assert.Equal((await site.EverythingAsync()).ToJsonString(), (await copy.EverythingAsync()).ToJsonString());
        Assert.Equal(export.Text, (await copy.Admin.GetAsync("/export", new { format })).Text);

        // JSON also holds the redirect from the URL that the root lost.
        Assert.Equal(
            (0, 0, 0, format == "json" ? 8 : 7),
            await site.Admin.SendAsync("POST", "/import", export.Body).CountsAsync()
        );
    }

    [Fact]
    public async Task Json_is_the_whole_site_without_loss()
    {
        var site = await fixture.NewSiteAsync(
            new
            {
                baseUrl = "https://tea.example/app",
                language = "de",
                catalog = new { productUrl = "~/p/{path}/{slug}" },
            }
        );
        await site.AddAsync("shop", "~/shop");
        await site.WriteAsync(
            "PATCH",
            "",
            new { catalog = new { parentKey = "shop" }, menus = new { footer = (object?)null } }
        );
        await site.WriteAsync("PUT", "/categories/1", new { name = "Tea" });
        await site.WriteAsync(
            "PUT",
            "/categories/2",
            new
            {
                name = "Green",
                parentId = "1",
                position = 3,
            }
        );
        await site.WriteAsync(
            "PUT",
            "/products/7",
            new
            {
                name = "Sencha",
                categoryId = "2",
                alsoIn = new[] { "1" },
                hiddenIn = new[] { "top" },
            }
        );
        await site.AddAsync("guide", "~/guide", "category:2");
        await site.WriteAsync("PATCH", "/categories/1", new { slug = "leaves" });
        await site.WriteAsync(
            "POST",
            "/redirects",
            new
            {
                from = "/old",
                toKey = "guide",
                keepQuery = true,
            }
        );
        var export = (await site.Admin.GetAsync("/export")).Ok();
        var copy = new Site(fixture.Service, site.Name + "-copy");
        (await copy.Admin.SendAsync("POST", "/import", export.Body)).Ok();

        Assert.Equal(2, (int)export.Json["formatVersion"]!);
        Assert.Equal(export.Text, (await copy.Admin.GetAsync("/export")).Text);
        Assert.Equal((await site.EverythingAsync()).ToJsonString(), (await copy.EverythingAsync()).ToJsonString());
        Assert.Equal(
            "/app/p/leaves/green/sencha",
            (string?)(await copy.ReadAsync("/page", new { url = "/app/p/tea/green/sencha" }))["location"]
        );
        Assert.Equal(
            (await copy.Anonymous.GetAsync("/root")).Version,
            (await copy.Admin.SendAsync("POST", "/import", export.Body)).Ok().Version
        );
    }

    [Fact]
    public async Task A_site_without_a_base_url_takes_the_host_of_a_sitemap()
    {
        var site = await fixture.NewSiteAsync();
        (await site.ImportAsync("<urlset><url><loc>https://tea.example/green/sencha</loc></url></urlset>")).Ok();

        Assert.Equal("\"https://tea.example\"", await site.FieldAsync("", "baseUrl"));
        Assert.Equal("Home > Green > Sencha", await site.TrailAsync("https://tea.example/green/sencha"));
    }
}
