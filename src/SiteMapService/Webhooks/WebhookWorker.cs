using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Webhooks;

namespace SiteMapService.Webhooks;

/// <summary>
/// Looks for webhooks that are due, and starts a delivery for each without waiting for it. Every instance looks.
/// </summary>
internal sealed partial class WebhookWorker(
    Outbox outbox,
    Courier courier,
    SiteCache cache,
    TimeProvider time,
    ILogger<WebhookWorker> log
)
{
    /// <summary>Changes that come quicker are merged into one message.</summary>
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(250);

    /// <summary>No change announces a retry or a publish time, so they are found within this time.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(750);

    private readonly List<Task> _deliveries = [];

    /// <summary>Ends when cancelled. A delivery that is broken off then is repeated by the next instance.</summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            var nextChange = cache.NextChange;
            _deliveries.RemoveAll(delivery => delivery.IsCompleted);
            await ReportFailureAsync(StartDueAsync(stopping), stopping);
            await Task.Delay(ShortestPause, time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await nextChange
                .WaitAsync(LongestPause, time, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(_deliveries);
    }

    private async Task StartDueAsync(CancellationToken stopping)
    {
        if (cache.IsCutOff)
        {
            return;
        }

        foreach (var webhook in await outbox.FindDueAsync(stopping))
        {
            _deliveries.Add(ReportFailureAsync(courier.DeliverIfDueAsync(webhook, stopping), stopping));
        }
    }

    private async Task ReportFailureAsync(Task work, CancellationToken stopping)
    {
        try
        {
            await work;
        }
        catch (Exception error)
        {
            // The cache reports an absent database, once.
            var isExpected = stopping.IsCancellationRequested || DatabaseErrors.ToProblem(error) is { Status: 503 };
            if (!isExpected)
            {
                LogFailed(error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Webhooks could not be delivered, and will be tried again. {Reason}")]
    private partial void LogFailed(string reason);
}
