using Npgsql;

namespace SiteMapService.Benchmarks;

/// <summary>A million CSV rows into an empty table: by <c>POST /import</c>, and by COPY.</summary>
internal static class ImportSpeed
{
    private const string Products = "sitemap.products";
    private const string Plain = "plain_products";

    public static async Task RunAsync(Lab lab)
    {
        var database = await lab.NewDatabaseAsync("imports");
        await lab.LoadAsync(
            $"""
            {Lab.CategoriesSql("shop")}
            CREATE TABLE {Plain} (site text, id text PRIMARY KEY, name text, category_id text);
            CREATE INDEX ON {Plain} (category_id)
            """,
            database
        );
        await using var connection = await Sql.OpenAsync(database);
        var file = await WriteCsvAsync(lab, connection, "import.csv", "");
        var fileWithSite = await WriteCsvAsync(lab, connection, "copy.csv", "'shop' AS site, ");
        await using var service = await lab.ServeAsync(database);

        var times = await Report.AlternateAsync(
            3,
            () => FillAsync(Products, ImportAsync),
            () => FillAsync(Products, () => CopyAsync(Products)),
            () => FillAsync(Plain, () => CopyAsync(Plain))
        );
        lab.Report.Ratio("Import against COPY into the same table", times[0], times[1], "s", most: 2);
        lab.Report.Ratio("Import against COPY into a plain table", times[0], times[2], "s", most: 3.5);

        async Task<double> FillAsync(string table, Func<Task> fill)
        {
            // Without triggers, so that the emptying leaves neither history nor old URLs for the rows to meet.
            await connection.ExecuteAsync(
                $"""
                BEGIN;
                SET LOCAL session_replication_role = replica;
                TRUNCATE {Products}, {Plain}, sitemap.history;
                COMMIT
                """
            );
            await connection.ExecuteAsync("CHECKPOINT");
            var time = await Report.MillisecondsAsync(fill);
            Xunit.Assert.Equal(Lab.Million, await connection.ScalarAsync<long>($"SELECT count(*) FROM {table}"));
            return time / 1000;
        }

        Task ImportAsync() =>
            new Site(service, "shop").WriteAsync("POST", "/import", new StreamContent(File.OpenRead(file)));

        async Task CopyAsync(string table)
        {
            await using var copy = (NpgsqlCopyTextWriter)
                await connection.BeginTextImportAsync(
                    $"COPY {table} (site, id, name, category_id) FROM STDIN (FORMAT csv, HEADER)"
                );
            copy.Timeout = 600_000;
            await using var source = File.OpenRead(fileWithSite);
            await source.CopyToAsync(copy.BaseStream);
        }
    }

    private static async Task<string> WriteCsvAsync(
        Lab lab,
        NpgsqlConnection connection,
        string name,
        string firstColumn
    )
    {
        using var rows = await connection.BeginTextExportAsync(
            $"""
            COPY (SELECT {firstColumn}n AS "ProductID", {Lab.ProductName} AS "ProductName", {Lab.ProductCategory} AS "CategoryID"
                  FROM generate_series(1, {Lab.Million}) n) TO STDOUT (FORMAT csv, HEADER)
            """
        );
        await File.WriteAllTextAsync(lab.PathOf(name), await rows.ReadToEndAsync());
        return lab.PathOf(name);
    }
}
