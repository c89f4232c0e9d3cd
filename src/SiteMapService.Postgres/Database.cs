using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres;

/// <summary>The connection pool. Nothing here relies on a session, so PgBouncer may pool by transaction.</summary>
public sealed class Database : IAsyncDisposable
{
    private readonly NpgsqlDataSource _owned;
    private readonly PooledDbContextFactory<SiteMapDbContext> _contexts;

    /// <param name="connectionString">In Npgsql's form.</param>
    /// <param name="isForListening">Its connections keep a session, so they are closed after use instead of pooled.</param>
    public Database(string connectionString, bool isForListening = false)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        var given = settings.Keys.ToHashSet();
        settings.ApplicationName ??= "sitemap-service";
        settings.NoResetOnClose = true;
        settings.Pooling &= !isForListening;
        settings.Timeout = given.Contains("Timeout") ? settings.Timeout : 5;
        settings.HostRecheckSeconds = given.Contains("Host Recheck Seconds") ? settings.HostRecheckSeconds : 1;

        // Npgsql would otherwise look for a Kerberos library that most machines lack.
        settings.GssEncryptionMode = given.Contains("GSS Encryption Mode")
            ? settings.GssEncryptionMode
            : GssEncryptionMode.Disable;

        // Of several hosts only the primary will do: a standby carries no notifications and takes no writes.
        settings.TargetSessionAttributes = null;
        _owned = new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "sitemap" }.Build();
        DataSource = _owned is NpgsqlMultiHostDataSource hosts
            ? hosts.WithTargetSession(TargetSessionAttributes.Primary)
            : _owned;
        _contexts = new PooledDbContextFactory<SiteMapDbContext>(SiteMapDbContext.Options(DataSource));
    }

    public NpgsqlDataSource DataSource { get; }

    public SiteMapDbContext NewContext() => _contexts.CreateDbContext();

    /// <summary>After one connection has failed, the idle ones are probably dead too.</summary>
    public void DropIdleConnections() => _owned.Clear();

    public ValueTask DisposeAsync() => _owned.DisposeAsync();
}
