using System.Data;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Sources;

/// <summary>
/// All sources of a site as of one moment, on a connection of their own. Its transaction ends before the writing
/// begins, so a TRUNCATE or ALTER TABLE waits for our reading at most, as for anyone's.
/// </summary>
internal sealed class SourceSnapshot(Database database, string site, CancellationToken cancellation) : IAsyncDisposable
{
    private readonly SiteSession _session = new(database.NewContext(), site, cancellation);

    public NpgsqlConnection Connection => _session.Connection;

    public async Task BeginAsync()
    {
        await _session.Db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        await _session.ExecuteAsync(
            "SET TRANSACTION READ ONLY; SET LOCAL lock_timeout = 200; SET LOCAL work_mem = '64MB'; SET LOCAL jit = off"
        );
    }

    /// <summary>
    /// Call it before anything is read: a table that is truncated and refilled later would look empty.
    /// </summary>
    public async Task LockAsync(Relation relation)
    {
        if (relation.IsTable || relation.IsView)
        {
            await _session.ExecuteAsync($"LOCK {relation.Name} IN ACCESS SHARE MODE");
        }
    }

    public Task<List<SourceSignalRow>> ReadSignalsAsync() =>
        _session.Db.SourceSignals.AsNoTracking().Where(signal => signal.Site == site).ToListAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        if (_session.Db.Database.CurrentTransaction is { } transaction)
        {
            await transaction.DisposeAsync();
        }

        await _session.Db.DisposeAsync();
    }
}
