using System.Runtime.InteropServices;
using SiteMapService.Core.Collections;

namespace SiteMapService.Core.Urls;

/// <summary>
/// Finds things by their stored URL. One with a query is filed under its rarest parameter, so a lookup stays short
/// when a million share a path. A pattern is filed under the path before its first placeholder.
/// </summary>
internal sealed class UrlIndex<T>(HashIndex<T> exact, HashIndex<UrlIndex<T>.Patterned> patterns)
    where T : class
{
    public static readonly UrlIndex<T> Empty = new(HashIndex<T>.Empty, HashIndex<Patterned>.Empty);

    private const int BytesOfAPattern = 600;

    private readonly HashIndex<T> _exact = exact;
    private readonly HashIndex<Patterned> _patterns = patterns;

    public bool HasPatterns => _patterns.Count > 0;

    public long EstimatedBytes => _exact.EstimatedBytes + (long)_patterns.Count * BytesOfAPattern;

    /// <summary>Adds all that may match the request, and perhaps more: the caller compares each address.</summary>
    public void Offer(Address request, bool ignoreQuery, List<T> offers)
    {
        if (_exact.Count == 0)
        {
            return;
        }

        var path = PathHash(request.Host, request.Path);
        _exact.Offer(path, offers);
        if (ignoreQuery)
        {
            _exact.Offer(AnyQueryHash(path), offers);
            return;
        }

        foreach (var parameter in request.Query)
        {
            _exact.Offer(ParameterHash(path, parameter), offers);
        }
    }

    public IEnumerable<(T Item, UrlPattern Pattern, PatternValues Values)> MatchPatterns(Address request)
    {
        if (!HasPatterns)
        {
            yield break;
        }

        foreach (var end in SegmentEnds(request.Path).Take(Address.MostSegments))
        {
            foreach (var candidate in _patterns[PathHash(request.Host, request.Path.AsSpan(0, end))])
            {
                if (candidate.Pattern.Match(request) is { } values)
                {
                    yield return (candidate.Item, candidate.Pattern, values);
                }
            }
        }
    }

    /// <param name="urls">The site's rules.</param>
    /// <param name="ignoreQuery">Whether lookups by path alone will be made.</param>
    public Editor Edit(SiteUrls urls, bool ignoreQuery) => new(this, urls, ignoreQuery);

    /// <summary>The lengths of the path's prefixes, from the empty one to the whole.</summary>
    private static IEnumerable<int> SegmentEnds(string path)
    {
        for (var slash = path.IndexOf('/'); slash >= 0; slash = path.IndexOf('/', slash + 1))
        {
            yield return slash;
        }

        yield return path.Length;
    }

    private static int PathHash(string host, ReadOnlySpan<char> path) =>
        HashCode.Combine(host, string.GetHashCode(path));

    private static int AnyQueryHash(int path) => HashCode.Combine(path);

    private static int ParameterHash(int path, in QueryParameter parameter) =>
        HashCode.Combine(path, parameter.Name, parameter.Value);

    /// <summary>Equal by its item alone, so that it can be removed after being parsed anew.</summary>
    public sealed record Patterned(T Item, UrlPattern Pattern)
    {
        public bool Equals(Patterned? other) => ReferenceEquals(Item, other?.Item);

        public override int GetHashCode() => Item.GetHashCode();
    }

    public sealed class Editor(UrlIndex<T> old, SiteUrls urls, bool ignoreQuery)
    {
        private readonly HashIndex<T>.Editor _exact = old._exact.Edit();
        private readonly HashIndex<Patterned>.Editor _patterns = old._patterns.Edit();
        private readonly Dictionary<int, int> _added = [];

        public void Set(string? url, T item, bool present, PlaceholderUse placeholders)
        {
            if (UrlPattern.Parse(url, urls, placeholders) is { } pattern)
            {
                _patterns.Set(PathHash(pattern.Address.Host, pattern.Prefix), new Patterned(item, pattern), present);
            }
            else if (urls.AddressOf(url) is { } address)
            {
                SetExact(address, item, present);
            }
        }

        public UrlIndex<T> ToIndex() => new(_exact.ToIndex(), _patterns.ToIndex());

        private void SetExact(Address address, T item, bool present)
        {
            var path = PathHash(address.Host, address.Path);
            if (address.Query.Length == 0)
            {
                _exact.Set(path, item, present);
                return;
            }

            if (ignoreQuery)
            {
                _exact.Set(AnyQueryHash(path), item, present);
            }

            var hashes = Array.ConvertAll(address.Query, parameter => ParameterHash(path, parameter));
            if (present)
            {
                _exact.Add(Rarest(hashes), item);
                return;
            }

            // Which parameter was the rarest when it was filed is not known.
            foreach (var hash in hashes)
            {
                _exact.Remove(hash, item);
            }
        }

        private int Rarest(int[] hashes)
        {
            if (hashes.Length == 1)
            {
                return hashes[0];
            }

            var rarest = hashes.MinBy(hash => old._exact[hash].Count + _added.GetValueOrDefault(hash));
            CollectionsMarshal.GetValueRefOrAddDefault(_added, rarest, out _)++;
            return rarest;
        }
    }
}
