namespace SiteMapService.Benchmarks;

/// <summary>What it costs that every old URL keeps working, where URLs are <c>{path}/{slug}</c>.</summary>
internal static class OldUrlCost
{
    private const int Products = 100_000;
    private const int Renames = 900;

    public static async Task RunAsync(Lab lab)
    {
        await lab.LoadAsync(ShopSql("renamed") + ShopSql("unchanged"));
        await using var service = await lab.ServeAsync();
        var renamed = new Site(service, "renamed");
        var unchanged = new Site(service, "unchanged");
        await renamed.ReadAsync("/root");

        var renames = 0;
        var times = await Report.AlternateAsync(
            101,
            () => ChangeAsync(renamed, new { name = $"Name {++renames}" }),
            () => ChangeAsync(renamed, new { description = $"Text {renames}" })
        );
        lab.Report.Ratio(
            "Renaming a category above 100,000 against a plain change",
            times[0],
            times[1],
            "ms",
            most: 10
        );
        var records = await Sql.ScalarAsync<long>(
            lab.Database,
            "SELECT count(*) FROM sitemap.redirects WHERE site = 'renamed'"
        );
        lab.Report.Amount("Rows stored for one such rename", records / (double)renames, "rows", most: 1);

        while (renames < Renames)
        {
            renames++;
            await ChangeAsync(renamed, new { name = $"Name {renames}" });
        }

        Xunit.Assert.Equal(301, (int)(await renamed.ReadAsync("/page?url=/name-450/below/item-1"))["status"]!);
        var rates = await Load.CompareAsync(
            3,
            2,
            PageOf(unchanged, "top"),
            PageOf(renamed, $"name-{Renames}"),
            PageOf(renamed, "name-450")
        );
        lab.Report.Ratio("A live URL after 900 renames against none", 1e6 / rates[1], 1e6 / rates[0], "µs", most: 5);
        lab.Report.Ratio("An old URL there, the same", 1e6 / rates[2], 1e6 / rates[0], "µs", most: 5);
    }

    private static Load PageOf(Site site, string slug) =>
        new($"{site.Anonymous.Url}/page?url=/{slug}/below/item-#", Products);

    /// <summary>Until a page below the category is served again.</summary>
    private static Task<double> ChangeAsync(Site site, object patch) =>
        Report.MillisecondsAsync(async () =>
        {
            await site.WriteAsync("PATCH", "/categories/top", patch);
            await site.ReadAsync("/page?url=/top/below/item-1");
        });

    private static string ShopSql(string site) =>
        $$"""
            INSERT INTO sitemap.sites (name, category_url, product_url) VALUES ('{{site}}', '~/{path}', '~/{path}/{slug}');
            INSERT INTO sitemap.categories (site, id, name, parent_id)
            VALUES ('{{site}}', 'top', 'Top', NULL), ('{{site}}', 'below', 'Below', 'top');
            INSERT INTO sitemap.products (site, id, name, category_id)
            SELECT '{{site}}', n, 'Item ' || n, 'below' FROM generate_series(1, {{Products}}) n;
            """;
}
