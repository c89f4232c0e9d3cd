using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Redirects;

/// <summary>A redirect that applies to a request. Its location is null for a 410.</summary>
public sealed record Redirection(RedirectDocument Record, Scope Scope, string? Location)
{
    public int Status => Record.Status ?? 301;
}

/// <summary>Finds the redirect for a URL, among those whose target the viewer sees and that do not loop.</summary>
public sealed class RedirectFinder(View view)
{
    private const int MostHops = 100;

    /// <param name="url">The request.</param>
    /// <param name="exact">Its exact match, which only a redirect that names more query parameters beats.</param>
    public Redirection? Find(UrlParts url, Match? exact)
    {
        foreach (var redirection in Applicable(url, exact))
        {
            if (!Loops(redirection))
            {
                return redirection;
            }
        }

        return null;
    }

    private bool Loops(Redirection? next)
    {
        var visited = new HashSet<string>();
        while (next?.Location is { } location)
        {
            // A pattern can lead to itself with an ever longer URL, which never repeats and may double at each hop.
            location = next.Scope.IsMounted ? next.Scope.Urls.Absolute(location) : location;
            if (!visited.Add(location) || visited.Count > MostHops || location.Length > Limits.RequestLineBytes)
            {
                return true;
            }

            var url = UrlParts.Split(location);
            var elsewhere = url.Authority is { } host && !view.Scopes.Any(scope => scope.Urls.IsOwnHost(host));
            next = elsewhere || !url.IsWeb ? null : Applicable(url, new Matcher(view).FindExact(url)).FirstOrDefault();
        }

        return false;
    }

    private IEnumerable<Redirection> Applicable(UrlParts url, Match? exact)
    {
        var mustNameMoreThan = exact?.ParametersMatched ?? -1;
        List<Hit>? hits = null;
        foreach (var scope in view.Scopes)
        {
            if (
                scope.Tree.Redirects.Count > 0
                && url.IsWeb
                && view.AddressIn(scope, url) is { } request
                && request.Query.Length > mustNameMoreThan
            )
            {
                (hits ??= []).AddRange(Hits(scope, request).Concat(HitsUnderFormerBase(scope, request, url)));
            }
        }

        var found = hits?.Where(hit => hit.From.Query.Length > mustNameMoreThan)
            .Order(Comparer<Hit>.Create(Compare))
            .Select(Follow)
            .OfType<Redirection>()
            ?? [];
        return view.AsPath(url) is { } path ? found.Concat(Applicable(path, exact)) : found;
    }

    private static IEnumerable<Hit> Hits(Scope scope, Address request)
    {
        var offers = new List<RedirectDocument>();
        scope.Tree.Redirects.ByUrl.Offer(request, ignoreQuery: false, offers);
        foreach (var record in offers)
        {
            if (scope.Urls.AddressOf(record.From) is { } from && from.HasSamePath(request) && from.IsQueryIn(request))
            {
                yield return new Hit(record, scope, request, from, record.ToKey);
            }
        }

        foreach (var (record, pattern, values) in scope.Tree.Redirects.ByUrl.MatchPatterns(request))
        {
            yield return new Hit(record, scope, request, pattern.Address, record.ToKey)
            {
                Pattern = pattern,
                Values = values,
            };
        }

        foreach (var (entry, from, record) in new FormerUrls(scope.Tree).Find(request))
        {
            yield return new Hit(record, scope, request, from, entry.Key);
        }
    }

    /// <summary>When the base path changes, every relative URL moves with it.</summary>
    private static IEnumerable<Hit> HitsUnderFormerBase(Scope scope, Address request, UrlParts url)
    {
        foreach (
            var record in scope
                .Tree.Redirects.FormerTemplates.Select(former => former.Record)
                .Where(record => !record.Disabled)
        )
        {
            var formerBase = UrlParts.Split(record.Former!.BaseUrl ?? "").Path.TrimEnd('/');
            if (
                request.Host != ""
                || Percent.EncodeOnce(formerBase) == scope.Urls.BasePath
                || !(url.Path + "/").StartsWith(
                    Percent.EncodeOnce(formerBase) + "/",
                    StringComparison.OrdinalIgnoreCase
                )
            )
            {
                continue;
            }

            var moved = scope.Urls.AddressOf(
                url with
                {
                    Authority = null,
                    Path = scope.Urls.BasePath + url.Path[Percent.EncodeOnce(formerBase).Length..],
                }
            );
            if (Matcher.FindExactIn(scope, moved) is { } match)
            {
                yield return new Hit(record, scope, request, match.Address!, match.Place.Entry.Key);
            }

            foreach (var hit in Hits(scope, moved))
            {
                yield return hit;
            }
        }
    }

    /// <summary>More parameters; a whole URL before a pattern; the later placeholder; stored before automatic; the newer change.</summary>
    private static int Compare(Hit left, Hit right)
    {
        int[] orders =
        [
            right.From.Query.Length - left.From.Query.Length,
            (left.Pattern, right.Pattern) switch
            {
                (null, null) => 0,
                (null, _) => -1,
                (_, null) => 1,
                var (a, b) => a.CompareSpecificity(b),
            },
            (right.Record.Former?.Until ?? DateTimeOffset.MaxValue).CompareTo(
                left.Record.Former?.Until ?? DateTimeOffset.MaxValue
            ),
            right.From.IsSpelledAs(right.Request).CompareTo(left.From.IsSpelledAs(left.Request)),
            string.CompareOrdinal(left.Record.Id, right.Record.Id),
            string.CompareOrdinal(left.ToKey, right.ToKey),
        ];
        return Array.Find(orders, order => order != 0);
    }

    private static Redirection? Follow(Hit hit)
    {
        if (hit.Record.Status == 410)
        {
            return new Redirection(hit.Record, hit.Scope, null);
        }

        var (scope, stored) = (hit.Scope, hit.Record.ToUrl);
        if (hit.ToKey is not null)
        {
            if (hit.Scope.Find(hit.ToKey) is not { } target || !target.CanBeFilledWith(hit.Values))
            {
                return null;
            }

            (scope, stored) = (
                target.Scope,
                target.Entry.Traits.IsPattern ? target.Entry.Details.Url : target.Scope.Tree.HrefOf(target.Entry)
            );
        }

        if (scope.Urls.Href(stored, name => hit.Values?.Encoded(name)) is not { } location)
        {
            return null;
        }

        var kept = hit.Request.Query.Where(asked =>
            hit.Record.KeepQuery && !hit.From.Query.Any(named => named.Matches(asked))
        );
        return new Redirection(hit.Record, scope, Links.Append(location, kept));
    }

    private sealed record Hit(RedirectDocument Record, Scope Scope, Address Request, Address From, string? ToKey)
    {
        public UrlPattern? Pattern { get; init; }

        public PatternValues? Values { get; init; }
    }
}
