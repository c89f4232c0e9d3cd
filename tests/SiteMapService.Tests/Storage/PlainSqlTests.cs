using Npgsql;

namespace SiteMapService.Tests.Storage;

[Collection(nameof(SharedService))]
public class PlainSqlTests(ServiceFixture fixture)
{
    private const string Rows = """
        INSERT INTO sitemap.categories (site, id, name, parent_id) VALUES ('SITE', '1', 'Tea', NULL), ('SITE', '2', 'Green', '1'), ('SITE', '3', 'Gifts', NULL), ('SITE', '4', 'Guides', NULL);
        INSERT INTO sitemap.products (site, id, name, category_id, also_in) VALUES ('SITE', '7', 'Sencha', '2', '{3}');
        INSERT INTO sitemap.nodes (site, key, title, url, parent_key) VALUES ('SITE', 'z', 'Z', '/z', 'root'), ('SITE', 'faq', 'FAQ', '/faq', 'root'), ('SITE', 'sub', 'Sub', '/sub', 'faq'), ('SITE', 'guide', 'G', '/g', 'category:4')
        """;

    [Fact]
    public async Task Rows_written_by_sql_reach_the_cache()
    {
        var site = await FilledSiteAsync();
        Assert.Equal(
            "z faq(sub) category:3(product:7) category:4(guide) category:1(category:2(product:7))",
            await site.OutlineAsync()
        );
        await RunAsync(site, "UPDATE sitemap.products SET name = 'Matcha', category_id = '1' WHERE site = 'SITE'");
        await Eventually.EqualAsync("Home > Tea > Matcha", () => site.TrailAsync("/products/7"));
        await RunAsync(site, "DELETE FROM sitemap.products WHERE site = 'SITE'");
        await Eventually.EqualAsync(null, () => site.TrailAsync("/products/7"));
    }

    [Theory]
    [InlineData("UPDATE sitemap.categories SET parent_id = '2' WHERE site = 'SITE' AND id = '1'")]
    [InlineData("UPDATE sitemap.nodes SET parent_key = 'sub' WHERE site = 'SITE' AND key = 'faq'")]
    [InlineData(
        "INSERT INTO sitemap.nodes (site, key, title, parent_key) VALUES ('SITE', 'a', 'a', 'b'), ('SITE', 'b', 'b', 'a')"
    )]
    [InlineData("UPDATE sitemap.sites SET catalog_parent_key = 'guide' WHERE name = 'SITE'")]
    [InlineData("UPDATE sitemap.sites SET catalog_parent_key = 'none' WHERE name = 'SITE'")]
    [InlineData("UPDATE sitemap.nodes SET parent_key = 'category:9' WHERE site = 'SITE' AND key = 'faq'")]
    [InlineData("UPDATE sitemap.nodes SET key = 'other' WHERE site = 'SITE' AND key = 'faq'")]
    [InlineData("UPDATE sitemap.nodes SET kind = 'mount', mount_site = 'hr' WHERE site = 'SITE' AND key = 'faq'")]
    [InlineData("UPDATE sitemap.products SET also_in = '{9}' WHERE site = 'SITE'")]
    [InlineData("UPDATE sitemap.products SET roles = '{NULL}' WHERE site = 'SITE'")]
    [InlineData("UPDATE sitemap.products SET attributes = '{\"a\": 1}' WHERE site = 'SITE'")]
    [InlineData("UPDATE sitemap.products SET name = repeat('x', 501) WHERE site = 'SITE'")]
    [InlineData("DELETE FROM sitemap.nodes WHERE site = 'SITE' AND key = 'faq'")]
    [InlineData("DELETE FROM sitemap.nodes WHERE site = 'SITE'")]
    [InlineData("DELETE FROM sitemap.categories WHERE site = 'SITE' AND id = '2'")]
    [InlineData("DELETE FROM sitemap.categories WHERE site = 'SITE' AND id = '3'")]
    [InlineData("DELETE FROM sitemap.categories WHERE site = 'SITE' AND id = '4'")]
    [InlineData("INSERT INTO sitemap.products (site, id, name) VALUES ('no-such-site', '1', 'x')")]
    [InlineData(
        "INSERT INTO sitemap.nodes (site, key, title, parent_key) SELECT 'SITE', 'n' || n, 'n', CASE n WHEN 1 THEN 'root' ELSE 'n' || n - 1 END FROM generate_series(1, 65) n"
    )]
    public async Task The_database_refuses_what_the_api_would(string sql)
    {
        var site = await FilledSiteAsync();
        Assert.StartsWith("23", (await Assert.ThrowsAsync<PostgresException>(() => RunAsync(site, sql))).SqlState);
    }

    [Fact]
    public async Task A_move_counts_the_depth_of_the_whole_branch()
    {
        var site = await FilledSiteAsync();
        await RunAsync(
            site,
            "INSERT INTO sitemap.nodes (site, key, title, parent_key) SELECT 'SITE', 'n' || n, 'n', CASE n WHEN 1 THEN 'root' ELSE 'n' || n - 1 END FROM generate_series(1, 64) n"
        );
        (await site.Admin.SendAsync("POST", "/nodes/faq/move", new { parentKey = "n63" })).IsProblem(
            400,
            "too-deep",
            "64",
            "sub"
        );
        await site.WriteAsync("POST", "/nodes/faq/move", new { parentKey = "n62" });
        Assert.Equal(65, (await site.TrailAsync("/sub"))!.Split(" > ").Length);
    }

    [Theory]
    [InlineData("READ COMMITTED", "23514")]
    [InlineData("REPEATABLE READ", "40001")]
    public async Task Two_transactions_cannot_each_make_half_of_a_cycle(string isolation, string state)
    {
        var site = await FilledSiteAsync();
        await using var first = await Sql.OpenAsync(fixture.ConnectionString);
        await using var second = await Sql.OpenAsync(fixture.ConnectionString);
        await first.ExecuteAsync(
            $"BEGIN; UPDATE sitemap.nodes SET parent_key = 'z' WHERE site = '{site.Name}' AND key = 'faq'"
        );
        var other = second.ExecuteAsync(
            $"BEGIN ISOLATION LEVEL {isolation}; UPDATE sitemap.nodes SET parent_key = 'sub' WHERE site = '{site.Name}' AND key = 'z'"
        );
        await Eventually.TrueAsync(() =>
            first.ScalarAsync<bool>("SELECT cardinality(pg_blocking_pids($1)) > 0", second.ProcessID)
        );
        await first.ExecuteAsync("COMMIT");
        Assert.Equal(state, (await Assert.ThrowsAsync<PostgresException>(() => other)).SqlState);
    }

    [Fact]
    public async Task A_refused_scheme_or_a_spoilt_menu_from_sql_is_never_served()
    {
        var site = await FilledSiteAsync();
        await RunAsync(
            site,
            """
            UPDATE sitemap.nodes SET url = 'javascript:x()', title = 'Changed' WHERE site = 'SITE' AND key = 'faq';
            UPDATE sitemap.sites SET menus = menus || '{"top": {"depth": "two"}}' WHERE name = 'SITE'
            """
        );
        await Eventually.EqualAsync("Home > Changed > Sub", () => site.TrailAsync("/sub"));
        Assert.Null((await site.ReadAsync("/current", new { key = "faq" }))["node"]!["url"]);
        (await site.Anonymous.GetAsync("/menu?name=top")).IsProblem(400, "invalid-option", "footer, side");
    }

    [Fact]
    public async Task A_writer_needs_rights_on_its_own_table_only()
    {
        var site = await FilledSiteAsync();
        await RunAsync(
            site,
            """
            CREATE ROLE SITE; GRANT USAGE ON SCHEMA sitemap TO SITE; GRANT SELECT, UPDATE ON sitemap.products TO SITE;
            SET ROLE SITE; UPDATE sitemap.products SET name = 'Bancha', url = '/bancha' WHERE products.id = '7' AND name = 'Sencha' AND products.site = 'SITE'
            """
        );
        await Eventually.EqualAsync("Home > Tea > Green > Bancha", () => site.TrailAsync("/bancha"));
    }

    private Task RunAsync(Site site, string sql) => fixture.SqlAsync(sql.Replace("SITE", site.Name));

    private async Task<Site> FilledSiteAsync()
    {
        var site = await fixture.NewSiteAsync();
        await RunAsync(site, Rows);
        await site.ReadAsync("/root", new { minVersion = 2 });
        return site;
    }
}
