namespace SiteMapService.Benchmarks;

/// <summary>From an UPDATE of one row of a linked table until it is served.</summary>
internal static class SourceDelay
{
    public static async Task RunAsync(Lab lab)
    {
        var database = await lab.NewDatabaseAsync("sources");
        await using var service = await lab.ServeAsync(database);
        await using var writer = await Sql.OpenAsync(database);
        foreach (var rows in new[] { 1_000, Lab.Million })
        {
            var (site, table) = (new Site(service, $"linked-{rows}"), $"stock_{rows}");
            await lab.LoadAsync(
                $"""
                {Lab.CategoriesSql(site.Name)}
                CREATE TABLE {table} AS SELECT n AS id, {Lab.ProductName} AS name, {Lab.ProductCategory} AS category_id FROM generate_series(1, {rows}) n;
                ALTER TABLE {table} ADD PRIMARY KEY (id);
                CREATE VIEW {table}_view AS TABLE {table}
                """,
                database
            );
            Task LinkAsync(string source) =>
                ChildProcess.RunAsync(
                    [.. Service.Program, "sources", "add", "products", source, "--site", site.Name],
                    Service.Settings(database)
                );
            async Task<double> DelayAsync(int rounds) => (await Report.AlternateAsync(rounds, async () =>
                    {
                        // At any moment of the pause between two looks for signals.
                        await Task.Delay(Random.Shared.Next(100));
                        var (id, name) = ChangeDelay.RandomRename(rows);
                        return await ChangeDelay.UntilServedAsync(site, $"/breadcrumb?url=/products/{id}", name, () =>
                            writer.ExecuteAsync($"UPDATE {table} SET name = $1 WHERE id = {id}", name)
                        );
                    }))[0];

            lab.Report.Amount(
                $"Linking {rows:N0} products",
                await Report.MillisecondsAsync(() => LinkAsync(table)) / 1000,
                "s",
                most: double.MaxValue
            );
            await lab.LoadAsync("SELECT", database);
            lab.Report.Amount($"A change among {rows:N0}", await DelayAsync(41), "ms", most: 2_000);
            await LinkAsync(table + "_view");
            lab.Report.Amount(
                $"A change among {rows:N0}, if all rows are compared",
                await DelayAsync(7),
                "ms",
                most: double.MaxValue
            );
        }
    }
}
