using Microsoft.Extensions.Logging;
using Npgsql;

namespace SiteMapService.Postgres.Feed;

/// <summary>
/// Keeps the versions fresh. Notifications make that quick; the poll makes it certain, as notifications are never
/// replayed and do not pass PgBouncer's transaction mode.
/// </summary>
/// <param name="versions">What to keep fresh.</param>
/// <param name="database">The pool for queries.</param>
/// <param name="listenOn">The pool for the one listening connection; it may be the same.</param>
/// <param name="options">The intervals.</param>
/// <param name="log">Takes the listener's troubles.</param>
public sealed partial class ChangeFeed(
    SiteVersions versions,
    Database database,
    Database listenOn,
    FeedOptions options,
    ILogger<ChangeFeed> log
)
{
    private static readonly TimeSpan SignOfLifeInterval = TimeSpan.FromSeconds(3);

    /// <summary>Ends when cancelled, and not before.</summary>
    public Task RunAsync(CancellationToken stopping) =>
        Task.WhenAll(
            RepeatAsync(TimeSpan.FromMilliseconds(500), ListenAsync, stopping),
            RepeatAsync(options.PollInterval, _ => versions.PollAsync(), stopping),
            RepeatAsync(
                options.LogRetention / 10,
                token => ChangeLog.PruneAsync(database, options.LogRetention, token),
                stopping
            )
        );

    private async Task RepeatAsync(TimeSpan pause, Func<CancellationToken, Task> step, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await step(stopping);
            }
            catch (Exception error)
            {
                // The poll reports an absent database, once.
                if (!stopping.IsCancellationRequested && !versions.IsCutOff)
                {
                    LogRetrying(error.Message);
                }
            }

            await Task.Delay(pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ListenAsync(CancellationToken stopping)
    {
        await using var connection = await listenOn.DataSource.OpenConnectionAsync(stopping);
        connection.Notification += (_, notification) => versions.Notify(notification.Payload);
        await using var listen = new NpgsqlCommand("LISTEN sitemap", connection)
        {
            CommandTimeout = (int)SignOfLifeInterval.TotalSeconds,
        };
        try
        {
            // Listen first and catch up second, or a commit between the two would be missed.
            await listen.ExecuteNonQueryAsync(stopping);
            versions.IsListening = true;
            _ = versions.PollAsync();
            while (true)
            {
                // A connection that went silent shows only when something is sent on it.
                if (!await connection.WaitAsync(SignOfLifeInterval, stopping))
                {
                    await listen.ExecuteNonQueryAsync(stopping);
                }
            }
        }
        finally
        {
            versions.IsListening = false;
            await versions.PollAsync();
        }
    }

    [LoggerMessage(LogLevel.Warning, "The change feed failed and will try again. {Reason}")]
    private partial void LogRetrying(string reason);
}
