namespace SiteMapService.Benchmarks;

/// <summary>Reads that are meant to be slow, each against a plain one of its kind on a site of 100,000 products.</summary>
internal sealed class HardReads(Lab lab, Service service, Site plain)
{
    private const int Products = 100_000;
    private const double MostTimesPlain = 5;
    private const string Page = "/page?menus=top,side&url=/products/#";

    public static async Task RunAsync(Lab lab)
    {
        var name = await lab.CatalogAsync(Products);
        await using var service = await lab.ServeAsync();
        var reads = new HardReads(lab, service, new Site(service, name));
        await reads.AncestorAsync();
        await reads.OptionsAsync();
        await reads.EmptyCategoriesAsync();
        await reads.PatternsAsync();
        await reads.LinksAsync();
        await reads.LanguagesAsync();
        await reads.RolesAsync();
    }

    private static Load Of(Site site, string path) => new(site.Anonymous.Url + path, Products);

    private Task AncestorAsync()
    {
        const string Below = "/breadcrumb?fallback=ancestor&url=/products/#";
        var deep = Below + string.Concat(Enumerable.Repeat("/a", 2_900));
        return CompareAsync("fallback=ancestor from 2,900 segments", Of(plain, deep), Of(plain, Below + "/a"));
    }

    private Task OptionsAsync() =>
        CompareAsync("A page with a preserved parameter", Of(plain, Page + "%3Fx=1&preserve=x"), Of(plain, Page));

    private async Task EmptyCategoriesAsync()
    {
        var site = await ShopAsync(
            """
            UPDATE sitemap.sites SET hide_empty_categories = true WHERE name = @site;
            UPDATE sitemap.products SET roles = '{staff}' WHERE site = @site AND id <> '7999'
            """
        );
        const string Menus = "/page?menus=top,side&url=/products/7999";
        await CompareAsync("hideEmptyCategories with one product to see", Of(site, Menus), Of(plain, Menus));
    }

    private async Task PatternsAsync()
    {
        var site = await ShopAsync(
            """
            INSERT INTO sitemap.nodes (site, key, title, url)
            SELECT @site, n, 'Tab ' || n, '/orders/{id}/tab-' || n FROM generate_series(1, 10000) n
            """
        );
        var few = await ShopAsync(
            "INSERT INTO sitemap.nodes (site, key, title, url) VALUES (@site, '7', 'Tab 7', '/orders/{id}/tab-7')"
        );
        const string Order = "/breadcrumb?url=/orders/#/tab-7";
        await CompareAsync("10,000 patterns with one prefix, against one", Of(site, Order), Of(few, Order));
    }

    private async Task LinksAsync()
    {
        var site = await ShopAsync(
            """
            INSERT INTO sitemap.nodes (site, key, kind, title, hidden_in) VALUES (@site, 'bar', 'heading', 'Bar', '{*}');
            INSERT INTO sitemap.nodes (site, key, kind, title, parent_key, to_key, child_depth)
            SELECT @site, n, 'link', '', 'bar', 'category:' || n, 1 FROM generate_series(1, 20) n;
            UPDATE sitemap.sites SET menus = menus || '{"top": {"startKey": "bar", "depth": 2}}' WHERE name = @site
            """
        );
        await CompareAsync("A top bar of links with childDepth", Of(site, Page), Of(plain, Page));
    }

    private async Task LanguagesAsync()
    {
        var site = await ShopAsync(
            """
            UPDATE sitemap.sites SET language = 'en', languages = (
                SELECT jsonb_agg(jsonb_build_object('tag', 'de-x-v' || n, 'baseUrl', 'https://shop.example/v' || n))
                FROM generate_series(1, 49) n)
            WHERE name = @site
            """
        );
        await CompareAsync("A page of a site with 50 languages", Of(site, Page), Of(plain, Page));
    }

    /// <summary>So many sets do not all fit into the cache.</summary>
    private Task RolesAsync()
    {
        var many = Of(plain, Page) with { Headers = [$"X-Api-Key: {Service.AdminKey}", "X-Viewer-Roles: r#"] };
        return CompareAsync("100,000 sets of roles, against an anonymous page", many, Of(plain, Page));
    }

    private async Task<Site> ShopAsync(string change)
    {
        var name = $"hard-{Guid.NewGuid():N}";
        await Sql.ExecuteAsync(
            lab.Database,
            $"{Lab.CategoriesSql(name)} {Lab.ProductsSql(name, Products)}; {change.Replace("@site", $"'{name}'")}"
        );
        var site = new Site(service, name);
        await Eventually.TrueAsync(async () => (await site.Anonymous.GetAsync("/root")).Status == 200);
        await lab.LoadAsync("SELECT");
        return site;
    }

    private async Task CompareAsync(string figure, Load hard, Load usual)
    {
        var rates = await Load.CompareAsync(3, 1, hard, usual);
        lab.Report.Ratio(figure, 1e6 / rates[0], 1e6 / rates[1], "µs", most: MostTimesPlain);
    }
}
