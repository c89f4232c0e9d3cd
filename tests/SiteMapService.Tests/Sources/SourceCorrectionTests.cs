using SiteMapService.Core;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Sources;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Tests.Sources;

/// <summary>What a linked site keeps when rows leave and return, and when its source is at fault.</summary>
[Collection(nameof(SharedService))]
public sealed class SourceCorrectionTests(ServiceFixture fixture) : IAsyncLifetime, IDisposable
{
    private Shop _shop = null!;

    private Database Database { get; } = new(fixture.ConnectionString);

    private SourceLinks Links => new(Database, new SiteWriter(Database, UrlPolicy.Standard));

    private Site Site => _shop.Site;

    public async Task InitializeAsync()
    {
        _shop = await Shop.CreateAsync(fixture);
        await _shop.SqlAsync(
            """
            CREATE TABLE kinds (id int, name text);
            CREATE TABLE goods (id int, name text);
            CREATE TABLE placed (id int, name text, category_id int, also_in int[], roles text[]);
            INSERT INTO kinds VALUES (1, 'Tea'), (2, 'Green');
            INSERT INTO goods VALUES (7, 'Sencha');
            """
        );
    }

    public async Task DisposeAsync()
    {
        await Links.RemoveAsync(Site.Name, "products", dryRun: false, default);
        await Links.RemoveAsync(Site.Name, "categories", dryRun: false, default);
    }

    public void Dispose() => Database.DataSource.Dispose();

    [Fact]
    public async Task Rows_that_leave_and_return_keep_the_fields_that_have_no_column()
    {
        await LinkAsync("categories", "kinds");
        await LinkAsync("products", "goods");
        await OwnAsync("UPDATE sitemap.categories SET parent_id = '1', draft = true WHERE site = $1 AND id = '2'");
        await OwnAsync(
            "UPDATE sitemap.products SET roles = '{Staff}', category_id = '2', position = 5 WHERE site = $1"
        );
        var before = (await Site.Admin.GetAsync("/export")).Json;

        await ChangeAsync("TRUNCATE kinds, goods");
        await _shop.ShowsAsync("");
        await ChangeAsync("INSERT INTO goods VALUES (7, 'Sencha')");
        await _shop.ReportsAsync("source-orphan product:7");
        await ChangeAsync("INSERT INTO kinds VALUES (1, 'Tea'), (2, 'Green')");

        await _shop.ShowsAsync("Tea(Green(Sencha))");
        var after = (await Site.Admin.GetAsync("/export")).Json;
        Assert.Equal(before["categories"]!.ToJsonString(), after["categories"]!.ToJsonString());
        Assert.Equal(before["products"]!.ToJsonString(), after["products"]!.ToJsonString());
        Assert.Equal(0, await _shop.CountAsync($"sitemap.absent_rows WHERE site = '{Site.Name}'"));
    }

    [Fact]
    public async Task A_source_without_a_parent_column_leaves_an_item_where_it_was_put()
    {
        await Site.WriteAsync("PUT", "/categories/1", new { name = "Tea" });
        await Site.WriteAsync("PUT", "/categories/2", new { name = "Green", parentId = "1" });
        await Site.WriteAsync("PUT", "/products/7", new { name = "Old", categoryId = "2" });
        await LinkAsync("categories", "kinds");
        await LinkAsync("products", "goods");
        await _shop.ShowsAsync("Tea(Green(Sencha))");

        await ChangeAsync("UPDATE goods SET name = 'Bancha'; UPDATE kinds SET name = 'Fresh' WHERE id = 2");
        await _shop.ShowsAsync("Tea(Fresh(Bancha))");

        await ChangeAsync("DELETE FROM kinds WHERE id = 2");
        await _shop.ShowsAsync("Tea Uncategorized(Bancha)");
    }

    [Fact]
    public async Task A_missing_further_category_costs_one_place()
    {
        await LinkAsync("categories", "kinds");
        await LinkAsync("products", "placed");

        await ChangeAsync("INSERT INTO placed VALUES (7, 'Sencha', 1, '{2,3}'), (8, 'Secret', NULL, '{3}')");
        await _shop.ShowsAsync("Green(Sencha) Tea(Sencha)");
        await _shop.ReportsAsync("source-orphan product:7, source-orphan product:8");

        await ChangeAsync("INSERT INTO kinds VALUES (3, 'Trade'); DELETE FROM kinds WHERE id = 2");
        await _shop.ShowsAsync("Tea(Sencha) Trade(Secret Sencha)");

        await ChangeAsync("DELETE FROM kinds WHERE id = 3; INSERT INTO kinds VALUES (2, 'Green')");
        await _shop.ShowsAsync("Green(Sencha) Tea(Sencha)");
    }

    [Fact]
    public async Task An_array_of_any_shape_costs_no_other_row_and_no_role()
    {
        await LinkAsync("products", "placed");

        await ChangeAsync(
            """
            INSERT INTO placed (id, name, roles)
            VALUES (1, 'Square', '{{a,b},{c,NULL}}'), (2, 'Shifted', '[5:6]={a,b}'), (3, 'Open', NULL)
            """
        );

        await _shop.ShowsAsync("Uncategorized(Open Shifted Square)");
        Assert.Equal("uncategorized(product:3)", await Site.MenuAsync(new { depth = 2 }));
    }

    [Theory]
    [InlineData("08001")]
    [InlineData("57014")]
    [InlineData("53200")]
    public async Task A_source_that_cannot_be_read_says_so_whatever_its_error(string state)
    {
        await _shop.SqlAsync(
            $"""
            CREATE FUNCTION fetched(name text) RETURNS text LANGUAGE plpgsql AS $$ BEGIN
                IF name = 'Far' THEN RAISE 'The other server is away' USING ERRCODE = '{state}'; END IF;
                RETURN name;
            END $$;
            CREATE VIEW remote AS SELECT id, fetched(name) AS name FROM goods
            """
        );
        await LinkAsync("products", "remote");

        await _shop.SqlAsync("UPDATE goods SET name = 'Far'");
        await Assert.ThrowsAsync<ProblemException>(() => Links.SyncAsync(Site.Name, everything: true, default));

        await _shop.ReportsAsync("source-broken");
        Assert.Contains("The other server is away", (await Site.Admin.GetAsync("/status")).Text);
        await _shop.ShowsAsync("Uncategorized(Sencha)");
    }

    [Fact]
    public async Task A_change_that_fires_no_trigger_is_found_at_the_start_and_from_time_to_time()
    {
        var connectionString = await fixture.Postgres.CreateDatabaseAsync();
        await using var database = new Database(connectionString);
        await Schema.MigrateAsync(database, default);
        await using var owner = await Sql.OpenAsync(connectionString);
        await owner.ExecuteAsync("CREATE TABLE goods (id int, name text); INSERT INTO goods VALUES (7, 'Sencha')");
        var writer = new SiteWriter(database, UrlPolicy.Standard);
        var links = new SourceLinks(database, writer);
        var plan = await links.PlanAsync(new SourceRequest("shop", "products", "goods", null, [], false), default);
        await links.AddAsync(plan, dryRun: false, default);
        await owner.ExecuteAsync("SET session_replication_role = replica");

        await RunWorkerAsync(TimeSpan.FromHours(1), before: "UPDATE goods SET name = 'Bancha'", "Bancha");
        await RunWorkerAsync(TimeSpan.FromMilliseconds(200), "UPDATE goods SET name = 'Mate'", "Mate", async () =>
        {
            await owner.ExecuteAsync("ALTER TABLE goods ALTER name TYPE text USING upper(name)");
            await StoresAsync("MATE");
        });

        Task StoresAsync(string name) =>
            Eventually.EqualAsync(name, () => owner.ScalarAsync<string>("SELECT name FROM sitemap.products"));

        async Task RunWorkerAsync(TimeSpan interval, string before, string name, Func<Task>? then = null)
        {
            await owner.ExecuteAsync(before);
            using var stop = new CancellationTokenSource();
            var log = Microsoft.Extensions.Logging.Abstractions.NullLogger<SourceWorker>.Instance;
            var running = new SourceWorker(database, writer, new SourceOptions(interval), log).RunAsync(stop.Token);
            await StoresAsync(name);
            if (then is not null)
            {
                await then();
            }

            await stop.CancelAsync();
            await running;
        }
    }

    private async Task LinkAsync(string collection, string table)
    {
        var request = new SourceRequest(Site.Name, collection, $"{Site.Name}.{table}", null, [], Replace: false);
        await Links.AddAsync(await Links.PlanAsync(request, default), dryRun: false, default);
    }

    private Task OwnAsync(string sql) => fixture.SqlAsync(sql, Site.Name);

    private async Task ChangeAsync(string sql)
    {
        await _shop.SqlAsync(sql);
        await Links.SyncAsync(Site.Name, everything: false, default);
    }
}
