namespace SiteMapService.Client;

/// <summary>A URL that is called when the site changes.</summary>
public sealed class WebhookDocument : Document
{
    /// <summary>Made for you if you add a webhook without one.</summary>
    public string? Id { get; set; }

    /// <summary>It must be on a host that the operator lists.</summary>
    public string? Url { get; set; }

    /// <summary>Sent with each call. The service never gives their values back.</summary>
    public IDictionary<string, string>? Headers { get; set; }

    /// <summary>Keep the webhook, but do not call it.</summary>
    public bool Disabled { get; set; }

    /// <summary>What the calls are signed with. Only the reply that creates the webhook has it.</summary>
    public string? Secret { get; set; }

    /// <summary>When the receiver last took a call.</summary>
    public DateTimeOffset? DeliveredAt { get; set; }

    /// <summary>A change is waiting to be delivered.</summary>
    public bool Pending { get; set; }

    /// <summary>Why the last attempt failed.</summary>
    public string? LastError { get; set; }
}
