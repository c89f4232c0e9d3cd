using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Redirects;

/// <summary>
/// Works out the URLs that templates gave in the past. The database records only what each changed row was and until
/// when, so one record of a renamed category yields the old URLs of everything below it.
/// </summary>
public sealed class FormerUrls(SiteTree tree)
{
    private const int MostSteps = 1_000;

    /// <summary>The old URL that an automatic redirect is listed with.</summary>
    public string? Describe(RedirectDocument record) =>
        record.From
        ?? (
            RedirectIndex.RowIdOf(record) is null
                ? DescribeSettings(record.Former)
                : At(record.ToKey!, record.Former!.Until).Href
        );

    /// <summary>The rows that once had the requested URL, each with the change that took it from them.</summary>
    internal IEnumerable<(Entry Entry, Address Address, RedirectDocument Record)> Find(Address request)
    {
        if (!tree.Redirects.HasFormerCatalog)
        {
            yield break;
        }

        foreach (var entry in Offers(request).Distinct())
        {
            var change = At(entry.Key, DateTimeOffset.MaxValue).EarlierChange;
            for (var steps = 0; change is not null && steps < MostSteps; steps++)
            {
                var (href, earlier) = At(entry.Key, change.Former!.Until);
                if (
                    !change.Disabled
                    && tree.Settings.Urls.AddressOf(href) is { } address
                    && address.HasSamePath(request)
                    && address.IsQueryIn(request)
                )
                {
                    yield return (entry, address, change);
                    break;
                }

                change = earlier;
            }
        }
    }

    private string? DescribeSettings(FormerDocument? former) =>
        former?.ProductUrl != tree.Settings.Catalog.ProductUrl ? former?.ProductUrl
        : former?.CategoryUrl != tree.Settings.Catalog.CategoryUrl ? former?.CategoryUrl
        : former?.BaseUrl ?? "/";

    private List<Entry> Offers(Address request)
    {
        var offers = new List<Entry>();
        var lookup = new CatalogLookup(tree, formerToo: true);
        var templates = tree.Redirects.FormerTemplates.Select(former => (former.CategoryUrl, former.ProductUrl));
        foreach (
            var (categoryUrl, productUrl) in templates.Append((tree.Settings.CategoryUrl, tree.Settings.ProductUrl))
        )
        {
            categoryUrl
                .Reader?.Read(request, ignoreQuery: false)
                .ForEach(values => lookup.Offer(values, ItemKind.Category, offers));
            productUrl
                .Reader?.Read(request, ignoreQuery: false)
                .ForEach(values => lookup.Offer(values, ItemKind.Product, offers));
        }

        return offers;
    }

    /// <summary>A row's URL just before the given time, and the last change before that time to anything it was made from.</summary>
    private (string? Href, RedirectDocument? EarlierChange) At(string key, DateTimeOffset time)
    {
        RedirectDocument? earlier = null;
        var templates = tree.Redirects.FormerTemplates;
        var templatesThen = InForce(templates.Select(former => former.Record)) is { } record
            ? templates.First(former => former.Record == record)
            : null;
        if (RowAt(key) is not { } row)
        {
            return (null, earlier);
        }

        var isProduct = ItemKeys.ProductId(key) is not null;
        var template = isProduct
            ? templatesThen?.ProductUrl ?? tree.Settings.ProductUrl
            : templatesThen?.CategoryUrl ?? tree.Settings.CategoryUrl;
        var slugs = isProduct ? [] : new List<string> { row.Slug };
        for (
            var above = row;
            template.UsesPath
                && slugs.Count <= Limits.Depth
                && above.ParentId is { } id
                && RowAt(ItemKeys.OfCategory(id)) is { } parent;
            above = parent
        )
        {
            slugs.Insert(0, parent.Slug);
        }

        return (
            row.Url ?? template.Href(row.Id, row.Slug, string.Join('/', slugs.Select(Percent.EncodeValue))),
            earlier
        );

        Row? RowAt(string rowKey)
        {
            if (
                InForce(tree.Redirects.HistoryOf(rowKey)) is { Former: { } former } then
                && RedirectIndex.RowIdOf(then) is { } id
            )
            {
                return new Row(id, former.ParentId, ICatalogEntry.SlugOf(former.Slug, former.Name!, id), then.From);
            }

            return tree.Find(rowKey) is { } entry and ICatalogEntry now
                ? new Row(now.Id, now.ParentId, now.Slug, entry.Details.Url)
                : null;
        }

        // The record whose state lasted until the time or later; null if the present state had begun by then.
        RedirectDocument? InForce(IEnumerable<RedirectDocument> history)
        {
            RedirectDocument? inForce = null;
            foreach (var change in history)
            {
                var until = change.Former!.Until;
                inForce = until >= time && !(inForce?.Former!.Until <= until) ? change : inForce;
                earlier = until < time && !(earlier?.Former!.Until >= until) ? change : earlier;
            }

            return inForce;
        }
    }

    private sealed record Row(string Id, string? ParentId, string Slug, string? Url);
}
