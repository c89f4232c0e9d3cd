using Microsoft.Extensions.Logging;

namespace SiteMapService.Postgres.History;

/// <param name="Retention">How long a version is kept.</param>
public sealed record HistoryOptions(TimeSpan Retention);

/// <summary>
/// Removes old versions. It first moves each site's start, which ends them at one stroke, and then deletes their rows
/// a few at a time. It takes no lock that a write to a site needs.
/// </summary>
public sealed partial class HistoryPruner(Database database, HistoryOptions options, ILogger<HistoryPruner> log)
{
    private const int RowsAtATime = 100;

    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(10);

    /// <summary>Ends when cancelled, and not before.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await PruneAsync(stopping);
            }
            catch (Exception error)
            {
                // The feed reports an absent database, once.
                if (!stopping.IsCancellationRequested && !DatabaseErrors.IsUnavailable(error))
                {
                    LogFailed(error.Message);
                }
            }

            await Task.Delay(Pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async Task PruneAsync(CancellationToken cancellation)
    {
        await using var moveStarts = database.DataSource.CreateCommand(
            """
            INSERT INTO sitemap.history_starts AS start
            SELECT site, max(version) FROM sitemap.history WHERE changed_at < now() - $1 GROUP BY site ORDER BY site
            ON CONFLICT (site) DO UPDATE SET version = excluded.version WHERE start.version < excluded.version
            """
        );
        moveStarts.Parameters.Add(new() { Value = options.Retention });
        await moveStarts.ExecuteNonQueryAsync(cancellation);

        await using var deleteSome = database.DataSource.CreateCommand(
            $"""
            DELETE FROM sitemap.history WHERE ctid = ANY (ARRAY(
                SELECT old.ctid FROM sitemap.history_starts start, LATERAL (
                    SELECT ctid FROM sitemap.history WHERE site = start.site AND version <= start.version
                    LIMIT {RowsAtATime} FOR UPDATE SKIP LOCKED) old
                LIMIT {RowsAtATime}))
            """
        );
        int deleted;
        do
        {
            deleted = await deleteSome.ExecuteNonQueryAsync(cancellation);
        } while (deleted == RowsAtATime);
    }

    [LoggerMessage(LogLevel.Warning, "The history could not be pruned, and that will be tried again. {Reason}")]
    private partial void LogFailed(string reason);
}
