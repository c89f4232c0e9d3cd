using Npgsql;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cluster;
using SiteMapService.Tests.Faults;

namespace SiteMapService.Tests.Hosting;

/// <summary>Runs the manual's commands as they are written.</summary>
[Trait("Needs", "unix")]
public sealed class BackupTests : IAsyncLifetime, IDisposable
{
    private const string AllRows = """
        SELECT string_agg(
            query_to_xml(format('SELECT t::text FROM sitemap.%I t ORDER BY 1', tablename), false, true, '')::text,
            '' ORDER BY tablename)
        FROM pg_tables WHERE schemaname = 'sitemap'
        """;

    private const string StateForWebhooks = "SELECT sitemap.shown_state(min(name)) FROM sitemap.sites";

    private readonly Server _server = new();
    private readonly TempFolder _folder = new();

    private static string Backup => Command("--file=backup.sql");

    private static string Restore => Command("DROP SCHEMA");

    public async Task InitializeAsync()
    {
        var released = new Compatibility.Release("1.0.0").PathOf("database.sql");
        await Sql.ExecuteAsync(_server.ConnectionString, File.ReadAllText(released));
        await using var database = new Database(_server.ConnectionString);
        await Schema.MigrateAsync(database, default);
    }

    [Fact]
    public async Task Only_a_whole_backup_is_restored_and_its_privileged_functions_are_closed_again()
    {
        var backedUp = await RowsAsync();
        await RunAsync(Backup.Replace("pg_dump", "pg_dump --no-acl"));
        var state = await Sql.ScalarAsync<string>(_server.ConnectionString, StateForWebhooks);
        var whole = File.ReadAllText(_folder["backup.sql"]);
        await Sql.ExecuteAsync(_server.ConnectionString, "UPDATE sitemap.nodes SET title = 'Since the backup'");
        var present = await RowsAsync();

        string[] faulty =
        [
            "",
            whole[..whole.IndexOf("\nCOPY sitemap.products", StringComparison.Ordinal)],
            whole[..whole.LastIndexOf("\nCREATE TRIGGER", StringComparison.Ordinal)],
            whole.Replace("\nCREATE TRIGGER", "\nCREATE NONSENSE"),
            "-- PostgreSQL database dump complete\n",
        ];
        await RunAsync(Restore.Replace("backup.sql", "mistyped.sql"), succeeds: false);
        foreach (var text in faulty)
        {
            File.WriteAllText(_folder["faulty.sql"], text);
            await RunAsync(Restore.Replace("backup.sql", "faulty.sql"), succeeds: false);
        }

        Assert.Equal(present, await RowsAsync());

        await RunAsync(Restore);
        Assert.Equal(backedUp, await RowsAsync());
        Assert.NotEqual(state, await Sql.ScalarAsync<string>(_server.ConnectionString, StateForWebhooks));
        await using var database = new Database(_server.ConnectionString);
        Assert.Empty(await SchemaChecks.WarningsAsync(database, default));
        await Sql.ExecuteAsync(_server.ConnectionString, "GRANT EXECUTE ON FUNCTION sitemap.signal_source TO PUBLIC");
        Assert.Contains("privileged", Assert.Single(await SchemaChecks.WarningsAsync(database, default)));
    }

    [Fact]
    public async Task A_dump_of_the_data_alone_loads_whole()
    {
        var dumped = await RowsAsync();
        await RunAsync(Command("--data-only"));
        await Sql.ExecuteAsync(_server.ConnectionString, "DROP SCHEMA sitemap CASCADE");

        await RunAsync(Command("session_replication_role"));

        Assert.Equal(dumped, await RowsAsync());
        await Sql.ExecuteAsync(_server.ConnectionString, "UPDATE sitemap.nodes SET title = 'Still writable'");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        _server.Dispose();
        _folder.Dispose();
    }

    private static string Command(string holding) => Manual.Block("docs/deployment.md", "sh", holding);

    private Task<string?> RowsAsync() => Sql.ScalarAsync<string>(_server.ConnectionString, AllRows);

    private async Task RunAsync(string command, bool succeeds = true)
    {
        var own = new NpgsqlConnectionStringBuilder(_server.ConnectionString);
        var variables = Service.Settings(
            own.ConnectionString,
            ("PATH", PostgresBinaries.Find() + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH")),
            ("PGHOST", own.Host),
            ("PGPORT", $"{own.Port}"),
            ("PGDATABASE", own.Database),
            ("PGUSER", own.Username),
            ("PGPASSWORD", own.Password)
        );
        var program = string.Join(' ', Service.Program.Select(part => $"'{part}'"));
        var script = command.Replace("sitemap-service", program);
        await using var shell = new ChildProcess(["sh", "-c", script], variables, _folder.Path);

        var code = await shell.WaitAsync();

        Assert.True(succeeds == (code == 0), $"{command} ended with {code}:\n{shell.Errors}");
    }
}
