namespace SiteMapService.Core.Documents;

/// <summary>Sends an old URL to a new place, or says that it is gone.</summary>
public sealed record RedirectDocument
{
    /// <summary>Made for you if you POST without one.</summary>
    public string? Id { get; init; }

    /// <summary>The old URL. It may have placeholders for whole segments, and end in `{*rest}`.</summary>
    public string? From { get; init; }

    /// <summary>301 (default), 302 or 410.</summary>
    public int? Status { get; init; }

    /// <summary>The item to go to, wherever it is by then.</summary>
    public string? ToKey { get; init; }

    /// <summary>The URL to go to. The placeholders of `from` are filled in.</summary>
    public string? ToUrl { get; init; }

    /// <summary>Pass on the request's other query parameters.</summary>
    public bool KeepQuery { get; init; }

    /// <summary>Keep the redirect, but do not use it.</summary>
    public bool Disabled { get; init; }

    /// <summary>The database made it when a URL changed.</summary>
    public bool Automatic { get; init; }

    /// <summary>On an automatic redirect: what the old URLs were made from.</summary>
    public FormerDocument? Former { get; init; }
}

/// <summary>What a catalogue row or a site's URL settings were until a change. One record covers every URL made from it.</summary>
public sealed record FormerDocument
{
    /// <summary>When the change was made.</summary>
    public DateTimeOffset Until { get; init; }

    /// <summary>The row's name.</summary>
    public string? Name { get; init; }

    /// <summary>The row's slug, if it had one.</summary>
    public string? Slug { get; init; }

    /// <summary>The category that held the row.</summary>
    public string? ParentId { get; init; }

    /// <summary>The site's `baseUrl`.</summary>
    public string? BaseUrl { get; init; }

    /// <summary>The site's template for categories.</summary>
    public string? CategoryUrl { get; init; }

    /// <summary>The site's template for products.</summary>
    public string? ProductUrl { get; init; }
}
