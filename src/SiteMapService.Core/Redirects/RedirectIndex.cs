using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Redirects;

/// <summary>The URL settings that a site had until the record's time.</summary>
internal sealed record FormerTemplates(RedirectDocument Record, UrlTemplate CategoryUrl, UrlTemplate ProductUrl);

/// <summary>One version of a site's redirects, stored and automatic.</summary>
internal sealed record RedirectIndex
{
    public static readonly RedirectIndex Empty = new();

    private HashIndex<RedirectDocument> ById { get; init; } = HashIndex<RedirectDocument>.Empty;

    private HashIndex<RedirectDocument> FormerByKey { get; init; } = HashIndex<RedirectDocument>.Empty;

    private HashIndex<RedirectDocument> FormerBySlug { get; init; } = HashIndex<RedirectDocument>.Empty;

    public UrlIndex<RedirectDocument> ByUrl { get; private init; } = UrlIndex<RedirectDocument>.Empty;

    /// <summary>Oldest first.</summary>
    public FormerTemplates[] FormerTemplates { get; private init; } = [];

    public int Count => ById.Count;

    public bool HasFormerCatalog => FormerByKey.Count + FormerTemplates.Length > 0;

    public IEnumerable<RedirectDocument> All => ById.All;

    /// <summary>The id of the category or product whose former state the record holds.</summary>
    public static string? RowIdOf(RedirectDocument record) =>
        record.Former?.Name is null ? null : ItemKeys.ProductId(record.ToKey) ?? ItemKeys.CategoryId(record.ToKey);

    public IEnumerable<string> KeysByFormerSlug(int hash)
    {
        foreach (var record in FormerBySlug[hash])
        {
            yield return record.ToKey!;
        }
    }

    public IEnumerable<RedirectDocument> HistoryOf(string key)
    {
        foreach (var record in FormerByKey[key.GetHashCode()])
        {
            if (record.ToKey == key)
            {
                yield return record;
            }
        }
    }

    public RedirectIndex With(TreeChange change, SiteSettings settings)
    {
        if (change.Redirects.Count + change.RemovedRedirectIds.Count == 0)
        {
            return this;
        }

        var (byId, byKey, bySlug) = (ById.Edit(), FormerByKey.Edit(), FormerBySlug.Edit());
        var byUrl = ByUrl.Edit(settings.Urls, ignoreQuery: false);
        var templates = FormerTemplates.ToList();
        foreach (
            var redirect in change
                .RemovedRedirectIds.Concat(change.Redirects.Select(redirect => redirect.Id!))
                .Select(Find)
                .OfType<RedirectDocument>()
        )
        {
            Set(redirect, present: false);
        }

        foreach (var redirect in change.Redirects)
        {
            Set(redirect, present: true);
        }

        return new RedirectIndex
        {
            ById = byId.ToIndex(),
            FormerByKey = byKey.ToIndex(),
            FormerBySlug = bySlug.ToIndex(),
            ByUrl = byUrl.ToIndex(),
            FormerTemplates = [.. templates.OrderBy(former => former.Record.Former!.Until)],
        };

        void Set(RedirectDocument redirect, bool present)
        {
            byId.Set(redirect.Id!.GetHashCode(), redirect, present);
            var rowId = RowIdOf(redirect);
            if (!redirect.Disabled)
            {
                byUrl.Set(redirect.From, redirect, present, mayBePattern: rowId is null);
            }

            if (rowId is not null)
            {
                var slug = ICatalogEntry.SlugOf(redirect.Former!.Slug, redirect.Former.Name!, rowId);
                byKey.Set(redirect.ToKey!.GetHashCode(), redirect, present);
                bySlug.Set(Hashes.OfSlug(slug), redirect, present);
                bySlug.Set(Hashes.OfSlugIn(redirect.Former.ParentId, slug), redirect, present);
            }
            else if (!present)
            {
                templates.RemoveAll(former => former.Record == redirect);
            }
            else if (redirect.Former is { CategoryUrl: { } categoryUrl, ProductUrl: { } productUrl })
            {
                templates.Add(
                    new FormerTemplates(
                        redirect,
                        new UrlTemplate(categoryUrl, settings.Urls),
                        new UrlTemplate(productUrl, settings.Urls)
                    )
                );
            }
        }
    }

    private RedirectDocument? Find(string id)
    {
        foreach (var redirect in ById[id.GetHashCode()])
        {
            if (redirect.Id == id)
            {
                return redirect;
            }
        }

        return null;
    }
}
