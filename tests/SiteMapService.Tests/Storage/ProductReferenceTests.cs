using Npgsql;

namespace SiteMapService.Tests.Storage;

/// <summary>Triggers hold products to their site and category. To plain SQL they must act as foreign keys do.</summary>
[Collection(nameof(SharedService))]
public sealed class ProductReferenceTests(ServiceFixture fixture)
{
    private const string Insert = "INSERT INTO sitemap.products (site, id, name, category_id) VALUES";
    private const string InsertLate =
        "INSERT INTO sitemap.categories (site, id, name) VALUES ('@site', 'late', 'Late')";
    private const string DeleteTea = "DELETE FROM sitemap.categories WHERE site = '@site' AND id = 'tea'";
    private const string DeleteEmpty = "DELETE FROM sitemap.categories WHERE site = '@site' AND id = 'empty'";
    private const string FillEmpty = $"{Insert} ('@site', '2', 'Two', 'empty')";
    private const string Defer = "BEGIN; SET CONSTRAINTS ALL DEFERRED";

    [Theory]
    [InlineData($"{Insert} ('@site', '2', 'Two', 'tea'), ('@site', '3', 'Three', 'late')", "category_exists")]
    [InlineData($"{Insert} ('@site-not', '2', 'Two', NULL)", "site_exists")]
    [InlineData("UPDATE sitemap.products SET category_id = 'late' WHERE site = '@site'", "category_exists")]
    [InlineData("UPDATE sitemap.products SET site = '@site-not' WHERE site = '@site'", "site_exists")]
    [InlineData("UPDATE sitemap.categories SET id = 'late' WHERE site = '@site' AND id = 'tea'", "category_exists")]
    [InlineData(DeleteTea, "category_exists")]
    [InlineData($"{Defer}; {DeleteTea}; COMMIT", "category_exists")]
    [InlineData($"{Defer}; {Insert} ('@site', '2', 'Two', 'late'); COMMIT", "category_exists")]
    [InlineData($"{Defer}; {Insert} ('@site-not', '2', 'Two', NULL); COMMIT", "site_exists")]
    public async Task A_product_without_its_site_or_category_is_refused(string sql, string constraint)
    {
        var site = await NewShopAsync();

        var refusal = await Assert.ThrowsAsync<PostgresException>(() => RunAsync(site, sql));

        Assert.Equal((PostgresErrorCodes.ForeignKeyViolation, constraint), (refusal.SqlState, refusal.ConstraintName));
        Assert.Equal("1:tea", await ProductsAsync(site));
    }

    [Theory]
    [InlineData($"{Defer}; {Insert} ('@site', '2', 'Two', 'late'); {InsertLate}; COMMIT", "1:tea 2:late")]
    [InlineData($"WITH added AS ({Insert} ('@site', '2', 'Two', 'late')) {InsertLate}", "1:tea 2:late")]
    [InlineData(
        $"""
            BEGIN; SET CONSTRAINTS sitemap.category_exists DEFERRED; {DeleteTea};
            UPDATE sitemap.products SET category_id = 'empty' WHERE site = '@site'; COMMIT
            """,
        "1:empty"
    )]
    [InlineData("DELETE FROM sitemap.sites WHERE name = '@site'", null)]
    public async Task Only_the_end_of_the_statement_or_of_the_deferral_counts(string sql, string? products)
    {
        var site = await NewShopAsync();

        await RunAsync(site, sql);

        Assert.Equal(products, await ProductsAsync(site));
    }

    [Theory]
    [InlineData(FillEmpty, DeleteEmpty)]
    [InlineData(DeleteEmpty, FillEmpty)]
    public async Task Of_filling_and_deleting_a_category_at_once_the_later_is_refused(string first, string second)
    {
        var site = await NewShopAsync();
        await using var earlier = await Sql.OpenAsync(fixture.ConnectionString);
        await earlier.ExecuteAsync($"BEGIN; {first}".Replace("@site", site.Name));

        var later = RunAsync(site, second);
        const string IsWaitedFor = "SELECT true FROM pg_locks WHERE NOT granted AND $1 = ANY (pg_blocking_pids(pid))";
        while (!later.IsCompleted && !await earlier.ScalarAsync<bool>(IsWaitedFor, earlier.ProcessID))
        {
            await Task.Delay(10);
        }

        await earlier.ExecuteAsync("COMMIT");

        Assert.Equal("category_exists", (await Assert.ThrowsAsync<PostgresException>(() => later)).ConstraintName);
    }

    [Fact]
    public async Task Truncating_the_categories_is_refused_or_takes_the_products_along()
    {
        var connectionString = await fixture.Postgres.CreateDatabaseAsync();
        await using (var database = new Postgres.Database(connectionString))
        {
            await Postgres.Schema.MigrateAsync(database, default);
        }

        await using var connection = await Sql.OpenAsync(connectionString);
        foreach (var table in new[] { "categories", "sites" })
        {
            await connection.ExecuteAsync(
                $"""
                INSERT INTO sitemap.sites (name) VALUES ('shop') ON CONFLICT DO NOTHING;
                {Insert} ('shop', '1', 'One', NULL)
                """
            );
            await Assert.ThrowsAsync<PostgresException>(() => connection.ExecuteAsync($"TRUNCATE sitemap.{table}"));
            await connection.ExecuteAsync($"TRUNCATE sitemap.{table} CASCADE");
            Assert.Equal(0, await connection.ScalarAsync<long>("SELECT count(*) FROM sitemap.products"));
        }
    }

    private Task RunAsync(Site site, string sql) => fixture.SqlAsync(sql.Replace("@site", site.Name));

    private Task<string?> ProductsAsync(Site site) =>
        Sql.ScalarAsync<string>(
            fixture.ConnectionString,
            "SELECT string_agg(id || ':' || category_id, ' ' ORDER BY id) FROM sitemap.products WHERE site = $1",
            site.Name
        );

    private async Task<Site> NewShopAsync()
    {
        var site = await fixture.NewSiteAsync();
        await RunAsync(
            site,
            $"""
            INSERT INTO sitemap.categories (site, id, name) VALUES ('@site', 'tea', 'Tea'), ('@site', 'empty', 'Empty');
            {Insert} ('@site', '1', 'One', 'tea')
            """
        );
        return site;
    }
}
