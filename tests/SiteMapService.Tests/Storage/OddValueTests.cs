using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.Storage;

/// <summary>Values that the database accepts and .NET does not. Each costs its own row at most.</summary>
[Collection(nameof(SharedService))]
public class OddValueTests(ServiceFixture fixture)
{
    private static readonly string[] Reads =
    [
        "",
        "/nodes",
        "/categories",
        "/products",
        "/redirects",
        "/export",
        "/export?format=csv",
        "/export?format=websitemap",
        "/sitemap.xml",
        "/status",
        "/page?url=/about&menus=top",
    ];

    [Theory]
    [InlineData("55000-01-01")]
    [InlineData("4000-01-01 BC")]
    public async Task A_far_time_in_any_column_stops_nothing_and_is_named(string time)
    {
        var site = await ShopAsync();
        (await site.Admin.GetAsync("/status")).Ok();
        var times = $"created_at = '{time}', updated_at = '{time}', last_modified = '{time}'";

        await SqlAsync(
            site,
            $"""
            UPDATE sitemap.nodes SET {times} WHERE site = @site AND key = 'other';
            UPDATE sitemap.categories SET {times} WHERE site = @site;
            UPDATE sitemap.products SET {times} WHERE site = @site;
            UPDATE sitemap.sites SET created_at = '{time}' WHERE name = @site;
            INSERT INTO sitemap.redirects (site, id, from_url, to_key, former_until)
            VALUES (@site, 'old', '/old', 'about', '2020-01-01');
            UPDATE sitemap.redirects SET former_until = '{time}' WHERE site = @site;
            """
        );

        await AssertWorksAsync(site);
        await Eventually.EqualAsync("bad-time other, bad-time category:1, bad-time product:7, bad-time old", () =>
            ProblemsAsync(site)
        );
        await site.WriteAsync("DELETE", "/products/7");
        Assert.DoesNotContain("product:7", await ProblemsAsync(site));
    }

    [Theory]
    [InlineData("visible_from = 'infinity'", "\"9999-12-31T23:59:59.999999Z\"", "visibleFrom")]
    [InlineData("visible_from = '55000-01-01'", "\"9999-12-31T23:59:59.999999Z\"", "visibleFrom")]
    [InlineData("visible_until = '-infinity'", "\"0001-01-01T00:00:00Z\"", "visibleUntil")]
    [InlineData("visible_until = '4000-01-01 BC'", "\"0001-01-01T00:00:00Z\"", "visibleUntil")]
    public async Task A_far_publish_time_still_hides_its_row(string change, string read, string field)
    {
        var site = await ShopAsync();

        await SqlAsync(site, $"UPDATE sitemap.products SET {change} WHERE site = @site");

        await AssertWorksAsync(site);
        Assert.Equal(read, await site.FieldAsync("/products/7", field));
        var export = await site.Admin.GetAsync("/export");
        await (await fixture.NewSiteAsync()).WriteAsync("POST", "/import", export.Body);
    }

    [Theory]
    [InlineData("""menus = menus || '{"odd": [1]}'""")]
    [InlineData("""menus = menus || '{"odd": {"depth": 1e400}}'""")]
    [InlineData("""menus = menus || '{"odd": {"limit": 0}}'""")]
    [InlineData("""menus = menus || '{"odd": {"exclude": [null]}}'""")]
    [InlineData("""menus = menus || jsonb_build_object('odd', (repeat('[', 500) || repeat(']', 500))::jsonb)""")]
    [InlineData("""language = 'en', languages = '[null, 1, {"tag": "de", "colour": 1}]'""")]
    [InlineData("""language = 'en', languages = '[{"tag": "de"}, {"tag": "DE", "title": "x"}]'""")]
    [InlineData("""language = 'en', languages = '[{"tag": "de", "fallback": "de"}]'""")]
    public async Task Odd_json_costs_its_menu_or_language_and_is_named(string change)
    {
        var site = await ShopAsync();

        await SqlAsync(site, $"UPDATE sitemap.sites SET {change} WHERE name = @site");

        await AssertWorksAsync(site);
        Assert.StartsWith("bad-setting", await ProblemsAsync(site));
        await site.WriteAsync("PATCH", "", new { title = "Mended" });
        Assert.Equal("", await ProblemsAsync(site));
    }

    [Fact]
    public async Task A_far_time_on_a_key_cuts_nobody_off()
    {
        var site = await ShopAsync();
        var body = new { role = "reader", sites = new[] { site.Name } };
        var key = (await fixture.Service.Admin.SendAsync("POST", "/api/v1/keys", body)).Ok().Json;

        await fixture.SqlAsync(
            "UPDATE sitemap.api_keys SET created_at = '55000-01-01' WHERE id = $1",
            (string)key["id"]!
        );

        (await fixture.Service.Admin.GetAsync("/api/v1/keys")).Ok();
        (await fixture.Service.Admin.SendAsync("DELETE", $"/api/v1/keys/{key["id"]}")).Ok();
        await AssertWorksAsync(site);
    }

    private static async Task<string> ProblemsAsync(Site site)
    {
        var problems = (await site.Admin.GetAsync("/status")).Ok().Json["problems"]?.AsArray() ?? [];
        return string.Join(", ", problems.Select(problem => $"{problem!["code"]} {problem["key"]}"));
    }

    private static async Task AssertWorksAsync(Site site)
    {
        await site.WriteAsync("PATCH", "/nodes/about", new { title = "Us" });
        Assert.Equal("Home > Us", await site.TrailAsync("/about"));
        foreach (var path in Reads)
        {
            Assert.Null((await site.Admin.GetAsync(path)).Ok().Header("SiteMap-Stale"));
        }
    }

    private Task SqlAsync(Site site, string sql) => fixture.SqlAsync(sql.Replace("@site", $"'{site.Name}'"));

    private async Task<Site> ShopAsync()
    {
        var site = await fixture.NewSiteAsync(new { baseUrl = "https://shop.example" });
        await site.AddAsync("about", "/about");
        await site.AddAsync("other", "/other");
        await site.WriteAsync("PUT", "/categories/1", new { name = "Tea" });
        await site.WriteAsync("PUT", "/products/7", new { name = "Sencha", categoryId = "1" });
        await site.ReadAsync("/root");
        return site;
    }
}
