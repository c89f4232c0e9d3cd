using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

public sealed class RedirectStore : Store<RedirectDocument, RedirectRow>
{
    public override string Name => "redirects";

    public override string? IdOf(RedirectDocument document) => document.Id;

    public override RedirectDocument WithId(RedirectDocument document, string id) => document with { Id = id };

    public override Task DeleteAsync(SiteWrite write, string id, bool cascade) => DeleteRowAsync(write, id);

    protected override async Task<RedirectDocument> PrepareAsync(
        SiteWrite write,
        RedirectDocument document,
        RedirectDocument? stored
    )
    {
        if (document.Former is not null)
        {
            // Other old URLs are worked out from the same record, so what it says of the past stays.
            var isAllowed =
                stored?.Former == document.Former
                && (stored.ToKey, stored.ToUrl) == (document.ToKey, document.ToUrl)
                && (stored.From ?? document.From) == document.From;
            document = isAllowed
                ? stored! with
                {
                    Disabled = document.Disabled,
                    KeepQuery = document.KeepQuery,
                    Status = document.Status,
                }
                : throw ProblemException.InvalidValue(
                    "former",
                    "Of an automatic redirect only status, keepQuery and disabled can change. Delete it and add one of your own, without 'former'."
                );
        }

        RedirectRules.Check(document, write.Urls).ThrowIfAny();
        if (
            !string.IsNullOrEmpty(document.ToKey)
            && document.ToKey != stored?.ToKey
            && !await ExistsAsync(write, document.ToKey)
        )
        {
            throw ProblemException.InvalidValue(
                "toKey",
                $"toKey {Quote.Value(document.ToKey)} names no item of this site. Create the item first, or use toUrl."
            );
        }

        return document;
    }

    /// <summary>Of a key in a mounted branch, only the mount is known here.</summary>
    private static Task<bool> ExistsAsync(SiteWrite write, string key) =>
        write.ScalarAsync<bool>(
            """
            SELECT @key = 'uncategorized'
                OR EXISTS (SELECT FROM sitemap.nodes WHERE site = @site AND key = split_part(@key, '/', 1) AND (key = @key OR kind = 'mount'))
                OR EXISTS (SELECT FROM sitemap.categories WHERE site = @site AND id = @category)
                OR EXISTS (SELECT FROM sitemap.products WHERE site = @site AND id = @product)
            """,
            ("key", key),
            ("category", ItemKeys.CategoryId(key) ?? ""),
            ("product", ItemKeys.ProductId(key) ?? "")
        );
}
