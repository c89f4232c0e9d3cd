using System.Diagnostics;
using Microsoft.Extensions.Logging;
using SiteMapService.Core;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>
/// Looks for signals and answers them. Every instance looks; the one that gets the site's lock first does the work,
/// and the others then find no signal left.
/// </summary>
public sealed partial class SourceWorker(Database database, SiteWriter writer, ILogger<SourceWorker> log)
{
    private const int MostAtOnce = 4;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan PauseWithoutSources = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BetweenRetries = TimeSpan.FromSeconds(5);

    private readonly SourceLinks _links = new(database, writer);
    private readonly Dictionary<string, Task> _running = [];

    /// <summary>Ends when cancelled, and not before.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        var sinceRetry = Stopwatch.StartNew();
        while (!stopping.IsCancellationRequested)
        {
            var retries = sinceRetry.Elapsed > BetweenRetries;
            var hasSources = await StartDueAsync(retries, stopping);
            sinceRetry = retries ? Stopwatch.StartNew() : sinceRetry;
            await Task.Delay(hasSources ? Pause : PauseWithoutSources, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(_running.Values);
    }

    /// <param name="retries">Also take sources that are broken or have lost their triggers, which no signal will tell of.</param>
    /// <param name="stopping">Ends the syncs too.</param>
    /// <returns>Whether there is any source.</returns>
    private async Task<bool> StartDueAsync(bool retries, CancellationToken stopping)
    {
        var hasSources = false;
        try
        {
            await using var command = database.DataSource.CreateCommand(
                $"""
                SELECT site, bool_and(error IS NULL) AND site IN (SELECT site FROM sitemap.source_signals),
                       {(retries ? $"bool_or(error IS NOT NULL OR EXISTS ({SourceTriggers.Unwatched}))" : "false")}
                FROM sitemap.sources s GROUP BY site ORDER BY random();
                {(
                    retries
                        ? "DELETE FROM sitemap.source_signals WHERE logged_at < now() - interval '1 day' AND site NOT IN (SELECT site FROM sitemap.sources)"
                        : ""
                )}
                """
            );
            command.CommandTimeout = 5;
            await using var reader = await command.ExecuteReaderAsync(stopping);
            while (await reader.ReadAsync(stopping))
            {
                hasSources = true;
                var (site, isSignalled, isRetried) = (reader.GetString(0), reader.GetBoolean(1), reader.GetBoolean(2));
                if (
                    (isSignalled || isRetried)
                    && _running.GetValueOrDefault(site)?.IsCompleted != false
                    && _running.Values.Count(sync => !sync.IsCompleted) < MostAtOnce
                )
                {
                    _running[site] = SyncAsync(site, isRetried, stopping);
                }
            }
        }
        catch (Exception error)
        {
            Report(error, "(all)", stopping);
        }

        return hasSources;
    }

    private async Task SyncAsync(string site, bool everything, CancellationToken stopping)
    {
        try
        {
            await _links.SyncAsync(site, everything, stopping);
        }
        catch (Exception error)
        {
            Report(error, site, stopping);
            await Task.Delay(PauseWithoutSources, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>The cache reports an absent database, once.</summary>
    private void Report(Exception error, string site, CancellationToken stopping)
    {
        if (
            !stopping.IsCancellationRequested
            && !DatabaseErrors.IsUnavailable(error)
            && error is not ProblemException { Code: ProblemCodes.DatabaseUnavailable }
        )
        {
            LogFailed(error is ProblemException ? null : error, site, error.Message);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The sources of the site {Site} could not be copied, and will be tried again. {Reason}"
    )]
    private partial void LogFailed(Exception? error, string site, string reason);
}
