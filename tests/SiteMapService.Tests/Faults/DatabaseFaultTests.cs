using Npgsql;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Faults;

public sealed class DatabaseFaultTests : IDisposable
{
    private readonly Server _server = new();

    [Fact]
    public async Task Reads_outlive_a_crash_and_all_recovers_unaided()
    {
        var settings = Service.Settings(_server.ConnectionString);
        await using var pair = await Pair.StartAsync(settings);

        _server.Crash();
        foreach (var site in pair.Sites)
        {
            await Eventually.EqualAsync("true", async () =>
                (await site.Anonymous.GetAsync("/root")).Header("SiteMap-Stale")
            );
            Assert.Equal("Home > start", await site.TrailAsync("/start"));
            Assert.True((bool)(await site.Admin.GetAsync("/status")).Ok().Json["stale"]!);
            var refused = await pair.TryWriteAsync(site.Admin, "refused");
            refused.IsProblem(503, "database-unavailable");
            Assert.Equal("1", refused.Header("Retry-After"));
        }

        Assert.Equal("Degraded", (await pair.First.Anonymous.GetAsync("/health/ready")).Ok().Text);
        var url = $"http://127.0.0.1:{PrivateCluster.FreePort()}";
        await using var late = Service.Command(settings, "serve", "--urls", url);
        await Eventually.TrueAsync(async () =>
            await Record.ExceptionAsync(() => new Api(url).GetAsync("/health/live")) is null
        );
        Assert.Equal(503, (await new Api(url).GetAsync("/health/ready")).Status);

        _server.Restart();
        await Eventually.TrueAsync(async () => (await pair.TryWriteAsync(pair.Sites[1].Admin, "after")).Status == 201);
        await pair.AgreeAsync(_server.ConnectionString);
        var third = pair.Sites[0].On(await Service.WaitUntilReadyAsync(late));
        await Eventually.EqualAsync("Home > after", () => third.TrailAsync("/after"));
        Assert.Equal(
            "false",
            (await third.Anonymous.With("If-None-Match", "*").GetAsync("/root")).Header("SiteMap-Stale")
        );
        Assert.Equal("Healthy", (await pair.First.Anonymous.GetAsync("/health/ready")).Text);
    }

    [Fact]
    public async Task The_trees_fall_back_to_a_promoted_standby_that_lagged()
    {
        // The standby is named first, and must be passed over while it is one.
        var hosts = new NpgsqlConnectionStringBuilder(_server.ConnectionString)
        {
            Host = $"127.0.0.1:{_server.StandbyPort},127.0.0.1:{_server.Settings.Port}",
        };
        await using var pair = await Pair.StartAsync(Service.Settings(hosts.ConnectionString));
        var standby = _server.Through(_server.StandbyPort);
        _server.AddStandby();
        await Sql.ExecuteAsync(standby, "ALTER SYSTEM SET primary_conninfo = ''");
        await Sql.ExecuteAsync(standby, "SELECT pg_reload_conf()");
        await Eventually.EqualAsync(0, () =>
            Sql.ScalarAsync<long>(standby, "SELECT count(*) FROM pg_stat_wal_receiver")
        );
        await pair.WriteAsync("unreplicated");
        await pair.WriteAsync("unreplicated-too", instance: 1);
        await pair.AgreeAsync(_server.ConnectionString);

        _server.Crash();
        _server.PromoteStandby();

        pair.Forget("unreplicated");
        pair.Forget("unreplicated-too");
        await pair.AgreeAsync(standby);
        Assert.Null(await pair.Sites[0].TrailAsync("/unreplicated"));
        await pair.WriteAsync("after", instance: 1);
        await pair.AgreeAsync(standby);
    }

    [Fact]
    public async Task A_restored_backup_is_noticed_even_if_it_reaches_the_same_version()
    {
        await using var pair = await Pair.StartAsync(Service.Settings(_server.ConnectionString));
        var backup = _server.PathOf("backup.sql");
        _server.Client("pg_dump", "--schema=sitemap", "--file", backup);
        await pair.WriteAsync("not-in-the-backup");
        await pair.AgreeAsync(_server.ConnectionString);
        var version = (await pair.Sites[0].Anonymous.GetAsync("/root")).Version;

        // The restore may lose a deadlock with an instance's reading, as an operator's may.
        await Eventually.TrueAsync(() =>
            Record.Exception(() =>
                _server.Client(
                    "psql",
                    "--no-psqlrc",
                    "--set=ON_ERROR_STOP=1",
                    "--single-transaction",
                    "--command",
                    "DROP SCHEMA sitemap CASCADE",
                    "--file",
                    backup,
                    "--command",
                    $"INSERT INTO sitemap.nodes (site, key, title) VALUES ('{pair.Name}', 'instead', 'Instead')"
                )
            )
                is null
        );

        pair.Forget("not-in-the-backup");
        await pair.AgreeAsync(_server.ConnectionString);
        Assert.Equal(version, (await pair.Sites[0].Anonymous.GetAsync("/root")).Version);
        await pair.WriteAsync("after", instance: 1);
        await pair.AgreeAsync(_server.ConnectionString);
    }

    public void Dispose() => _server.Dispose();
}
