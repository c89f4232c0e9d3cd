using Npgsql;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Benchmarks;

/// <summary>A private PostgreSQL with its default settings, and the catalogues that the parts share.</summary>
internal sealed class Lab : IDisposable
{
    public const int Million = 1_000_000;

    /// <summary>SQL for the name of product <c>n</c>, of 33 characters.</summary>
    public const string ProductName = "'Product ' || lpad(n::text, 7, '0') || ' ' || left(md5(n::text), 17)";

    /// <summary>SQL for the category of product <c>n</c>: one of the 8,000 on the third level.</summary>
    public const string ProductCategory = "421 + n % 8000";

    private readonly TempFolder _folder = new();
    private readonly PrivateCluster _cluster;
    private readonly Dictionary<int, string> _catalogs = [];

    private Lab() => _cluster = PrivateCluster.Open(_folder.Path);

    public Report Report { get; } = new();

    public string Database => _cluster.ConnectionString;

    public static async Task<Lab> OpenAsync()
    {
        var lab = new Lab();
        await MigrateAsync(lab.Database);
        Console.WriteLine(
            $"{Environment.ProcessorCount} cores, .NET {Environment.Version}, PostgreSQL {await Sql.ScalarAsync<string>(lab.Database, "SHOW server_version")}"
        );
        return lab;
    }

    /// <summary>SQL for a site with 8,420 categories: 20, with 20 below each, with 20 below each.</summary>
    public static string CategoriesSql(string site) =>
        $"""
            INSERT INTO sitemap.sites (name, title, base_url) VALUES ('{site}', 'Home', 'https://shop.example');
            INSERT INTO sitemap.categories (site, id, name, parent_id) SELECT '{site}', n, 'Category ' || n, nullif((n - 1) / 20, 0) FROM generate_series(1, 8420) n;
            ANALYZE sitemap.categories;
            """;

    public static string ProductsSql(string site, int products) =>
        $"""
            INSERT INTO sitemap.products (site, id, name, category_id)
            SELECT '{site}', n, {ProductName}, {ProductCategory} FROM generate_series(1, {products}) n
            """;

    public string PathOf(string file) => _folder[file];

    public Task<Service> ServeAsync(string? database = null) =>
        Service.StartAsync(Service.Settings(database ?? Database, ("Logging__LogLevel__Default", "Warning")));

    /// <returns>The name of a site with so many products. It is made on first use.</returns>
    public async Task<string> CatalogAsync(int products)
    {
        var site = $"shop-{products}";
        if (_catalogs.TryAdd(products, site))
        {
            await LoadAsync(CategoriesSql(site) + ProductsSql(site, products));
        }

        return site;
    }

    /// <summary>Leaves the server no work to do in the background of a measurement.</summary>
    public async Task LoadAsync(string sql, string? database = null)
    {
        foreach (var statement in new[] { sql, "VACUUM ANALYZE", "CHECKPOINT" })
        {
            await Sql.ExecuteAsync(database ?? Database, statement);
        }
    }

    /// <returns>The connection string of another database with our schema.</returns>
    public async Task<string> NewDatabaseAsync(string name)
    {
        await Sql.ExecuteAsync(Database, $"CREATE DATABASE {name}");
        var database = new NpgsqlConnectionStringBuilder(Database) { Database = name }.ConnectionString;
        await MigrateAsync(database);
        return database;
    }

    public void Dispose()
    {
        _cluster.Dispose();
        _folder.Dispose();
    }

    private static async Task MigrateAsync(string connectionString)
    {
        await using var database = new Database(connectionString);
        await Schema.MigrateAsync(database, default);
    }
}
