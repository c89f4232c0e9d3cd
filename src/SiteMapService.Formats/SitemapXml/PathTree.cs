using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.SitemapXml;

/// <summary>Makes a tree from a list of URLs. A folder that has no page becomes a heading, under the key that its page would have.</summary>
internal sealed class PathTree(ImportOptions options, ImportReport report)
{
    private readonly HashSet<ulong> _pages = [];
    private readonly HashSet<ulong> _written = [];
    private readonly UrlParts _base = UrlParts.Split(options.SiteBaseUrl ?? "");
    private string? _host;

    /// <param name="addresses">Reads the URLs, with warnings to the report that it is given.</param>
    public IEnumerable<ImportRow> Read(Func<ImportReport, IEnumerable<(string Address, FileLine FileLine)>> addresses)
    {
        foreach (var (address, place) in addresses(new ImportReport()).Where(each => IsPage(each.Address)))
        {
            ChooseHost(UrlParts.Split(address), place);
            _pages.Add(DerivedNames.Hash(Locate(address, place).Key));
            ImportLimits.CheckCount(_pages.Count, ImportLimits.Nodes, "URLs", place);
        }

        foreach (var (address, place) in addresses(report))
        {
            if (!IsPage(address))
            {
                report.Warn(
                    WarningCodes.UrlDropped,
                    place,
                    $"{Quote.Value(address)} is not the URL of a web page, and was left out."
                );
                continue;
            }

            foreach (var row in RowsFor(Locate(address, place), place))
            {
                yield return row;
            }

            ImportLimits.CheckCount(_written.Count, ImportLimits.Nodes, "URLs and folders", place);
        }
    }

    private static string Bare(string? host) =>
        host?.ToLowerInvariant() is ['w', 'w', 'w', '.', .. var rest] ? rest : host?.ToLowerInvariant() ?? "";

    private bool IsPage(string address) =>
        address.Length <= Limits.UrlLength
        && UrlParts.Split(address) is { IsWeb: true } parts
        && options.Urls.Allows(parts);

    /// <summary>The file's first host counts as the site's own.</summary>
    private void ChooseHost(UrlParts url, FileLine place)
    {
        if (url.Authority is null || _host is not null)
        {
            return;
        }

        _host = url.Authority;
        var origin = $"{url.Scheme ?? "https"}://{url.Authority}";
        if (_base.Authority is null && UrlPolicy.IsBaseUrl(origin))
        {
            report.BaseUrl = origin;
            report.Warn(
                WarningCodes.BaseUrlSet,
                place,
                $"The site had no baseUrl, and takes {Quote.Value(origin)} from the file."
            );
        }
        else if (Bare(_base.Authority) != Bare(_host))
        {
            report.Warn(
                WarningCodes.UrlChanged,
                place,
                $"The URLs on {Quote.Value(_host)} were stored as paths on the site's own host."
            );
        }
    }

    private Location Locate(string address, FileLine place)
    {
        var url = UrlParts.Split(address.Replace("{", "%7B").Replace("}", "%7D"));
        var isOwn =
            url.Authority is null || Bare(url.Authority) == Bare(_host) || Bare(url.Authority) == Bare(_base.Authority);
        var path = url.Path.Length == 0 ? "/" : url.Path;
        var basePath = _base.Path.TrimEnd('/') + "/";
        var belowBase =
            isOwn && (path + "/").StartsWith(basePath, StringComparison.OrdinalIgnoreCase)
                ? path[(basePath.Length - 1)..]
                : path.TrimStart('~');
        var segments = belowBase.Split('/', StringSplitOptions.RemoveEmptyEntries);
        ImportLimits.CheckDepth(segments.Length, place);
        var query = url.Query is { Length: > 0 } ? "?" + url.Query : "";
        var fragment = url.Fragment is { Length: > 0 } ? "#" + url.Fragment : "";

        // A path that starts with two slashes would name a host.
        var stored = isOwn
            ? path.StartsWith('/')
                ? "/" + path.TrimStart('/')
                : path
            : $"{url.Scheme ?? "https"}://{url.Authority}{path}";
        return new Location(
            isOwn ? null : url.Authority,
            segments is [.. var folder, var last] && DerivedNames.IsDefaultDocument(last) ? folder : segments,
            query + fragment,
            stored + query + fragment
        );
    }

    private IEnumerable<ImportRow> RowsFor(Location page, FileLine place)
    {
        var key = page.Key;
        if (!_written.Add(DerivedNames.Hash(key)))
        {
            report.Warn(
                WarningCodes.DuplicateUrl,
                place,
                $"{Quote.Value(page.Url)} is the same page as an earlier URL, and was left out."
            );
            yield break;
        }

        if (key == ItemKeys.Root)
        {
            yield return new ImportRow(
                new NodeDocument
                {
                    Key = key,
                    Kind = ItemKind.Area,
                    Title = "Home",
                },
                place,
                FieldSet.None
            );
            yield break;
        }

        // A URL with a query goes below the same path without one, if that is a page too.
        var levels =
            page.Suffix.Length > 0
            && (page.Segments.Length == 0 || _pages.Contains(DerivedNames.Hash(page.KeyOf(page.Segments.Length))))
                ? page.Segments.Length
                : page.Segments.Length - 1;
        var parentKey = ItemKeys.Root;
        for (var level = page.Host is null ? 1 : 0; level <= levels; level++)
        {
            var folderKey = page.KeyOf(level);
            if (DerivedNames.Hash(folderKey) is var hash && !_pages.Contains(hash) && _written.Add(hash))
            {
                yield return Row(folderKey, parentKey, page.TitleOf(level), null, place);
            }

            parentKey = folderKey;
        }

        var details =
            page.Suffix.Length == 0
                ? ""
                : $" ({Uri.UnescapeDataString(page.Suffix[1..].Replace("&", ", ").Replace('+', ' ')).Replace('\0', ' ')})";
        yield return Row(key, parentKey, page.TitleOf(page.Segments.Length) + details, page.Url, place);
    }

    /// <summary>The title is made up, so it never replaces one that is there. Nor does the order of such a file mean anything.</summary>
    private ImportRow Row(string key, string parentKey, string title, string? url, FileLine place) =>
        new(
            new NodeDocument
            {
                Key = key,
                ParentKey = parentKey,
                Title = DerivedNames.Shorten(title, Limits.TitleLength),
                Url = url,
                Kind = url is null ? ItemKind.Heading : ItemKind.Page,
            },
            place,
            url is not null || options.Replace ? Fields.ParentKey | Fields.Url : Fields.ParentKey
        );

    /// <param name="Host">Only if it is not the site's own.</param>
    /// <param name="Suffix">The query and the fragment.</param>
    private sealed record Location(string? Host, string[] Segments, string Suffix, string Url)
    {
        public string Key => KeyOf(Segments.Length, Suffix);

        public string KeyOf(int levels, string suffix = "") =>
            Host is null && levels == 0 && suffix.Length == 0
                ? ItemKeys.Root
                : DerivedNames.KeyOfUrl(
                    $"{(Host is null ? "" : "//" + Host)}/{string.Join('/', Segments[..levels])}{suffix}"
                );

        public string TitleOf(int levels) =>
            levels == 0 ? Host ?? "Home" : DerivedNames.TitleOfSegment(Segments[levels - 1]);
    }
}
