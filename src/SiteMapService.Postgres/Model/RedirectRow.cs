using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

public sealed class RedirectRow : OwnedRow<RedirectDocument>
{
    public string? FromUrl { get; set; }

    public int Status { get; set; }

    public string? ToKey { get; set; }

    public string? ToUrl { get; set; }

    public bool KeepQuery { get; set; }

    public bool Disabled { get; set; }

    /// <summary>Set on automatic redirects only.</summary>
    public DateTimeOffset? FormerUntil { get; set; }

    public string? FormerName { get; set; }

    public string? FormerSlug { get; set; }

    public string? FormerParentId { get; set; }

    public string? FormerBaseUrl { get; set; }

    public string? FormerCategoryUrl { get; set; }

    public string? FormerProductUrl { get; set; }

    public override RedirectDocument ToDocument() =>
        new()
        {
            Id = Id,
            From = FromUrl,
            Status = Status,
            ToKey = ToKey,
            ToUrl = ToUrl,
            KeepQuery = KeepQuery,
            Disabled = Disabled,
            Automatic = FormerUntil is not null,
            Former = FormerUntil is not { } until
                ? null
                : new FormerDocument
                {
                    Until = until,
                    Name = FormerName,
                    Slug = FormerSlug,
                    ParentId = FormerParentId,
                    BaseUrl = FormerBaseUrl,
                    CategoryUrl = FormerCategoryUrl,
                    ProductUrl = FormerProductUrl,
                },
        };

    public override void Set(RedirectDocument document)
    {
        (FromUrl, ToKey, ToUrl) = (
            Columns.OrNull(document.From?.Trim()),
            Columns.OrNull(document.ToKey),
            Columns.OrNull(document.ToUrl?.Trim())
        );
        (Status, KeepQuery, Disabled) = (document.Status ?? 301, document.KeepQuery, document.Disabled);
        var former = document.Former;
        (FormerUntil, FormerName, FormerSlug, FormerParentId) = (
            former?.Until.ToUniversalTime(),
            former?.Name,
            former?.Slug,
            former?.ParentId
        );
        (FormerBaseUrl, FormerCategoryUrl, FormerProductUrl) = (
            former?.BaseUrl,
            former?.CategoryUrl,
            former?.ProductUrl
        );
    }
}
