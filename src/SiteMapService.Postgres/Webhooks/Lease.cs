using Npgsql;

namespace SiteMapService.Postgres.Webhooks;

/// <summary>
/// The right to deliver to one webhook. It is short and renewed all the time, so that another instance soon takes
/// over from one that died. It holds no connection, so that a slow receiver costs the database nothing.
/// </summary>
public sealed class Lease : IAsyncDisposable
{
    internal static readonly TimeSpan Duration = TimeSpan.FromSeconds(6);

    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(1);

    /// <summary>Less than the duration, so that the holder has stopped before another may start.</summary>
    private static readonly TimeSpan TrustedFor = TimeSpan.FromSeconds(5);

    private readonly Database _database;
    private readonly Guid _token;
    private readonly CancellationTokenSource _lost = new(TrustedFor);
    private readonly Task _renewing;

    internal Lease(Database database, Webhook webhook, Guid token)
    {
        _database = database;
        _token = token;
        Webhook = webhook;
        _renewing = KeepRenewingAsync();
    }

    /// <summary>As it was when the lease began.</summary>
    public Webhook Webhook { get; }

    /// <summary>Cancelled when the lease could not be renewed in time, or the webhook was deleted.</summary>
    public CancellationToken Lost => _lost.Token;

    /// <summary>Stores a message that covers the state. It replaces any that still waits.</summary>
    public async Task AnnounceAsync(SiteState state, WebhookMessage message)
    {
        await using var command = Update(
            "announced_state = @state, next_moment = @moment, message_id = @message, message_body = @body"
        );
        command.With("state", state.Hash).With("moment", state.NextMoment?.ToUniversalTime());
        await RunAsync(command.With("message", message.Id).With("body", message.Body));
    }

    public async Task RecordDeliveryAsync()
    {
        await using var command = Update(
            "message_id = NULL, message_body = NULL, failures = 0, retry_at = DEFAULT, "
                + "delivered_at = now(), last_error = NULL"
        );
        await RunAsync(command);
    }

    /// <summary>If the webhook was edited meanwhile, the failure says nothing of it, and it is tried again.</summary>
    public async Task RecordFailureAsync(string error, TimeSpan pause, bool disable)
    {
        await using var command = Update(
            "last_error = @error, failures = failures + 1, retry_at = now() + @pause, disabled = disabled OR @disable"
        );
        command.CommandText += " AND updated_at = @read";
        command.With("error", error).With("pause", pause).With("disable", disable).With("read", Webhook.UpdatedAt);
        await command.ExecuteNonQueryAsync(Lost);
    }

    public async ValueTask DisposeAsync()
    {
        await _lost.CancelAsync();
        await _renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _lost.Dispose();

        // If this fails, the lease runs out by itself.
        await using var command = Update("lease = NULL, leased_until = DEFAULT");
        Task releasing = command.ExecuteNonQueryAsync();
        await releasing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task KeepRenewingAsync()
    {
        while (true)
        {
            await Task.Delay(BetweenRenewals, Lost);
            try
            {
                await using var command = Update("leased_until = now() + @duration");
                await RunAsync(command.With("duration", Duration));
                _lost.CancelAfter(TrustedFor);
            }
            catch (NpgsqlException)
            {
                // The next attempt may still be in time.
            }
        }
    }

    private NpgsqlCommand Update(string assignments)
    {
        var command = _database.Command(
            $"UPDATE sitemap.webhooks SET {assignments} WHERE site = @site AND id = @id AND lease = @lease"
        );
        return command.With("site", Webhook.Site).With("id", Webhook.Id).With("lease", _token);
    }

    private async Task RunAsync(NpgsqlCommand command)
    {
        if (await command.ExecuteNonQueryAsync(Lost) == 0)
        {
            await _lost.CancelAsync();
            throw new OperationCanceledException(Lost);
        }
    }
}
