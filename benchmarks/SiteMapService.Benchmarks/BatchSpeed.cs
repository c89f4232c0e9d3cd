using Npgsql;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Benchmarks;

/// <summary>Renaming products of the large site in one transaction: by <c>POST /batch</c>, and by psql.</summary>
internal sealed class BatchSpeed(Lab lab, Site site)
{
    private const int Writes = 5_000;

    public static async Task RunAsync(Lab lab)
    {
        var name = await lab.CatalogAsync(Lab.Million);
        await lab.LoadAsync(
            $"""
            CREATE TABLE plain_products AS
            SELECT site, id, name, category_id FROM sitemap.products WHERE site = '{name}';
            ALTER TABLE plain_products ADD PRIMARY KEY (site, id);
            CREATE INDEX ON plain_products (site, category_id)
            """
        );
        await using var service = await lab.ServeAsync();
        await new BatchSpeed(lab, new Site(service, name)).MeasureAsync();
        await lab.LoadAsync("DROP TABLE plain_products");
    }

    private static (string Id, string Name)[] RandomRenames() =>
        [.. Enumerable.Range(0, Writes).Select(_ => ChangeDelay.RandomRename(Lab.Million))];

    private async Task MeasureAsync()
    {
        // With the tree in memory, the reply waits until the tree shows the batch.
        await site.ReadAsync("/root");
        var times = await Report.AlternateAsync(
            5,
            BatchAsync,
            () => PsqlAsync("sitemap.products"),
            () => PsqlAsync("plain_products")
        );
        lab.Report.Ratio("A batch against UPDATEs of the same table", times[0], times[1], "ms", most: 2);
        lab.Report.Ratio("A batch against UPDATEs of a plain table", times[0], times[2], "ms", most: 2);
    }

    private async Task<double> BatchAsync()
    {
        var renames = RandomRenames();
        var operations = renames.Select(rename => new
        {
            method = "PATCH",
            path = $"/products/{rename.Id}",
            body = new { name = rename.Name },
        });

        var time = await Report.MillisecondsAsync(() => site.WriteAsync("POST", "/batch", new { operations }));

        Xunit.Assert.EndsWith(renames[^1].Name, await site.TrailAsync($"/products/{renames[^1].Id}"));
        return time;
    }

    private async Task<double> PsqlAsync(string table)
    {
        var file = lab.PathOf("updates.sql");
        var updates = RandomRenames()
            .Select(rename =>
                $"UPDATE {table} SET name = '{rename.Name}' WHERE site = '{site.Name}' AND id = '{rename.Id}';"
            );
        await File.WriteAllLinesAsync(file, updates);

        var server = new NpgsqlConnectionStringBuilder(lab.Database);
        var environment = new Dictionary<string, string?>
        {
            ["PGHOST"] = server.Host,
            ["PGPORT"] = $"{server.Port}",
            ["PGUSER"] = server.Username,
            ["PGPASSWORD"] = server.Password,
            ["PGDATABASE"] = server.Database,
        };
        var psql = PostgresBinaries.Program(PostgresBinaries.Find(), "psql");
        string[] command =
        [
            psql,
            "--no-psqlrc",
            "--quiet",
            "--single-transaction",
            "--set=ON_ERROR_STOP=1",
            "-f",
            file,
        ];
        var time = await Report.MillisecondsAsync(() => ChildProcess.RunAsync(command, environment));

        // The service catches up with this change before the next measurement begins.
        await site.WriteAsync("PATCH", "/nodes/root", new { });
        return time;
    }
}
