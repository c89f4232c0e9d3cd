namespace SiteMapService.Postgres.Webhooks;

/// <summary>Where a site's changes are sent. It is no record, as a record would print its secrets.</summary>
public sealed class Webhook
{
    public required string Site { get; init; }

    public required string Id { get; init; }

    public required string Url { get; init; }

    public required IReadOnlyDictionary<string, string> Headers { get; init; }

    public required bool Disabled { get; init; }

    /// <summary>Signs the messages.</summary>
    public required string Secret { get; init; }

    public DateTime UpdatedAt { get; init; }

    /// <summary>The site has changed, or a publish time has come, since the newest message was made.</summary>
    public bool HasNews { get; init; }

    /// <summary>The message that has not been delivered yet.</summary>
    public WebhookMessage? Message { get; init; }

    /// <summary>Failed attempts since the last delivery.</summary>
    public int Failures { get; init; }

    public DateTime? DeliveredAt { get; init; }

    public string? LastError { get; init; }
}

public sealed record WebhookMessage(string Id, string Body);
