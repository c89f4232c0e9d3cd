using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using SiteMapService.Core.Urls;
using SiteMapService.Formats;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Feed;
using SiteMapService.Postgres.Keys;
using SiteMapService.Postgres.Transfer;
using SiteMapService.Postgres.Writes;
using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.Cache;

/// <summary>One site's trouble, or one request's work, stays its own.</summary>
[Collection(nameof(SharedService))]
public class IsolationTests(ServiceFixture fixture)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Fact]
    public async Task A_mounted_site_that_fails_to_load_costs_its_branch_and_makes_the_reply_stale()
    {
        var connectionString = await fixture.Postgres.CreateDatabaseAsync();
        await using var service = await Service.StartAsync(Service.Settings(connectionString));
        var portal = await Site.CreateAsync(service);
        var unloaded = await Site.CreateAsync(service);
        var loaded = await Site.CreateAsync(service);
        await portal.WriteAsync("PUT", "/nodes/a", new { kind = "mount", mount = new { site = loaded.Name } });
        Assert.Null((await portal.Anonymous.GetAsync("/menu")).Ok().Header("SiteMap-Stale"));
        await Sql.ExecuteAsync(connectionString, "ALTER TABLE sitemap.nodes DROP CONSTRAINT kind_is_known");
        const string SetKind = "UPDATE sitemap.nodes SET kind = $1 WHERE site = $2";
        async Task<string> MenuAsync()
        {
            var reply = (await portal.Anonymous.GetAsync("/menu")).Ok();
            return $"{Site.Outline(reply.Json["items"])} {reply.Header("SiteMap-Stale")}".Trim();
        }

        await Sql.ExecuteAsync(connectionString, SetKind, "odd", loaded.Name);
        await Eventually.EqualAsync("a true", MenuAsync);
        await Sql.ExecuteAsync(connectionString, SetKind, "area", loaded.Name);
        await Eventually.EqualAsync("a", MenuAsync);

        await Sql.ExecuteAsync(connectionString, SetKind, "odd", unloaded.Name);
        await portal.WriteAsync("PUT", "/nodes/b", new { kind = "mount", mount = new { site = unloaded.Name } });
        Assert.Equal("a true", await MenuAsync());
        await Sql.ExecuteAsync(connectionString, SetKind, "area", unloaded.Name);
        await Eventually.EqualAsync("a b", MenuAsync);
    }

    [Fact]
    public async Task A_17th_nested_mount_is_refused_at_either_end()
    {
        var name = (await fixture.NewSiteAsync()).Name;
        await fixture.SqlAsync("INSERT INTO sitemap.sites (name) SELECT $1 || '-' || generate_series(0, 17)", name);
        await fixture.SqlAsync(
            """
            INSERT INTO sitemap.nodes (site, key, kind, mount_site)
            SELECT $1 || '-' || n, 'm', 'mount', $1 || '-' || n + 1 FROM generate_series(0, 14) n
            """,
            name
        );
        Task<Reply> MountAsync(string outer, string inner) =>
            new Site(fixture.Service, outer).Admin.SendAsync(
                "PUT",
                "/nodes/m",
                new { kind = "mount", mount = new { site = inner } }
            );

        (await MountAsync($"{name}-15", $"{name}-16")).Ok();

        (await MountAsync($"{name}-16", $"{name}-17")).IsProblem(400, "too-deep", "16");
        (await MountAsync(name, $"{name}-0")).IsProblem(400, "too-deep", "16");
        var file =
            $$$"""{"formatVersion": 2, "nodes": [{"key": "m", "kind": "mount", "mount": {"site": "{{{name}}}-0"}}]}""";
        (await new Site(fixture.Service, name).ImportAsync(file)).IsProblem(400, "too-deep", "Line 1");
    }

    [Fact]
    public async Task A_dry_run_and_a_branch_do_not_wait_for_a_writer()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/a");
        await using var writer = await Sql.OpenAsync(fixture.ConnectionString);
        await writer.ExecuteAsync($"BEGIN; UPDATE sitemap.nodes SET title = 'Busy' WHERE site = '{site.Name}'");

        (await site.Admin.GetAsync("/branch", new { key = "root" })).Ok();
        const string Export =
            """{"formatVersion": 2, "site": {"title": "New"}, "nodes": [{"key": "b", "title": "B"}]}""";
        Assert.Equal(
            (1, 0, 1, 0),
            await site.ImportAsync(Export, new { dryRun = true, mode = "replace" }).CountsAsync()
        );
    }

    [Fact]
    public async Task A_writer_does_not_wait_for_a_dry_run()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/a");
        await using var database = new Database(fixture.ConnectionString);
        using var file = new MemoryStream(Encoding.UTF8.GetBytes("key,title,url\na,Changed,/b"));

        await new SiteWriter(database, UrlPolicy.Standard).RunAsync(
            new WriteRequest(site.Name) { DryRun = true },
            async write =>
            {
                Assert.Equal(1, (await Importer.RunAsync(write, file, new ImportOptions(), dryRun: true)).Updated);
                return await site.WriteAsync("PATCH", "/nodes/a", new { title = "Meanwhile" });
            },
            default
        );

        Assert.Equal("Home > Meanwhile", await site.TrailAsync("/a"));
    }

    [Theory]
    [InlineData("CategoryID,Name\n2,Other", 409, "would-lift-restriction")]
    [InlineData("CategoryID,Name\n1,Tea", 409, "conflict")]
    [InlineData("key,parent,title\nm,,M\nb,m,B", 400, "invalid-value")]
    public async Task A_dry_run_is_refused_as_the_import_is(string file, int status, string code)
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/1", new { name = "Tea", roles = new[] { "Trade" } });
        await site.WriteAsync("PUT", "/categories/2", new { name = "Other" });
        await site.WriteAsync("PUT", "/products/7", new { name = "Sencha", categoryId = "1" });
        await site.AddAsync("guide", parentKey: "category:2");
        await site.WriteAsync("PUT", "/nodes/m", new { kind = "mount", mount = new { site = "shop" } });

        var dry = await site.ImportAsync(file, new { mode = "replace", dryRun = true });

        dry.IsProblem(status, code);
        Assert.Equal((await site.ImportAsync(file, new { mode = "replace" })).Text, dry.Text);
    }

    [Fact]
    public async Task A_patch_does_not_wait_for_builds()
    {
        var connectionString = await fixture.Postgres.CreateDatabaseAsync();
        await using var database = new Database(connectionString);
        await Schema.MigrateAsync(database, default);
        await using var sql = await Sql.OpenAsync(connectionString);
        await sql.ExecuteAsync("INSERT INTO sitemap.sites (name) SELECT 's' || generate_series(0, 12)");
        using var versions = new SiteVersions(database, new KeyRing(database), NullLogger<SiteVersions>.Instance);
        using var cache = new SiteCache(
            database,
            versions,
            UrlPolicy.Standard,
            new CacheOptions(),
            NullLogger<SiteCache>.Instance
        );
        await cache.PollAsync();
        await cache.GetAsync("s0");
        await sql.ExecuteAsync("INSERT INTO sitemap.nodes (site, key, title) VALUES ('s0', 'new', 'New')");

        // Only a build reads this table, so the lock makes builds as slow as a large site's.
        await sql.ExecuteAsync("BEGIN; LOCK sitemap.sources");
        var builds = Enumerable.Range(1, 12).Select(number => cache.GetAsync($"s{number}").AsTask()).ToArray();
        await Eventually.TrueAsync(() =>
            sql.ScalarAsync<bool>(
                "SELECT count(*) >= $1 FROM pg_locks WHERE relation = 'sitemap.sources'::regclass AND NOT granted",
                SiteCache.MostBuildsAtOnce
            )
        );
        await cache.CatchUpAsync("s0").WaitAsync(Patience);

        Assert.Equal(2, cache.Find("s0")!.Tree!.Count);
        Assert.DoesNotContain(builds, build => build.IsCompleted);
        await sql.ExecuteAsync("ROLLBACK");
        await Task.WhenAll(builds);
    }
}
