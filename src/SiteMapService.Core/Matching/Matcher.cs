using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Matching;

/// <summary>Finds the place that a URL names, among those that the viewer sees.</summary>
/// <param name="view">Where to look.</param>
/// <param name="via">Of several places that hold the page, prefer one at or below this.</param>
public sealed class Matcher(View view, Place? via = null)
{
    private static readonly Comparer<Match> ByPreference = Comparer<Match>.Create(Match.Compare);

    private readonly List<Match> _candidates = new(1);
    private readonly List<Entry> _offers = new(1);

    private enum Stage
    {
        Exact,
        PathOnly,
        Pattern,
    }

    /// <summary>All that fitted in the last search, the winner among them.</summary>
    internal IEnumerable<Match> Candidates =>
        _candidates.DistinctBy(match => (match.Place.Key, match.Place.Parent?.Key)).Order(ByPreference);

    public Match? Find(UrlParts url, bool fallBackToAncestor) => FindExact(url) ?? FindInexact(url, fallBackToAncestor);

    public Match? FindExact(UrlParts url) =>
        Best(url, Stage.Exact) ?? Best(url, Stage.PathOnly) ?? (view.AsPath(url) is { } path ? FindExact(path) : null);

    /// <summary>For a URL without an exact match: a pattern, else perhaps an ancestor.</summary>
    public Match? FindInexact(UrlParts url, bool fallBackToAncestor) =>
        FindPattern(url) ?? (fallBackToAncestor ? FindAncestor(url) : null);

    internal static Match? FindExactIn(Scope scope, Address request)
    {
        var matcher = new Matcher(scope.View);
        matcher.CollectExact(scope, request, ignoreQuery: false);
        return matcher._candidates.Min(ByPreference);
    }

    private Match? FindPattern(UrlParts url) =>
        Best(url, Stage.Pattern) ?? (view.AsPath(url) is { } path ? Best(path, Stage.Pattern) : null);

    private Match? FindAncestor(UrlParts url)
    {
        var segments = view
            .Scope.Urls.AddressOf(url)
            .SpelledPath.Split('/', StringSplitOptions.RemoveEmptyEntries)
            .Select(segment => Percent.EncodeValue(segment.Replace(Address.EncodedSlash, '/')))
            .ToArray();
        for (var count = Math.Min(segments.Length - 1, Address.MostSegments); count >= 0; count--)
        {
            if (
                Find(url with { Path = "/" + string.Join('/', segments, 0, count) }, fallBackToAncestor: false) is
                { } match
            )
            {
                return match with { Kind = MatchKind.Ancestor };
            }
        }

        return null;
    }

    private Match? Best(in UrlParts url, Stage stage)
    {
        _candidates.Clear();
        foreach (var scope in url.IsWeb ? view.Scopes : [])
        {
            if (
                (stage == Stage.PathOnly && !scope.Tree.Settings.Document.IgnoreQuery)
                || view.AddressIn(scope, url) is not { } request
            )
            {
                continue;
            }

            if (stage == Stage.Pattern)
            {
                CollectPatterns(scope, request);
            }
            else
            {
                CollectExact(scope, request, ignoreQuery: stage == Stage.PathOnly);
            }
        }

        return _candidates.Count == 1 ? _candidates[0] : _candidates.Min(ByPreference);
    }

    private void CollectPatterns(Scope scope, Address request)
    {
        foreach (var (entry, pattern, values) in scope.Tree.ByUrl.MatchPatterns(request))
        {
            if (scope.Locate(entry) is { } place)
            {
                _candidates.Add(
                    new Match(place, MatchKind.Pattern)
                    {
                        Address = pattern.Address,
                        Request = request,
                        Pattern = pattern,
                        Values = values,
                        IsBelowVia = IsBelowVia(place),
                    }
                );
            }
        }
    }

    private void CollectExact(Scope scope, Address request, bool ignoreQuery)
    {
        _offers.Clear();
        scope.Tree.ByUrl.Offer(request, ignoreQuery, _offers);
        OfferByTemplate(scope, scope.Tree.Settings.CategoryUrl, ItemKind.Category, request, ignoreQuery);
        OfferByTemplate(scope, scope.Tree.Settings.ProductUrl, ItemKind.Product, request, ignoreQuery);
        foreach (var entry in _offers)
        {
            if (
                scope.Urls.AddressOf(scope.Tree.HrefOf(entry)) is not { } address
                || !address.HasSamePath(request)
                || !(ignoreQuery || address.IsQueryIn(request))
            )
            {
                continue;
            }

            foreach (var place in scope.PlacesOf(entry))
            {
                _candidates.Add(
                    new Match(place)
                    {
                        Address = address,
                        Request = request,
                        QueryIgnored = ignoreQuery,
                        IsBelowVia = IsBelowVia(place),
                    }
                );
            }
        }
    }

    private void OfferByTemplate(Scope scope, UrlTemplate template, ItemKind kind, Address request, bool ignoreQuery)
    {
        if (template.Reader?.Read(request, ignoreQuery) is not { Count: > 0 } readings)
        {
            return;
        }

        var lookup = new CatalogLookup(scope.Tree, formerToo: false);
        foreach (var values in readings)
        {
            if (!CatalogLookup.AreVague(values, kind))
            {
                lookup.Offer(values, kind, _offers);
                continue;
            }

            // Many rows share the URL, and only the first can win.
            var starts = values.Path is null
                ? [via, scope.Top]
                : lookup.CategoryIdsAt(values.Path).Select(id => scope.Locate(scope.Tree.HolderOf(id)));
            foreach (var start in starts.OfType<Place>())
            {
                var first = Listing
                    .Everything.Descendants(start)
                    .FirstOrDefault(place =>
                        place.Scope.Tree == scope.Tree
                        && place.Kind == kind
                        && place.Entry is { Details.Url: null } and ICatalogEntry row
                        && (values.Path is null || row.ParentId == (start.Entry as Category)?.Id)
                    );
                _offers.AddRange(first is null ? [] : [first.Entry]);
            }
        }
    }

    private bool IsBelowVia(Place place) => via is not null && place.IsAtOrBelow(via);
}
