using SiteMapService.Postgres.Webhooks;

namespace SiteMapService.Webhooks;

/// <summary>An address that gets a signed POST after each change of the site.</summary>
internal sealed record WebhookDocument
{
    /// <summary>Stands for a header's value in replies. Sent back, it keeps that value.</summary>
    public const string HiddenValue = "********";

    /// <summary>Names it in routes. One is made if it is left out.</summary>
    public string? Id { get; init; }

    /// <summary>An `http` or `https` URL, on a host that the operator lists in `SiteMap__WebhookHosts`.</summary>
    public string? Url { get; init; }

    /// <summary>Sent with each POST. Replies show each value as `********`; send that back to keep it.</summary>
    public IReadOnlyDictionary<string, string>? Headers { get; init; }

    /// <summary>Nothing is sent meanwhile. When it is enabled again, one message covers what it missed.</summary>
    public bool Disabled { get; init; }

    /// <summary>Verifies the signatures. Only the reply that creates the webhook has it. Ignored in a write.</summary>
    public string? Secret { get; init; }

    /// <summary>When a message was last accepted. Ignored in a write.</summary>
    public DateTime? DeliveredAt { get; init; }

    /// <summary>There is a change that the receiver has not accepted yet. Ignored in a write.</summary>
    public bool Pending { get; init; }

    /// <summary>Why the last attempt failed; absent once one succeeds. Ignored in a write.</summary>
    public string? LastError { get; init; }

    public static WebhookDocument Of(Webhook webhook)
    {
        var headers = webhook.Headers.Keys.ToDictionary(name => name, _ => HiddenValue);
        return new WebhookDocument
        {
            Id = webhook.Id,
            Url = webhook.Url,
            Headers = headers.Count == 0 ? null : headers,
            Disabled = webhook.Disabled,
            DeliveredAt = webhook.DeliveredAt,
            Pending = webhook.HasNews || webhook.Message is not null,
            LastError = webhook.LastError,
        };
    }
}
