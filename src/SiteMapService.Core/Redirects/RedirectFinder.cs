using SiteMapService.Core.Documents;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Redirects;

/// <summary>Finds the redirect for a URL, among those whose target the viewer sees and that do not loop.</summary>
/// <param name="view">In the language that was asked for, if one was.</param>
internal sealed class RedirectFinder(View view)
{
    private const int MostHops = 100;

    private readonly Destinations _destinations = new(view.Viewer.Language);

    /// <summary>The items whose last URLs are being followed. One may lead to another, and that one back.</summary>
    private HashSet<(SiteTree, string)>? _following;

    public Redirection? Find(PageSearch search)
    {
        // Most requests end here.
        if (search.IsHeldByPage && string.IsNullOrEmpty(search.Url.Query))
        {
            return null;
        }

        var redirection = Applicable(search).FirstOrDefault(each => !Loops(each));
        return redirection is null ? null : ForHostOfRequest(redirection, search);
    }

    /// <summary>
    /// A location without a host would stay on the request's, which may be a former one or another language's.
    /// </summary>
    private static Redirection ForHostOfRequest(Redirection redirection, PageSearch search)
    {
        var urls = redirection.Scope.Urls;
        var isAsStored = redirection.Cause == RedirectCause.Stored && redirection.Scope.View == search.View;
        var host = search.Url.Authority ?? search.View.Scope.Urls.Host;
        if (redirection.Location is not { } location || isAsStored || host is null || urls.IsOwnHost(host))
        {
            return redirection;
        }

        return redirection with
        {
            Location = urls.Absolute(location),
        };
    }

    private static bool HasLivePattern(PageSearch search) =>
        new Matcher(search.View).FindPattern(search.Url) is not null;

    /// <summary>In the order in which they count.</summary>
    private IEnumerable<Redirection> Applicable(PageSearch search)
    {
        var hits = Hits.For(search);
        if (hits.Exists(IsFormerPattern) && HasLivePattern(search))
        {
            hits.RemoveAll(IsFormerPattern);
        }

        foreach (var hit in hits)
        {
            if ((IsOldUrl(hit) ? _destinations.OfOldUrl(hit) : _destinations.OfStored(hit)) is { } redirection)
            {
                yield return redirection;
            }
        }

        if (!search.IsHeldByPage && ThroughOtherCategory(search) is { } toProduct)
        {
            yield return toProduct;
        }

        foreach (var hit in hits.Where(IsOldUrl))
        {
            if (OfGoneItem(hit, search) is { } redirection)
            {
                yield return redirection;
            }
        }

        static bool IsOldUrl(Hit hit) => hit.Record.Former is not null;

        static bool IsFormerPattern(Hit hit) => IsOldUrl(hit) && hit.Pattern is not null;
    }

    private Redirection? ThroughOtherCategory(PageSearch search)
    {
        foreach (var scope in search.View.Scopes)
        {
            if (
                OtherSpellings.ThroughOtherCategory(scope, search.Url) is var (place, others)
                && Hits.Concerns(scope, search, search.Url)
            )
            {
                return Destinations
                    .To(_destinations.InAskedLanguage(place), RedirectCause.OtherCategory)
                    ?.WithQuery(others);
            }
        }

        return null;
    }

    /// <summary>
    /// An old URL of an item that has none now follows the item's last URL, or else the site's <c>onDelete</c>.
    /// </summary>
    private Redirection? OfGoneItem(Hit hit, PageSearch search)
    {
        if (_destinations.ScopeOf(hit) is not { } scope || GoneItem.Find(scope, hit.Holder!.Key) is not { } item)
        {
            return null;
        }

        var redirection = FollowLastUrl(hit) ?? item.Answer();

        // That an item is gone is no reason to hide a page that answers at its URL.
        if (redirection?.Cause == RedirectCause.Deleted && (search.IsHeldByPage || HasLivePattern(search)))
        {
            return null;
        }

        return redirection?.WithQuery(hit.OtherParameters);
    }

    private Redirection? FollowLastUrl(Hit hit)
    {
        var holder = hit.Holder!;
        var urls = RedirectIndex.Of(hit.Scope.Tree).Past.UrlsOf(holder.Key, holder.Language);
        var last = urls.First(url => url.Href is not null);
        _following ??= [];
        if (last.Time == holder.Until || _following.Count >= MostHops || !_following.Add((hit.Scope.Tree, holder.Key)))
        {
            return null;
        }

        var href = hit.Values?.FillUrl(last.Entry!.Details.Url, last.Language!.Urls) ?? last.Href!;
        var search = new PageSearch(view, last.Language!.Urls.Absolute(href));
        if (!search.IsHeldByPage)
        {
            return Applicable(search).FirstOrDefault();
        }

        var successor = Destinations.To(_destinations.InAskedLanguage(search.Page!.Place), RedirectCause.OldUrl);
        return successor is null ? null : successor with { Record = hit.Record };
    }

    private bool Loops(Redirection first)
    {
        var visited = new HashSet<string>();
        var lengths = new Dictionary<RedirectDocument, int>();
        var next = first;
        while (next?.Location is not null)
        {
            var location = next.Scope.Urls.Absolute(next.Location);
            if (!visited.Add(location) || visited.Count > MostHops || Grows(next, lengths))
            {
                return true;
            }

            next = NextHop(location);
        }

        return false;
    }

    /// <summary>A pattern can lead to itself with an ever longer URL, which never repeats.</summary>
    private static bool Grows(Redirection hop, Dictionary<RedirectDocument, int> lengths)
    {
        if (hop is not { Cause: RedirectCause.Stored, Record: { } record })
        {
            return false;
        }

        var grows = lengths.TryGetValue(record, out var before) && hop.Location!.Length > before;
        lengths[record] = hop.Location!.Length;
        return grows;
    }

    private Redirection? NextHop(string location)
    {
        var url = UrlParts.Split(location);
        var bases = view.Trees.SelectMany(tree => tree.Editions).Select(edition => edition.Language.Urls);
        if (!url.IsWeb || !bases.Any(urls => urls.IsOnOwnHost(url)))
        {
            return null;
        }

        return new RedirectFinder(view).Applicable(new PageSearch(view, location)).FirstOrDefault();
    }
}
