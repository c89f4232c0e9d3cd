using System.Text.Json;
using Npgsql;

namespace SiteMapService.Postgres.Webhooks;

/// <summary>Commands on the table of webhooks, and the reading of its rows.</summary>
internal static class WebhookRows
{
    /// <summary>Publish times go by the instance's clock, @now, as reads do. Leases and retries go by now().</summary>
    public const string HasNews =
        "(announced_state <> sitemap.shown_state(site) OR coalesce(next_moment <= @now, false))";

    public const string Columns =
        $"site, id, url, headers, disabled, secret, updated_at, {HasNews}, "
        + "message_id, message_body, failures, delivered_at, last_error";

    /// <summary>These statements are tiny, so one that takes longer is on a dead connection.</summary>
    private const int TimeoutSeconds = 5;

    public static NpgsqlCommand Command(this Database database, string sql)
    {
        var command = database.DataSource.CreateCommand(sql);
        command.CommandTimeout = TimeoutSeconds;
        return command;
    }

    public static NpgsqlCommand With(this NpgsqlCommand command, string name, object? value)
    {
        command.Parameters.AddWithValue(name, value ?? DBNull.Value);
        return command;
    }

    /// <summary>Runs a command that gives <see cref="Columns"/>.</summary>
    public static async Task<List<Webhook>> ReadAsync(
        NpgsqlCommand command,
        TimeProvider time,
        CancellationToken cancellation
    )
    {
        var webhooks = new List<Webhook>();
        await using var row = await command.With("now", time.GetUtcNow()).ExecuteReaderAsync(cancellation);
        while (await row.ReadAsync(cancellation))
        {
            webhooks.Add(ToWebhook(row));
        }

        return webhooks;
    }

    private static Webhook ToWebhook(NpgsqlDataReader row) =>
        new()
        {
            Site = row.GetString(0),
            Id = row.GetString(1),
            Url = row.GetString(2),
            Headers = JsonSerializer.Deserialize<Dictionary<string, string>>(row.GetString(3))!,
            Disabled = row.GetBoolean(4),
            Secret = row.GetString(5),
            UpdatedAt = row.GetDateTime(6),
            HasNews = row.GetBoolean(7),
            Message = row[8] is string id ? new WebhookMessage(id, row.GetString(9)) : null,
            Failures = row.GetInt32(10),
            DeliveredAt = row[11] as DateTime?,
            LastError = row[12] as string,
        };
}
