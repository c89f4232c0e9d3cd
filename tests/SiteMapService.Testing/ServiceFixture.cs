namespace SiteMapService.Testing;

/// <summary>One PostgreSQL server and one service with the demo, for a collection of tests. Each test makes sites of its own.</summary>
public class ServiceFixture : IAsyncLifetime
{
    public TestPostgres Postgres { get; private set; } = null!;

    public string ConnectionString { get; private set; } = "";

    public Service Service { get; private set; } = null!;

    protected virtual (string Name, string? Value)[] OtherSettings => [];

    public virtual async Task InitializeAsync()
    {
        Postgres = await TestPostgres.StartAsync();
        ConnectionString = await Postgres.CreateDatabaseAsync();
        Service = await Service.StartAsync(
            Service.Settings(ConnectionString, [Service.LoopbackWebhooks, .. OtherSettings]),
            "--demo"
        );
    }

    /// <param name="settings">Members of the site's JSON; its title is Home unless they say otherwise.</param>
    public Task<Site> NewSiteAsync(object? settings = null) => Site.CreateAsync(Service, settings);

    public Task SqlAsync(string sql, params object[] parameters) => Sql.ExecuteAsync(ConnectionString, sql, parameters);

    public virtual async Task DisposeAsync()
    {
        await (Service?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (Postgres?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}
