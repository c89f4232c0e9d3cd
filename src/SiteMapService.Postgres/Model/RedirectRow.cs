namespace SiteMapService.Postgres.Model;

/// <summary>The table of redirects. <see cref="RedirectColumns"/> reads and writes it.</summary>
public sealed class RedirectRow
{
    public string Site { get; set; } = "";

    public string Id { get; set; } = "";

    public string? FromUrl { get; set; }

    public int Status { get; set; }

    public string? ToKey { get; set; }

    public string? ToUrl { get; set; }

    public bool KeepQuery { get; set; }

    public bool Disabled { get; set; }

    /// <summary>Set on automatic redirects only.</summary>
    public DateTimeOffset? FormerUntil { get; set; }

    public DateTimeOffset? FormerSince { get; set; }

    public string? FormerKind { get; set; }

    public string? FormerName { get; set; }

    public string? FormerSlug { get; set; }

    public string? FormerParentId { get; set; }

    public string? FormerBaseUrl { get; set; }

    public string? FormerCategoryUrl { get; set; }

    public string? FormerProductUrl { get; set; }

    /// <summary>A JSON object.</summary>
    public string? FormerDetails { get; set; }
}
