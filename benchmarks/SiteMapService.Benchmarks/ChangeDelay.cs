using Npgsql;

namespace SiteMapService.Benchmarks;

/// <summary>From sending an UPDATE of one row until its new name has come back over HTTP.</summary>
internal static class ChangeDelay
{
    public static async Task RunAsync(Lab lab)
    {
        var (large, small) = (await lab.CatalogAsync(Lab.Million), await lab.CatalogAsync(1_000));
        await lab.LoadAsync(
            $"CREATE TABLE plain AS SELECT n::text AS id, {Lab.ProductName} AS name FROM generate_series(1, {Lab.Million}) n; ALTER TABLE plain ADD PRIMARY KEY (id)"
        );
        await using var service = await lab.ServeAsync();
        await using var writer = await Sql.OpenAsync(lab.Database);
        await using var listener = await Sql.OpenAsync(lab.Database);
        await listener.ExecuteAsync("LISTEN plain");
        Func<Task<double>>[] measures =
        [
            () => OursAsync(new Site(service, large), Lab.Million, writer),
            () => OursAsync(new Site(service, small), 1_000, writer),
            () => BareAsync(writer, listener),
        ];

        await Report.AlternateAsync(1_000, measures);
        var times = await Report.AlternateAsync(1_000, measures);
        lab.Report.Ratio("A changed row against UPDATE, NOTIFY and re-read", times[0], times[2], "ms", most: 10);
        lab.Report.Ratio("A changed row at a million against a thousand", times[0], times[1], "ms", most: 2);
    }

    /// <summary>Runs a statement that makes one version, and waits until a read of that version holds the text.</summary>
    public static async Task<double> UntilServedAsync(Site site, string read, string expected, Func<Task> write)
    {
        var version = (await site.Anonymous.GetAsync("/root")).Ok().Version;
        return await Report.MillisecondsAsync(async () =>
        {
            await write();
            Reply reply;
            do
            {
                reply = await site.Anonymous.GetAsync($"{read}&minVersion={version + 1}");
            } while (reply.Status == 503);
            Xunit.Assert.Contains(expected, reply.Text, StringComparison.Ordinal);
        });
    }

    public static (string Id, string Name) RandomRename(int products) =>
        ($"{Random.Shared.Next(1, products + 1)}", $"R{Guid.NewGuid():N}");

    private static Task<double> OursAsync(Site site, int products, NpgsqlConnection writer)
    {
        var (id, name) = RandomRename(products);
        return UntilServedAsync(site, $"/breadcrumb?url=/products/{id}", name, () =>
            writer.ExecuteAsync(
                "UPDATE sitemap.products SET name = $1 WHERE site = $2 AND id = $3",
                name,
                site.Name,
                id
            )
        );
    }

    private static Task<double> BareAsync(NpgsqlConnection writer, NpgsqlConnection listener) =>
        Report.MillisecondsAsync(async () =>
        {
            var (id, name) = RandomRename(Lab.Million);
            await writer.ExecuteAsync(
                "WITH changed AS (UPDATE plain SET name = $1 WHERE id = $2 RETURNING id) SELECT pg_notify('plain', id) FROM changed",
                name,
                id
            );
            await listener.WaitAsync();
            Xunit.Assert.Equal(name, await listener.ScalarAsync<string>("SELECT name FROM plain WHERE id = $1", id));
        });
}
