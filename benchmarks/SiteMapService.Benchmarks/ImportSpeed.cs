using Npgsql;

namespace SiteMapService.Benchmarks;

/// <summary>A million CSV rows into the empty table of products: by <c>POST /import</c>, and by COPY.</summary>
internal static class ImportSpeed
{
    public static async Task RunAsync(Lab lab)
    {
        var database = await lab.NewDatabaseAsync("imports");
        await lab.LoadAsync(Lab.CategoriesSql("shop"), database);
        await using var connection = await Sql.OpenAsync(database);
        var (file, fileWithSite) = (
            await WriteCsvAsync(lab, connection, "import.csv", ""),
            await WriteCsvAsync(lab, connection, "copy.csv", "'shop' AS site, ")
        );
        await using var service = await lab.ServeAsync(database);

        var times = await Report.AlternateAsync(
            3,
            () => IntoEmptyTableAsync(ImportAsync),
            () => IntoEmptyTableAsync(CopyAsync)
        );
        lab.Report.Ratio("Import against COPY", times[0] / 1000, times[1] / 1000, "s", most: 2);

        async Task<double> IntoEmptyTableAsync(Func<Task> fill)
        {
            await connection.ExecuteAsync("TRUNCATE sitemap.products");
            await connection.ExecuteAsync("CHECKPOINT");
            var time = await Report.MillisecondsAsync(fill);
            Xunit.Assert.Equal(
                Lab.Million,
                await connection.ScalarAsync<long>("SELECT count(*) FROM sitemap.products")
            );
            return time;
        }

        Task ImportAsync() =>
            new Site(service, "shop").WriteAsync("POST", "/import", new StreamContent(File.OpenRead(file)));

        async Task CopyAsync()
        {
            await using var copy = (NpgsqlCopyTextWriter)
                await connection.BeginTextImportAsync(
                    "COPY sitemap.products (site, id, name, category_id) FROM STDIN (FORMAT csv, HEADER)"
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
            COPY (SELECT {firstColumn}n AS "ProductID", {Lab.ProductName} AS "ProductName", {Lab.ProductCategory} AS "CategoryID" FROM generate_series(1, {Lab.Million}) n) TO STDOUT (FORMAT csv, HEADER)
            """
        );
        await File.WriteAllTextAsync(lab.PathOf(name), await rows.ReadToEndAsync());
        return lab.PathOf(name);
    }
}
