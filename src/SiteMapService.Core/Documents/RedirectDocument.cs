namespace SiteMapService.Core.Documents;

/// <summary>Sends an old URL to a new place, or says that it is gone.</summary>
public sealed record RedirectDocument
{
    /// <summary>Made for you if you POST without one.</summary>
    public string? Id { get; init; }

    /// <summary>
    /// The old URL. It may have placeholders in its path and its query's values, and end in `{*rest}`.
    /// </summary>
    public string? From { get; init; }

    /// <summary>301 (default), 302 or 410.</summary>
    public int? Status { get; init; }

    /// <summary>The item to go to, wherever it is by then. The placeholders of `from` are filled in.</summary>
    public string? ToKey { get; init; }

    /// <summary>The URL to go to. The placeholders of `from` are filled in.</summary>
    public string? ToUrl { get; init; }

    /// <summary>Pass on the request's other query parameters. An automatic redirect always does.</summary>
    public bool KeepQuery { get; init; }

    /// <summary>Keep the redirect, but do not use it.</summary>
    public bool Disabled { get; init; }

    /// <summary>The database made it when a URL changed.</summary>
    public bool Automatic { get; init; }

    /// <summary>On an automatic redirect: what the old URLs were made from.</summary>
    public FormerDocument? Former { get; init; }
}
