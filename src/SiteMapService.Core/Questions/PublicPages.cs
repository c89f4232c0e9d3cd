using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>A page for search engines.</summary>
/// <param name="Url">Absolute, without a fragment.</param>
/// <param name="Modified">Null if nothing stored tells.</param>
public readonly record struct PublicPage(string Url, DateTime? Modified);

/// <summary>
/// What an anonymous visitor sees on the site's own host, each URL once, cut into files of the size that sitemaps.org allows.
/// It holds entries and no URLs, so that a million pages take 16 MB.
/// </summary>
public sealed class PublicPages
{
    public const int MostUrlsInAFile = 50_000;
    public const int MostBytesInAFile = 50_000_000;

    // The protocol wants fewer than 2,048 characters.
    private const int LongestUrl = 2_047;

    // More than the markup around one URL, and than that around a whole file.
    private const int MarkupBytes = 256;

    private readonly SiteUrls _urls;
    private readonly List<List<(Entry Entry, Scope Scope)>> _files =
    [
        [],
    ];

    public PublicPages(View view)
    {
        _urls = view.Scope.Urls;
        var firstAt = new Dictionary<UInt128, Entry>();
        var spellings = new HashSet<string>();
        var bytes = MarkupBytes;
        foreach (
            var place in view.As(Viewer.Anonymous).Root is { } root
                ? Listing.Everything.Descendants(root).Prepend(root)
                : []
        )
        {
            if (
                place.Entry.Traits.IsPattern
                || UrlOf(place.Entry, place.Scope) is not { Length: <= LongestUrl } url
                || !IsNew(place, url)
            )
            {
                continue;
            }

            var size = MarkupBytes + url.Length + 5 * (url.AsSpan().Count('&') + url.AsSpan().Count('\''));
            if (_files[^1].Count == MostUrlsInAFile || bytes + size > MostBytesInAFile)
            {
                _files.Add([]);
                bytes = MarkupBytes;
            }

            bytes += size;
            _files[^1].Add((place.Entry, place.Scope));
        }

        bool IsNew(Place place, string url)
        {
            var fingerprint = Fingerprint(url);
            if (firstAt.TryAdd(fingerprint, place.Entry))
            {
                return true;
            }

            // Ids are case-sensitive, so the URLs that a template makes of "a" and "A" are two pages.
            return (firstAt[fingerprint], place.Entry)
                    is (
                        ICatalogEntry
                            and Entry { Details.Url: null } first,
                        ICatalogEntry
                            and Entry { Details.Url: null }
                    )
                && first != place.Entry
                && UrlOf(first, place.Scope) != url
                && spellings.Add(url);
        }
    }

    public int FileCount => _files.Count;

    /// <param name="index">From 0.</param>
    public IEnumerable<PublicPage> File(int index) =>
        _files[index]
            .Select(page => new PublicPage(
                UrlOf(page.Entry, page.Scope)!,
                page.Entry is Uncategorized ? null : page.Entry.Modified
            ));

    public DateTime LastModified(int index) => _files[index].Max(page => page.Entry.Modified);

    private string? UrlOf(Entry entry, Scope scope)
    {
        if (scope.Tree.HrefOf(entry) is not { } href)
        {
            return null;
        }

        var parts = UrlParts.Split(scope.IsMounted ? scope.Urls.Absolute(href) : href);
        return parts.IsWeb && (parts.Authority is null || _urls.IsOwnHost(parts.Authority))
            ? string.Concat(
                _urls.Origin,
                parts.Path == "" ? "/" : parts.Path,
                string.IsNullOrEmpty(parts.Query) ? "" : "?",
                parts.Query
            )
            : null;
    }

    /// <summary>Stands in for the page's address, which is too large to keep. Query values keep their case, as ids do.</summary>
    private UInt128 Fingerprint(string url)
    {
        var address = _urls.AddressOf(UrlParts.Split(url[_urls.Origin!.Length..]));
        var fingerprint = Hash(address.Path);
        foreach (var parameter in address.Query)
        {
            fingerprint += Hash($"?{parameter.Name}={parameter.SpelledValue}");
        }

        return fingerprint;

        // FNV-1a, 128 bits: the same in every process.
        static UInt128 Hash(string text)
        {
            var hash = new UInt128(0x6c62272e07bb0142, 0x62b821756295c58d);
            foreach (var character in text)
            {
                hash = (hash ^ character) * new UInt128(0x0000000001000000, 0x000000000000013b);
            }

            return hash * hash + (hash >> 64);
        }
    }
}
