using System.Text;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Faults;

public sealed class InstanceFaultTests : IDisposable
{
    private readonly Server _server = new();

    [Fact]
    public async Task An_instance_killed_in_an_import_leaves_nothing_of_it()
    {
        var database = _server.ConnectionString;
        await using var pair = await Pair.StartAsync(Service.Settings(database));

        // The import has written its categories, and is held at its products.
        await Sql.ExecuteAsync(
            database,
            """
            CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0 AS $$ BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END $$;
            CREATE TRIGGER hold AFTER INSERT ON sitemap.products EXECUTE FUNCTION hold()
            """
        );
        await using var holder = await Sql.OpenAsync(database);
        await holder.ExecuteAsync("SELECT pg_advisory_lock(1)");
        var file = Encoding.UTF8.GetBytes("ProductID,ProductName,Category\n1,Sencha,Tea\n2,Pesto,Sauces\n");
        var import = pair.Sites[0].Admin.SendAsync("POST", "/import", file);
        await Eventually.EqualAsync(1, () =>
            holder.ScalarAsync<long>("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted")
        );

        await pair.First.Process.KillAsync();
        await holder.ExecuteAsync("SELECT pg_advisory_unlock(1)");

        await Assert.ThrowsAsync<HttpRequestException>(() => import);
        await pair.WriteAsync("after", instance: 1);
        await pair.AgreeAsync(database);
        Assert.Equal("start after", await pair.Sites[1].OutlineAsync());
        Assert.Equal(4, (int)(await pair.Sites[1].WriteAsync("POST", "/import", file)).Json["created"]!);
    }

    [Fact]
    [Trait("Needs", "nginx")]
    public async Task No_request_fails_when_an_instance_behind_nginx_stops_under_load()
    {
        await using var pair = await Pair.StartAsync(Service.Settings(_server.ConnectionString));
        var port = PrivateCluster.FreePort();
        var documented = Manual
            .Block("docs/deployment.md", "nginx")
            .Replace("10.0.0.11:5080", new Uri(pair.First.Url).Authority)
            .Replace("10.0.0.12:5080", new Uri(pair.Second.Url).Authority)
            .Replace("listen 80", $"listen 127.0.0.1:{port}");
        var folders = string.Concat(
            new[] { "client_body", "proxy", "fastcgi", "uwsgi", "scgi" }.Select(use => $"{use}_temp_path {use};")
        );
        File.WriteAllText(
            _server.PathOf("nginx.conf"),
            $"daemon off; master_process off; pid nginx.pid; events {{}} http {{ access_log off; {folders} {documented} }}"
        );
        await using var nginx = new ChildProcess([
            "nginx",
            "-p",
            _server.PathOf(""),
            "-c",
            "nginx.conf",
            "-e",
            "stderr",
        ]);
        var balanced = new Api($"http://127.0.0.1:{port}/api/v1/sites/{pair.Name}");
        await Eventually.TrueAsync(async () => await Record.ExceptionAsync(() => balanced.GetAsync("/root")) is null);

        using (var stream = await EventStream.OpenAsync(balanced))
        {
            Assert.NotNull(await stream.NextVersionAsync());
            var written = await pair.Sites[0].AddAsync("announced");
            Assert.Equal(written.Version, await stream.NextVersionAsync());
        }

        var (sent, enough) = (0, int.MaxValue);
        var load = Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(async _ =>
                {
                    while (Interlocked.Increment(ref sent) is var number && number < Volatile.Read(ref enough))
                    {
                        (
                            await (
                                number % 21 == 0
                                    ? pair.TryWriteAsync(balanced.With("X-Api-Key", Service.AdminKey), $"node{number}")
                                    : balanced.GetAsync("/page", new { url = "/start" })
                            )
                        ).Ok();
                    }
                })
        );
        await Eventually.TrueAsync(() => sent > 300 || load.IsCompleted);
        Assert.Equal(0, await pair.First.Process.StopAsync());
        Volatile.Write(ref enough, sent + 300);

        await load;
        Assert.Contains("/nodes/node", pair.First.Process.Output);
        await pair.AgreeAsync(_server.ConnectionString);
    }

    public void Dispose() => _server.Dispose();
}
