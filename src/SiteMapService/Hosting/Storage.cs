using SiteMapService.Configuration;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Hosting;

/// <summary>The database of the settings: the operator's own, or else the private cluster.</summary>
internal sealed class Storage(Database database, Database listenOn, PrivateCluster? cluster) : IAsyncDisposable
{
    public Database Database { get; } = database;

    /// <summary>For connections that keep a session, which PgBouncer's transaction mode does not allow.</summary>
    public Database ListenOn { get; } = listenOn;

    public PrivateCluster? Cluster { get; } = cluster;

    public static Storage Open(Settings settings)
    {
        var connectionString = settings.ConnectionString;
        PrivateCluster? cluster = null;
        if (connectionString is null)
        {
            cluster = PrivateCluster.Open(settings.DataDirectory, settings.PostgresDirectory);
            connectionString = cluster.ConnectionString;
        }

        var listenOn = new Database(settings.ListenConnectionString ?? connectionString, isForListening: true);
        return new Storage(new Database(connectionString), listenOn, cluster);
    }

    /// <summary>For commands that do one thing and stop.</summary>
    public static async Task<Storage> OpenMigratedAsync(Settings settings, CancellationToken cancellation)
    {
        var storage = Open(settings);
        try
        {
            await Schema.MigrateAsync(storage.Database, cancellation);
            return storage;
        }
        catch
        {
            await storage.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Database.DisposeAsync();
        await ListenOn.DisposeAsync();
        Cluster?.Dispose();
    }
}
