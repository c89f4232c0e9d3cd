namespace SiteMapService.Postgres.Webhooks;

/// <summary>Finds the webhooks that have something to deliver, and gives each to one instance at a time.</summary>
public sealed class Outbox(Database database, TimeProvider time)
{
    private const string IsFree = "leased_until <= now()";

    private const string IsDue =
        $"{IsFree} AND NOT disabled AND retry_at <= now() AND (message_id IS NOT NULL OR {WebhookRows.HasNews})";

    public async Task<List<Webhook>> FindDueAsync(CancellationToken cancellation)
    {
        await using var command = database.Command($"SELECT {WebhookRows.Columns} FROM sitemap.webhooks WHERE {IsDue}");
        return await WebhookRows.ReadAsync(command, time, cancellation);
    }

    /// <returns>Null if another instance was quicker.</returns>
    public Task<Lease?> LeaseIfDueAsync(Webhook webhook, CancellationToken cancellation) =>
        LeaseAsync(webhook, IsDue, cancellation);

    /// <summary>Also takes a webhook that is disabled, waits for a retry, or has nothing to deliver.</summary>
    /// <returns>Null if a delivery is under way.</returns>
    public Task<Lease?> LeaseIfFreeAsync(Webhook webhook, CancellationToken cancellation) =>
        LeaseAsync(webhook, IsFree, cancellation);

    private async Task<Lease?> LeaseAsync(Webhook webhook, string condition, CancellationToken cancellation)
    {
        var token = Guid.NewGuid();
        await using var command = database.Command(
            $"""
            UPDATE sitemap.webhooks SET lease = @lease, leased_until = now() + @duration
            WHERE site = @site AND id = @id AND {condition}
            RETURNING {WebhookRows.Columns}
            """
        );
        command.With("site", webhook.Site).With("id", webhook.Id).With("lease", token).With("duration", Lease.Duration);
        var leased = await WebhookRows.ReadAsync(command, time, cancellation);
        return leased is [var current] ? new Lease(database, current, token) : null;
    }
}
