using DotNet.Testcontainers.Builders;
using Npgsql;
using SiteMapService.Postgres.Cluster;
using Testcontainers.PostgreSql;

namespace SiteMapService.Testing;

/// <summary>A real PostgreSQL server: in a container where a Docker engine answers, else a private cluster.</summary>
public sealed class TestPostgres(string connectionString, Func<ValueTask> stop) : IAsyncDisposable
{
    public static async Task<TestPostgres> StartAsync()
    {
        try
        {
            var container = new PostgreSqlBuilder($"postgres:{PostgresBinaries.ChosenVersion ?? 17}-alpine").Build();
            await container.StartAsync();
            return new TestPostgres(container.GetConnectionString(), container.DisposeAsync);
        }
        catch (DockerUnavailableException)
        {
            var folder = new TempFolder();
            var cluster = PrivateCluster.Open(folder.Path);

            // Nothing here outlives a power cut, so waiting for the disk would only slow the tests.
            await Sql.ExecuteAsync(cluster.ConnectionString, "ALTER SYSTEM SET fsync = off");
            await Sql.ExecuteAsync(cluster.ConnectionString, "SELECT pg_reload_conf()");
            return new TestPostgres(cluster.ConnectionString, () =>
            {
                cluster.Dispose();
                folder.Dispose();
                return ValueTask.CompletedTask;
            });
        }
    }

    /// <returns>The connection string of a new, empty database.</returns>
    public async Task<string> CreateDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await Sql.ExecuteAsync(connectionString, $"CREATE DATABASE {name}");
        return new NpgsqlConnectionStringBuilder(connectionString) { Database = name }.ConnectionString;
    }

    public ValueTask DisposeAsync() => stop();
}
