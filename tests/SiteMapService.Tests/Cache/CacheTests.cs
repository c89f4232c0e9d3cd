using Microsoft.Extensions.Logging.Abstractions;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Feed;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Tests.Cache;

[Collection(nameof(SharedService))]
public class CacheTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Many_first_requests_share_one_build_and_a_change_is_patched_in()
    {
        var site = await SiteWithProductsAsync(5_000);
        await using var database = new Database(fixture.ConnectionString);
        using var cache = await CacheAsync(database, new CacheOptions());
        var trees = await Task.WhenAll(
            Enumerable.Range(0, 200).Select(_ => Task.Run(async () => (await cache.GetAsync(site.Name))!.Tree))
        );
        Assert.Equal(5_001, Assert.Single(trees.Distinct())!.Count);

        await site.WriteAsync("PATCH", "/products/1", new { name = "New" });
        await cache.CatchUpAsync(site.Name);
        Assert.Equal(
            ("New", 1),
            (cache.Find(site.Name)!.Tree!.Editions[0].Find("product:1")!.Title, cache.Telemetry.Builds)
        );
    }

    [Fact]
    public async Task A_tree_behind_a_log_that_is_pruned_in_part_is_built_afresh()
    {
        var site = await SiteWithProductsAsync(2);
        await using var database = new Database(fixture.ConnectionString);
        var loader = new TreeLoader(database, UrlPolicy.Standard);
        var old = (await loader.LoadAsync(site.Name, null, default))!.Tree;
        var pruned = (await site.WriteAsync("PATCH", "/products/1", new { name = "First" })).Version;
        await site.WriteAsync("PATCH", "/products/2", new { name = "Second" });
        await fixture.SqlAsync("DELETE FROM sitemap.changes WHERE site = $1 AND version <= $2", site.Name, pruned);

        var loaded = (await loader.LoadAsync(site.Name, old, default))!;

        Assert.Equal((true, "First"), (loaded.WasBuilt, loaded.Tree.Editions[0].Find("product:1")!.Title));
    }

    [Fact]
    public async Task Changing_a_translation_is_a_patch()
    {
        var site = await SiteWithProductsAsync(2);
        await site.WriteAsync("PATCH", "", new { language = "en", languages = new[] { new { tag = "de" } } });
        await using var database = new Database(fixture.ConnectionString);
        var loader = new TreeLoader(database, UrlPolicy.Standard);
        var old = (await loader.LoadAsync(site.Name, null, default))!.Tree;
        await site.WriteAsync("PATCH", "/products/1", new { translations = new { de = new { name = "Eins" } } });

        var loaded = (await loader.LoadAsync(site.Name, old, default))!;

        Assert.Equal((false, "Eins"), (loaded.WasBuilt, loaded.Tree.Editions[1].Find("product:1")!.Title));
        Assert.Same(old.Editions[1].Find("product:2"), loaded.Tree.Editions[1].Find("product:2"));
    }

    [Fact]
    public async Task Known_and_unknown_sites_are_answered_without_the_database()
    {
        var site = await SiteWithProductsAsync(1);
        var database = new Database(fixture.ConnectionString);
        using var cache = await CacheAsync(database, new CacheOptions());
        await cache.GetAsync(site.Name);
        await database.DisposeAsync();

        Assert.NotNull(await cache.GetAsync(site.Name));
        foreach (var name in Enumerable.Range(0, 1_000).Select(number => $"unknown-{number}").Append("$keys"))
        {
            Assert.Null(await cache.GetAsync(name));
        }

        Assert.Single(cache.Sites);
    }

    [Fact]
    public async Task The_site_read_longest_ago_leaves_memory_at_the_budget_and_comes_back()
    {
        var (old, recent) = (await SiteWithProductsAsync(5_000), await SiteWithProductsAsync(5_000));
        await using var database = new Database(fixture.ConnectionString);
        using var cache = await CacheAsync(
            database,
            new CacheOptions { BudgetBytes = 1_000_000, LeastIdleTime = TimeSpan.Zero }
        );
        await cache.GetAsync(old.Name);
        await cache.GetAsync(recent.Name);
        await Eventually.EqualAsync(recent.Name, async () =>
        {
            await cache.GetAsync(recent.Name);
            await cache.PollAsync();
            return string.Join(' ', cache.Sites.Select(site => site.Name));
        });
        Assert.Equal(5_001, (await cache.GetAsync(old.Name))!.Tree!.Count);
    }

    [Fact]
    public async Task A_notification_alone_brings_a_change()
    {
        var site = await SiteWithProductsAsync(1);
        await using var slowPoller = await Service.StartAsync(
            Service.Settings(fixture.ConnectionString, ("SiteMap__PollMilliseconds", "3600000"))
        );
        for (var round = 0; round < 3; round++)
        {
            await fixture.SqlAsync(
                "UPDATE sitemap.products SET name = $2 WHERE site = $1",
                site.Name,
                $"Round {round}"
            );
            await Eventually.EqualAsync($"Home > Uncategorized > Round {round}", () =>
                site.On(slowPoller).TrailAsync("/products/1")
            );
        }

        Assert.Equal(
            (await site.Anonymous.GetAsync("/subtree?depth=2&minVersion=5")).Header("ETag"),
            (await site.On(slowPoller).Anonymous.GetAsync("/subtree?depth=2")).Header("ETag")
        );
    }

    [Fact]
    public async Task Readers_never_see_half_of_a_transaction()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/c", new { name = "0" });
        await site.WriteAsync("PUT", "/products/p", new { name = "0", categoryId = "c" });
        await using var connection = await Sql.OpenAsync(fixture.ConnectionString);
        var writing = Task.Run(async () =>
        {
            for (var number = 1; number <= 300; number++)
            {
                await connection.ExecuteAsync(
                    $"BEGIN; UPDATE sitemap.categories SET name = '{number}' WHERE site = '{site.Name}'"
                );
                await connection.ExecuteAsync(
                    $"UPDATE sitemap.products SET name = '{number}' WHERE site = '{site.Name}'; COMMIT"
                );
            }
        });

        for (var last = 0; last < 300 && !writing.IsFaulted; )
        {
            var titles = (await site.TrailAsync("/products/p"))!.Split(" > ");
            Assert.Equal(titles[1], titles[2]);
            Assert.InRange(int.Parse(titles[1]), last, 300);
            last = int.Parse(titles[1]);
        }

        await writing;
    }

    private static async Task<SiteCache> CacheAsync(Database database, CacheOptions options)
    {
        var versions = new SiteVersions(database, new KeyRing(database), NullLogger<SiteVersions>.Instance);
        var cache = new SiteCache(database, versions, UrlPolicy.Standard, options, NullLogger<SiteCache>.Instance);
        await cache.PollAsync();
        return cache;
    }

    private async Task<Site> SiteWithProductsAsync(int count)
    {
        var site = await fixture.NewSiteAsync();
        await fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name) SELECT $1, n, 'Product ' || n FROM generate_series(1, $2) n",
            site.Name,
            count
        );
        return site;
    }
}
