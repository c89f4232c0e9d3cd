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

    private readonly HashIndex<T> _exact = exact;
    private readonly HashIndex<Patterned> _patterns = patterns;

    /// <summary>Adds all that may match the request, and perhaps more: the caller compares each one's address.</summary>
    public void Offer(Address request, bool ignoreQuery, List<T> offers)
    {
        if (_exact.Count == 0)
        {
            return;
        }

        var path = PathHash(request.Host, request.Path);
        Add(path);
        if (ignoreQuery)
        {
            Add(AnyQueryHash(path));
            return;
        }

        foreach (var parameter in request.Query)
        {
            Add(ParameterHash(path, parameter));
        }

        void Add(int hash)
        {
            foreach (var item in _exact[hash])
            {
                offers.Add(item);
            }
        }
    }

    public IEnumerable<(T Item, UrlPattern Pattern, PatternValues Values)> MatchPatterns(Address request)
    {
        for (int end = 0, count = 0; _patterns.Count > 0 && count < Address.MostSegments; count++)
        {
            foreach (var candidate in _patterns[PathHash(request.Host, request.Path.AsSpan(0, end))])
            {
                if (candidate.Pattern.Match(request) is { } values)
                {
                    yield return (candidate.Item, candidate.Pattern, values);
                }
            }

            if (end == request.Path.Length)
            {
                break;
            }

            end = request.Path.IndexOf('/', end + 1) is var slash and >= 0 ? slash : request.Path.Length;
        }
    }

    /// <param name="urls">The site's rules.</param>
    /// <param name="ignoreQuery">Whether lookups by path alone will be made.</param>
    public Editor Edit(SiteUrls urls, bool ignoreQuery) => new(this, urls, ignoreQuery);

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

        public void Set(string? url, T item, bool present, bool mayBePattern)
        {
            if (mayBePattern && UrlPattern.Parse(url, urls) is { } pattern)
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
            int[] hashes =
                address.Query.Length == 0
                    ? [path]
                    : Array.ConvertAll(address.Query, parameter => ParameterHash(path, parameter));
            if (ignoreQuery && address.Query.Length > 0)
            {
                _exact.Set(AnyQueryHash(path), item, present);
            }

            foreach (var hash in present && hashes.Length > 1 ? [Rarest(hashes)] : hashes)
            {
                _exact.Set(hash, item, present);
            }
        }

        private int Rarest(int[] hashes)
        {
            var rarest = hashes.MinBy(hash => old._exact[hash].Count + _added.GetValueOrDefault(hash));
            CollectionsMarshal.GetValueRefOrAddDefault(_added, rarest, out _)++;
            return rarest;
        }
    }
}
