namespace SiteMapService.Benchmarks;

/// <summary>Each hard shape at two sizes, the larger ten times the smaller. Work that is linear takes about ten times as long.</summary>
internal static class HardShapes
{
    /// <summary>It leaves room for sorting and for caches that the larger size outgrows. Quadratic work would take 100.</summary>
    private const double Linear = 20;

    private static readonly int[] Sizes = [Lab.Million, 100_000];

    public static async Task RunAsync(Lab lab)
    {
        await CatalogAsync(lab);
        await OwnSitesAsync(
            lab,
            "Stored URLs on one path",
            Sizes,
            _ => "/breadcrumb?url=/p.aspx%3Fid%3D#",
            (site, size) =>
                $"""
                    {Lab.CategoriesSql(site)}
                    INSERT INTO sitemap.products (site, id, name, category_id, url) SELECT '{site}', n, {Lab.ProductName}, {Lab.ProductCategory}, '/p.aspx?id=' || n FROM generate_series(1, {size}) n
                    """
        );
        await OwnSitesAsync(
            lab,
            "{path}/{slug}",
            Sizes,
            _ => "/breadcrumb?url=/shop/category-1/category-21/category-421/item-#",
            (site, size) =>
                $$"""
                    {{Lab.CategoriesSql(site)}}
                    UPDATE sitemap.sites SET category_url = '~/shop/{path}', product_url = '~/shop/{path}/{slug}' WHERE name = '{{site}}';
                    INSERT INTO sitemap.products (site, id, name, category_id) SELECT '{{site}}', n, 'Item ' || (1 + n / 8000), {{Lab.ProductCategory}} FROM generate_series(0, {{size
                        - 1}}) n
                    """,
            spread: size => size / 8_000,
            then: RenameTopAsync
        );
        await OwnSitesAsync(
            lab,
            "Children of one parent, /page",
            [100_000, 10_000],
            _ => "/page?menus=side&url=/products/#",
            (site, size) =>
                $"""
                    INSERT INTO sitemap.sites (name) VALUES ('{site}');
                    INSERT INTO sitemap.products (site, id, name) SELECT '{site}', n, {Lab.ProductName} FROM generate_series(1, {size}) n
                    """
        );
        await OwnSitesAsync(
            lab,
            "Depth, /page",
            [64, 6],
            site => $"/page?menus=side&url=/n{site.Split('-')[^1]}",
            (site, size) =>
                $"""
                    INSERT INTO sitemap.sites (name) VALUES ('{site}');
                    INSERT INTO sitemap.nodes (site, key, title, url, parent_key) SELECT '{site}', n, 'Level ' || n, '/n' || n, coalesce(nullif(n - 1, 0)::text, 'root') FROM generate_series(1, {size}) n
                    """
        );
        await SmallSitesAsync(lab);
    }

    private static async Task CatalogAsync(Lab lab)
    {
        string[] names = [await lab.CatalogAsync(Sizes[0]), await lab.CatalogAsync(Sizes[1])];
        await using var service = await lab.ServeAsync();
        var sites = Array.ConvertAll(names, name => new Site(service, name));
        await Task.WhenAll(sites.Select(site => site.ReadAsync("/root")));
        await CompareAsync(lab, "The first /search", sites, site => site.ReadAsync("/search?q=0054321"), rounds: 1);
        await CompareAsync(lab, "/sitemap.xml with all its parts", sites, async site =>
        {
            for (
                var (part, parts) = (
                    1,
                    (await site.Anonymous.GetAsync("/sitemap.xml")).Ok().Text.Split("<loc>").Length - 1
                );
                part <= parts;
                part++
            )
            {
                (await site.Anonymous.GetAsync($"/sitemap.xml?part={part}")).Ok();
            }
        });

        await CompareViewersAsync(lab, sites[0]);
        var plain = new Load(sites[0].Anonymous.Url + "/breadcrumb?url=/products/#", Lab.Million);
        await plain.RateAsync(3);
        var rates = await Report.AlternateAsync(
            3,
            () => plain.RateAsync(3),
            async () =>
            {
                await using var writers = new Writers(lab.Database, sites[0]);
                return await plain.RateAsync(3);
            }
        );
        lab.Report.Ratio("/breadcrumb during 100 writes a second against none", rates[1], rates[0], "a second");
    }

    /// <summary>The upper two levels have roles that admit both viewers, so that both get the same reply.</summary>
    private static async Task CompareViewersAsync(Lab lab, Site site)
    {
        Task RestrictAsync(string roles) =>
            ChangeDelay.UntilServedAsync(site, "/root?", "Home", () =>
                Sql.ExecuteAsync(
                    lab.Database,
                    $"UPDATE sitemap.categories SET roles = '{roles}' WHERE site = $1 AND id::int <= 420",
                    site.Name
                )
            );

        await RestrictAsync("{?,staff,trade}");
        var anonymous = new Load(site.Anonymous.Url + "/page?menus=top,side&url=/products/#", Lab.Million);
        var rates = await Load.CompareAsync(
            3,
            3,
            anonymous with
            {
                Headers = [$"X-Api-Key: {Service.AdminKey}", "X-Viewer-Roles: buyer,trade"],
            },
            anonymous
        );
        lab.Report.Ratio("/page for a signed-in viewer against an anonymous one", rates[0], rates[1], "a second");
        await RestrictAsync("{}");
    }

    /// <summary>Makes a site of each size, and compares their first builds and their reads.</summary>
    private static async Task OwnSitesAsync(
        Lab lab,
        string shape,
        int[] sizes,
        Func<string, string> read,
        Func<string, int, string> sql,
        Func<int, int>? spread = null,
        Func<Lab, Site[], Task>? then = null
    )
    {
        var names = Array.ConvertAll(sizes, size => $"{Guid.NewGuid():N}-{size}");
        await lab.LoadAsync(string.Join(';', names.Zip(sizes, sql)));
        await using var service = await lab.ServeAsync();
        await new Site(service, await lab.CatalogAsync(100_000)).ReadAsync("/root");
        var sites = Array.ConvertAll(names, name => new Site(service, name));
        await CompareAsync(
            lab,
            $"{shape}: build, {sizes[0]:N0} against {sizes[1]:N0}",
            sites,
            site => site.ReadAsync("/root"),
            rounds: 1
        );
        var rates = await Load.CompareAsync(
            3,
            2,
            [
                .. sites.Zip(sizes, (site, size) =>
                    new Load(site.Anonymous.Url + read(site.Name), spread?.Invoke(size) ?? size)
                ),
            ]
        );
        lab.Report.Ratio($"{shape}: a read", 1e6 / rates[0], 1e6 / rates[1], "µs", most: Linear);
        await (then?.Invoke(lab, sites) ?? Task.CompletedTask);
    }

    private static Task RenameTopAsync(Lab lab, Site[] sites) =>
        CompareAsync(
            lab,
            "{path}/{slug}: a top category renamed, until an old URL redirects",
            sites,
            async site =>
            {
                await site.WriteAsync("PATCH", "/categories/1", new { name = $"{Guid.NewGuid():N}" });
                Xunit.Assert.Equal(
                    301,
                    (int)(await site.ReadAsync("/page?url=/shop/category-1/category-21/category-421/item-1"))["status"]!
                );
            },
            rounds: 21
        );

    private static async Task SmallSitesAsync(Lab lab)
    {
        await lab.LoadAsync(
            """
            INSERT INTO sitemap.sites (name) SELECT 'small-' || s FROM generate_series(1, 1000) s;
            INSERT INTO sitemap.nodes (site, key, title, url) SELECT 'small-' || s, n, 'Page ' || n, '/' || n FROM generate_series(1, 1000) s, generate_series(1, 50) n
            """
        );
        await using var service = await lab.ServeAsync();
        Task<double> BuildAsync(int first, int count) =>
            Report.MillisecondsAsync(() =>
                Parallel.ForAsync(first, first + count, async (number, _) =>
                    await new Site(service, $"small-{number}").ReadAsync("/root")
                )
            );

        // Were a build to grow with the number of sites in memory, the last hundred would take longer.
        var times = new List<double>();
        for (var first = 1; first <= 1_000; first += 100)
        {
            times.Add(await BuildAsync(first, 100));
        }

        lab.Report.Ratio(
            "1,000 small sites: building the last 300 against the second 300",
            times[7..].Sum(),
            times[3..6].Sum(),
            "ms",
            most: 2
        );
        var load = new Load($"{service.Url}/api/v1/sites/small-#/breadcrumb?url=/7", 1_000);
        var rates = await Load.CompareAsync(3, 2, load, load with { Spread = 100 });
        lab.Report.Ratio(
            "1,000 small sites: a read against one among 100",
            1e6 / rates[0],
            1e6 / rates[1],
            "µs",
            most: Linear
        );
    }

    private static async Task CompareAsync(Lab lab, string figure, Site[] sites, Func<Site, Task> work, int rounds = 5)
    {
        var times = await Report.AlternateAsync(
            rounds,
            [.. sites.Select(site => (Func<Task<double>>)(() => Report.MillisecondsAsync(() => work(site))))]
        );
        lab.Report.Ratio(figure, times[0], times[1], "ms", most: Linear);
    }
}
