using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Http;
using SiteMapService.Postgres.Webhooks;

namespace SiteMapService.Webhooks;

/// <summary>One attempt at a delivery: lease the webhook, make its message, send it, and record the result.</summary>
internal sealed partial class Courier(
    Outbox outbox,
    SiteStates states,
    WebhookSender sender,
    TimeProvider time,
    ILogger<Courier> log
)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    public async Task DeliverIfDueAsync(Webhook webhook, CancellationToken cancellation)
    {
        await using var lease = await outbox.LeaseIfDueAsync(webhook, cancellation);
        if (lease is null)
        {
            return;
        }

        // Only a retry with nothing new to tell keeps its id. Otherwise the receiver would skip it as a duplicate.
        var retried = lease.Webhook.HasNews ? null : lease.Webhook.Message;
        await DeliverAsync(lease, retried, cancellation);
    }

    /// <summary>Sends a new message whether or not anything has changed, after any that is under way.</summary>
    public async Task DeliverNowAsync(Webhook webhook, CancellationToken cancellation)
    {
        var started = time.GetTimestamp();
        while (time.GetElapsedTime(started) < 2 * WebhookSender.LongestWait)
        {
            await using var lease = await outbox.LeaseIfFreeAsync(webhook, cancellation);
            if (lease is not null)
            {
                await DeliverAsync(lease, null, cancellation);
                return;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(100), time, cancellation);
        }

        throw new ProblemException(409, ProblemCodes.Conflict, "Another delivery is under way. Try again in a moment.");
    }

    /// <summary>Doubles from a second to an hour. A random part keeps retries from arriving all together.</summary>
    private static TimeSpan PauseAfter(int earlierFailures, TimeSpan? wished)
    {
        var seconds = Math.Pow(2, earlierFailures) * (1 + Random.Shared.NextDouble() / 10);
        seconds = Math.Max(seconds, wished?.TotalSeconds ?? 0);
        return TimeSpan.FromSeconds(Math.Min(seconds, LongestPause.TotalSeconds));
    }

    private async Task DeliverAsync(Lease lease, WebhookMessage? retried, CancellationToken cancellation)
    {
        var webhook = lease.Webhook;
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lease.Lost);
        try
        {
            var message = retried ?? await AnnounceAsync(lease, ended.Token);
            if (await sender.SendAsync(webhook, message, ended.Token) is not { } failure)
            {
                await lease.RecordDeliveryAsync();
                return;
            }

            LogFailed(webhook.Id, webhook.Site, failure.Reason);
            var pause = PauseAfter(webhook.Failures, failure.RetryAfter);
            await lease.RecordFailureAsync(failure.Reason, pause, disable: failure.IsFinal);
        }
        catch (OperationCanceledException) when (lease.Lost.IsCancellationRequested)
        {
            // The webhook is gone, or its message is now another instance's to deliver.
        }
    }

    private async Task<WebhookMessage> AnnounceAsync(Lease lease, CancellationToken cancellation)
    {
        var site = lease.Webhook.Site;
        var state = await states.ReadAsync(site, cancellation);
        var body = new
        {
            type = "site.changed",
            timestamp = state.At.UtcDateTime,
            data = new { site, version = state.Version },
        };
        var message = new WebhookMessage($"msg_{Guid.NewGuid():N}", JsonSerializer.Serialize(body, ApiJson.Options));
        await lease.AnnounceAsync(state, message);
        return message;
    }

    [LoggerMessage(LogLevel.Warning, "The webhook {Webhook} of the site {Site} was not delivered. {Reason}")]
    private partial void LogFailed(string webhook, string site, string reason);
}
