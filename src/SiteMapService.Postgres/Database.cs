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
    /// <param name="isForListening">Its connections keep a session, so they are closed instead of pooled.</param>
    public Database(string connectionString, bool isForListening = false)
    {
        var settings = WithDefaults(connectionString);
        if (isForListening)
        {
            settings.Pooling = false;
        }

        _owned = NearestTimes
            .AddTo(new NpgsqlDataSourceBuilder(settings.ConnectionString) { Name = "sitemap" })
            .Build();
        DataSource = _owned;
        if (_owned is NpgsqlMultiHostDataSource hosts)
        {
            // Of several hosts only the primary will do: a standby carries no notifications and takes no writes.
            DataSource = hosts.WithTargetSession(TargetSessionAttributes.Primary);
        }

        _contexts = new PooledDbContextFactory<SiteMapDbContext>(SiteMapDbContext.Options(DataSource));
    }

    public NpgsqlDataSource DataSource { get; }

    public SiteMapDbContext NewContext() => _contexts.CreateDbContext();

    /// <summary>After one connection has failed, the idle ones are probably dead too.</summary>
    public void DropIdleConnections() => _owned.Clear();

    public ValueTask DisposeAsync() => _owned.DisposeAsync();

    private static NpgsqlConnectionStringBuilder WithDefaults(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString)
        {
            NoResetOnClose = true,
            TargetSessionAttributes = null,
        };
        var given = settings.Keys.ToHashSet();
        SetDefault("Application Name", "sitemap-service");
        SetDefault("Timeout", 5);
        SetDefault("Host Recheck Seconds", 1);

        // Npgsql would otherwise look for a Kerberos library that most machines lack.
        SetDefault("GSS Encryption Mode", GssEncryptionMode.Disable);
        return settings;

        void SetDefault(string keyword, object value)
        {
            if (!given.Contains(keyword))
            {
                settings[keyword] = value;
            }
        }
    }
}
