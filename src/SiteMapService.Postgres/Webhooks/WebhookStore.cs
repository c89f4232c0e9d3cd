using System.Text.Json;
using Npgsql;
using SiteMapService.Core;

namespace SiteMapService.Postgres.Webhooks;

/// <summary>The webhooks as an admin edits them. They are no part of a site's version, export or history.</summary>
public sealed class WebhookStore(Database database, SiteStates states, TimeProvider time)
{
    public async Task<List<Webhook>> ListAsync(string site, string? after, int limit, CancellationToken cancellation)
    {
        await using var command = database.Command(
            $"""
            SELECT {WebhookRows.Columns} FROM sitemap.webhooks
            WHERE site = @site AND id > @id ORDER BY id LIMIT @limit
            """
        );
        command.With("site", site).With("id", after ?? "").With("limit", limit);
        return await WebhookRows.ReadAsync(command, time, cancellation);
    }

    public async Task<Webhook?> FindAsync(string site, string id, CancellationToken cancellation)
    {
        if (!FaultList.IsStorable(id))
        {
            return null;
        }

        await using var command = database.Command(
            $"SELECT {WebhookRows.Columns} FROM sitemap.webhooks WHERE site = @site AND id = @id"
        );
        var found = await WebhookRows.ReadAsync(command.With("site", site).With("id", id), time, cancellation);
        return found.SingleOrDefault();
    }

    /// <summary>It is told of the changes that come after this.</summary>
    /// <returns>Null if the id is taken.</returns>
    public async Task<Webhook?> AddAsync(Webhook webhook, CancellationToken cancellation)
    {
        var state = await states.ReadAsync(webhook.Site, cancellation);
        await using var command = database.Command(
            $"""
            INSERT INTO sitemap.webhooks (site, id, url, headers, disabled, secret, announced_state, next_moment)
            VALUES (@site, @id, @url, @headers::jsonb, @disabled, @secret, @state, @moment)
            ON CONFLICT DO NOTHING
            RETURNING {WebhookRows.Columns}
            """
        );
        command.With("secret", webhook.Secret).With("state", state.Hash);
        command.With("moment", state.NextMoment?.ToUniversalTime());
        return await WriteAsync(command, webhook, cancellation);
    }

    /// <summary>A message that waits for a retry is tried at once, as the edit may have mended what failed.</summary>
    /// <returns>Null if the webhook has been edited or deleted since it was read.</returns>
    public async Task<Webhook?> ReplaceAsync(Webhook stored, Webhook edited, CancellationToken cancellation)
    {
        await using var command = database.Command(
            $"""
            UPDATE sitemap.webhooks
            SET url = @url, headers = @headers::jsonb, disabled = @disabled, updated_at = clock_timestamp(),
                failures = 0, retry_at = DEFAULT
            WHERE site = @site AND id = @id AND updated_at = @read
            RETURNING {WebhookRows.Columns}
            """
        );
        return await WriteAsync(command.With("read", stored.UpdatedAt), edited, cancellation);
    }

    /// <returns>False if the webhook has been edited or deleted since it was read.</returns>
    public async Task<bool> DeleteAsync(Webhook stored, CancellationToken cancellation)
    {
        await using var command = database.Command(
            "DELETE FROM sitemap.webhooks WHERE site = @site AND id = @id AND updated_at = @read"
        );
        command.With("site", stored.Site).With("id", stored.Id).With("read", stored.UpdatedAt);
        return await command.ExecuteNonQueryAsync(cancellation) > 0;
    }

    private async Task<Webhook?> WriteAsync(NpgsqlCommand command, Webhook webhook, CancellationToken cancellation)
    {
        command.With("site", webhook.Site).With("id", webhook.Id).With("url", webhook.Url);
        command.With("headers", JsonSerializer.Serialize(webhook.Headers)).With("disabled", webhook.Disabled);
        var written = await WebhookRows.ReadAsync(command, time, cancellation);
        return written.SingleOrDefault();
    }
}
