using SiteMapService.Core.Urls;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Sources;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Tests.Sources;

[Collection(nameof(SharedService))]
public sealed class SourcePropertyTests(ServiceFixture fixture)
{
    private static readonly string[] Writes =
    [
        "INSERT INTO categories VALUES (@a, 'C@b', NULL)",
        "INSERT INTO categories VALUES (@a, 'C@a', @b)",
        "UPDATE categories SET parent_id = @b WHERE id = @a",
        "UPDATE categories SET parent_id = NULL WHERE id = @a",
        "DELETE FROM categories WHERE id = @a",
        "INSERT INTO products VALUES (@a, 'P@a', @b, NULL)",
        "INSERT INTO products VALUES (@a, 'P@b', NULL, '{@b}')",
        "UPDATE products SET category_id = @b WHERE id = @a",
        "UPDATE products SET id = @b, name = nullif('P@a', 'P1') WHERE id = @a",
        "DELETE FROM products WHERE id = @a",
        "INSERT INTO nodes VALUES ('@a', 'N@a', 'category:@b')",
        "INSERT INTO nodes VALUES ('@a', 'N@b', '@b')",
        "UPDATE nodes SET parent_key = NULL WHERE key = '@a'",
        "DELETE FROM nodes WHERE key = '@a'",
    ];

    [Fact]
    public async Task Following_the_signals_gives_what_linking_afresh_gives()
    {
        // No service runs on this database, so each sync is the test's own.
        var connectionString = await fixture.Postgres.CreateDatabaseAsync();
        await using var database = new Database(connectionString);
        await Schema.MigrateAsync(database, default);
        await using var owner = await Sql.OpenAsync(connectionString);
        await owner.ExecuteAsync(
            """
            CREATE TABLE categories (id int, name text, parent_id int);
            CREATE TABLE products (id int, name text, category_id int, also_in int[]);
            CREATE TABLE nodes (key text, title text, parent_key text)
            """
        );
        var links = new SourceLinks(database, new SiteWriter(database, UrlPolicy.Standard));
        await LinkAsync("followed");

        foreach (var seed in Fuzz.Seeds(6))
        {
            var random = new Random(seed);
            for (var step = 0; step < 15; step++)
            {
                await owner.ExecuteAsync(
                    string.Join(
                        ';',
                        Enumerable
                            .Range(0, 3)
                            .Select(_ =>
                                random
                                    .Pick(Writes)
                                    .Replace("@a", $"{random.Next(9)}")
                                    .Replace("@b", $"{random.Next(9)}")
                            )
                    )
                );
                while (await owner.ScalarAsync<bool>("SELECT true FROM sitemap.source_signals WHERE site = 'followed'"))
                {
                    await links.SyncAsync("followed", everything: false, default);
                }
            }

            await LinkAsync($"fresh{seed}");
            Assert.Equal(await DescribeAsync($"fresh{seed}"), await DescribeAsync("followed"));
            await Task.WhenAll(
                new[] { "nodes", "products", "categories" }.Select(collection =>
                    links.RemoveAsync($"fresh{seed}", collection, dryRun: false, default)
                )
            );
        }

        async Task LinkAsync(string site)
        {
            foreach (var collection in new[] { "categories", "products", "nodes" })
            {
                await links.AddAsync(
                    await links.PlanAsync(
                        new SourceRequest(site, collection, collection, null, [], Replace: false),
                        default
                    ),
                    dryRun: false,
                    default
                );
            }
        }

        async Task<string[]> DescribeAsync(string site) =>
            (
                await owner.ScalarAsync<string[]>(
                    """
                    SELECT array_agg(line ORDER BY line) FROM (
                        SELECT concat_ws(' ', 'category', id, name, parent_id) FROM sitemap.categories WHERE site = $1
                        UNION ALL SELECT concat_ws(' ', 'product', id, name, category_id, also_in) FROM sitemap.products WHERE site = $1
                        UNION ALL SELECT concat_ws(' ', 'node', key, title, parent_key) FROM sitemap.nodes WHERE site = $1 AND key <> 'root'
                        UNION ALL SELECT concat_ws(' ', collection, id, code) FROM sitemap.source_problems WHERE site = $1) stored (line)
                    """,
                    site
                )
            )!;
    }
}
