using System.Text;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Faults;

public sealed class ConnectionFaultTests : IDisposable
{
    private const string Listeners = "pg_stat_activity WHERE query = 'LISTEN sitemap'";

    private readonly Server _server = new();

    private string Database => _server.ConnectionString;

    [Fact]
    public async Task A_listener_that_is_killed_or_goes_silent_catches_up()
    {
        using var wire = new Wire(_server.Settings.Port);
        await using var pair = await Pair.StartAsync(
            Service.Settings(
                Database,
                Pair.NoPolling,
                ("ConnectionStrings__SiteMapListen", _server.Through(wire.Port))
            ),
            Service.Settings(_server.Through(wire.Port), Pair.NoPolling)
        );
        await Eventually.EqualAsync(2, () => Sql.ScalarAsync<long>(Database, $"SELECT count(*) FROM {Listeners}"));

        await InsertAsync(pair, "while-killed", $"SELECT pg_terminate_backend(pid) FROM {Listeners};");
        await pair.AgreeAsync(Database);

        await Eventually.EqualAsync(2, () => Sql.ScalarAsync<long>(Database, $"SELECT count(*) FROM {Listeners}"));
        wire.Silence();
        await InsertAsync(pair, "while-silent");
        await pair.AgreeAsync(Database);
    }

    [Fact]
    public async Task An_instance_behind_the_pruned_log_rebuilds()
    {
        using var wire = new Wire(_server.Settings.Port);
        await using var pair = await Pair.StartAsync(
            Service.Settings(Database, ("SiteMap__ChangeLogSeconds", "1")),
            Service.Settings(_server.Through(wire.Port))
        );
        async Task<string?> BuiltAtAsync() =>
            (string?)(await pair.Sites[1].Admin.GetAsync("/status")).Ok().Json["builtAt"];
        var builtAt = await BuiltAtAsync();

        wire.Cut();
        await pair.WriteAsync("pruned");
        await Eventually.EqualAsync(0, () => Sql.ScalarAsync<long>(Database, "SELECT count(*) FROM sitemap.changes"));
        await pair.WriteAsync("logged");
        Assert.Null(await pair.Sites[1].TrailAsync("/pruned"));
        wire.Mend();

        await pair.AgreeAsync(Database);
        Assert.NotEqual(builtAt, await BuiltAtAsync());
    }

    [Fact]
    [Trait("Needs", "pgbouncer")]
    public async Task Everything_works_through_PgBouncer_in_transaction_mode()
    {
        var (port, server) = (PrivateCluster.FreePort(), _server.Settings);
        File.WriteAllText(
            _server.PathOf("pgbouncer.ini"),
            $"""
            [databases]
            * = host=127.0.0.1 port={server.Port} user={server.Username} password={server.Password}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            server_round_robin = 1
            default_pool_size = 6
            """
        );
        await using var pgbouncer = new ChildProcess([
            "pgbouncer",
            .. ServerAccount.IsRoot ? ["--user=postgres"] : Array.Empty<string>(),
            _server.PathOf("pgbouncer.ini"),
        ]);
        var pooled = _server.Through(port);
        await using var pair = await Pair.StartAsync(
            Service.Settings(pooled, Pair.NoPolling, ("ConnectionStrings__SiteMapListen", Database)),
            Service.Settings(pooled)
        );

        await Task.WhenAll(
            Enumerable.Range(0, 20).Select(number => pair.WriteAsync($"node{number}", instance: number % 2))
        );
        await pair.Sites[1].WriteAsync("POST", "/import", Encoding.UTF8.GetBytes("CategoryID,CategoryName\n1,Tea\n"));
        await Sql.ExecuteAsync(pooled, "CREATE TABLE stock (id int, name text, category_id int)");
        await ChildProcess.RunAsync(
            [.. Service.Program, "sources", "add", "products", "stock", "--site", pair.Name],
            Service.Settings(pooled)
        );
        await Sql.ExecuteAsync(pooled, "INSERT INTO stock VALUES (7, 'Sencha', 1)");

        await Eventually.EqualAsync("Home > Tea > Sencha", () => pair.Sites[0].TrailAsync("/products/7"));
        await pair.AgreeAsync(Database);
    }

    public void Dispose() => _server.Dispose();

    private Task InsertAsync(Pair pair, string key, string before = "") =>
        Sql.ExecuteAsync(
            Database,
            $"{before} INSERT INTO sitemap.nodes (site, key, title) VALUES ('{pair.Name}', '{key}', '{key}')"
        );
}
