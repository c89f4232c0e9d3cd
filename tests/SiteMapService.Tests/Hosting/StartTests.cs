using System.Text;
using Npgsql;

namespace SiteMapService.Tests.Hosting;

[Collection(nameof(SharedService))]
public sealed class StartTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Migrations_run_once_however_many_start_and_a_newer_schema_is_refused()
    {
        var database = await fixture.Postgres.CreateDatabaseAsync();
        var printed = await Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ => ChildProcess.RunAsync([.. Service.Program, "migrate"], Service.Settings(database)))
        );
        Assert.Single(printed, output => output.Contains("_Initial"));

        await Sql.ExecuteAsync(database, "INSERT INTO sitemap.migrations VALUES ('29990101000000_Later', '99')");
        await using var serve = Service.Command(Service.Settings(database), "serve", "--urls", "http://127.0.0.1:0");

        Assert.Equal(2, await serve.WaitAsync());
        Assert.Contains("newer than this program", serve.Errors);
    }

    [Fact]
    public async Task The_documented_role_can_serve_and_import_but_not_change_the_schema()
    {
        var owner = new NpgsqlConnectionStringBuilder(await fixture.Postgres.CreateDatabaseAsync());
        await ChildProcess.RunAsync([.. Service.Program, "migrate"], Service.Settings(owner.ConnectionString));
        await Sql.ExecuteAsync(
            owner.ConnectionString,
            Manual.Block("docs/deployment.md", "sql").Replace("DATABASE app", $"DATABASE {owner.Database}")
        );
        var least = new NpgsqlConnectionStringBuilder(owner.ConnectionString)
        {
            Username = "sitemap_service",
            Password = "choose one",
        }.ConnectionString;

        await using var service = await Service.StartAsync(Service.Settings(least), "--demo");
        var shop = new Site(service, "shop");
        await shop.WriteAsync(
            "POST",
            "/import",
            Encoding.UTF8.GetBytes("ProductID,ProductName,CategoryID\n1,Bancha,green\n")
        );
        await Sql.ExecuteAsync(
            owner.ConnectionString,
            "CREATE SCHEMA own; CREATE TABLE own.menu AS SELECT 1 AS id, 'Jobs' AS title"
        );
        await Sql.ExecuteAsync(
            owner.ConnectionString,
            await ChildProcess.RunAsync(
                [.. Service.Program, "sources", "add", "nodes", "own.menu", "--site", "linked", "--dry-run"],
                Service.Settings(least)
            )
        );

        Assert.Equal("Home > Tea > Green tea > Bancha", await shop.TrailAsync("/products/1"));
        await Eventually.TrueAsync(async () =>
            (await new Site(service, "linked").Anonymous.GetAsync("/menu")).Text.Contains("Jobs")
        );
        await Assert.ThrowsAsync<PostgresException>(() => Sql.ExecuteAsync(least, "DROP TABLE sitemap.products"));
        Assert.False(
            await Sql.ScalarAsync<bool>(
                least,
                "SELECT bool_or(has_function_privilege(oid, 'EXECUTE')) FROM pg_proc WHERE pronamespace = 'sitemap'::regnamespace AND prosecdef"
            )
        );
    }

    [Fact]
    public async Task Wrong_settings_are_named_together_and_no_secret_is_shown()
    {
        await using var serve = Service.Command(
            Service.Settings(
                "Hots=db;Password=hush",
                ("SiteMap__PollMilliseconds", "soon"),
                ("SiteMap__AdminKye", "hush"),
                ("SiteMap__ExtraSchemes", "javascript")
            ),
            "serve"
        );

        Assert.Equal(2, await serve.WaitAsync());
        Assert.All(
            ["ConnectionStrings__SiteMap", "SiteMap__PollMilliseconds", "SiteMap__AdminKye", "SiteMap__ExtraSchemes"],
            name => Assert.Contains(name, serve.Errors)
        );
        Assert.DoesNotContain("hush", serve.Errors + serve.Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("serve")]
    [InlineData("import")]
    [InlineData("export")]
    [InlineData("migrate")]
    [InlineData("keys create")]
    [InlineData("sources add")]
    public async Task Every_command_has_help_and_a_version(string command)
    {
        string[] line = [.. Service.Program, .. command.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

        Assert.Contains($"sitemap-service {command}", await ChildProcess.RunAsync([.. line, "--help"]));
        Assert.StartsWith(Compatibility.Release.CurrentVersion, await ChildProcess.RunAsync([.. line, "--version"]));
    }
}
