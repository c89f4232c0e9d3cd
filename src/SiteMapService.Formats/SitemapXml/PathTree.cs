using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.SitemapXml;

/// <summary>
/// Makes a tree from a list of URLs. A folder that has no page becomes a heading, under the key that its page would
/// have. The titles are made up, so they never replace one that is there. Nor does the list's order mean anything.
/// </summary>
internal sealed class PathTree(ImportOptions options, ImportReport report)
{
    private readonly HashSet<ulong> _pages = [];
    private readonly HashSet<ulong> _written = [];
    private readonly OwnHost _host = new(options, report);
    private readonly Alternates _alternates = new(options);
    private readonly string _basePath = UrlParts.Split(options.SiteBaseUrl ?? "").Path.TrimEnd('/');

    /// <param name="entries">Reads the URLs, with warnings to the report that it is given.</param>
    public IEnumerable<ImportRow> Read(Func<ImportReport, IEnumerable<SitemapEntry>> entries)
    {
        _alternates.Survey(entries(new ImportReport()));
        foreach (var entry in _alternates.Pages(entries(new ImportReport())).Where(each => IsPage(each.Address)))
        {
            _host.Offer(UrlParts.Split(entry.Address), entry.FileLine);
            _pages.Add(DerivedNames.Hash(Locate(entry.Address, entry.FileLine).Key));
            ImportLimits.CheckCount(_pages.Count, ImportLimits.Nodes, "URLs", entry.FileLine);
        }

        foreach (var row in _alternates.Pages(entries(report)).SelectMany(RowsOf))
        {
            ImportLimits.CheckCount(_written.Count, ImportLimits.Nodes, "URLs and folders", row.FileLine);
            yield return row;
        }

        _alternates.WarnOfLeftOut(report);
    }

    private static NodeDocument NodeOf(string key, string parentKey, string title) =>
        new()
        {
            Key = key,
            ParentKey = parentKey,
            Title = DerivedNames.Shorten(title, Limits.TitleLength),
            Kind = ItemKind.Heading,
        };

    private bool IsPage(string address) =>
        address.Length <= Limits.UrlLength
        && UrlParts.Split(address) is { IsWeb: true } parts
        && options.Urls.Allows(parts);

    private Location Locate(string address, FileLine place)
    {
        var url = UrlParts.Split(UrlText.Literal(address));
        var isOwn = _host.Holds(url);
        var path = url.Path.Length == 0 ? "/" : url.Path;
        var isBelowBase = isOwn && (path + "/").StartsWith(_basePath + "/", StringComparison.OrdinalIgnoreCase);
        var belowBase = isBelowBase ? path[_basePath.Length..] : path.TrimStart('~');
        var segments = belowBase.Split('/', StringSplitOptions.RemoveEmptyEntries);
        ImportLimits.CheckDepth(segments.Length, place);
        if (segments is [.. var folders, var last] && DerivedNames.IsDefaultDocument(last))
        {
            segments = folders;
        }

        var suffix = OwnHost.SuffixOf(url);
        if (!isOwn)
        {
            return new Location(
                url.Authority,
                segments,
                suffix,
                $"{url.Scheme ?? "https"}://{url.Authority}{path}{suffix}"
            );
        }

        return new Location(null, segments, suffix, path.StartsWith('/') ? OwnHost.PathOf(url) : path + suffix);
    }

    private IEnumerable<ImportRow> RowsOf(SitemapEntry entry)
    {
        var place = entry.FileLine;
        if (!IsPage(entry.Address))
        {
            report.Warn(
                WarningCodes.UrlDropped,
                place,
                $"{Quote.Value(entry.Address)} is not the URL of a web page, and was left out."
            );
            yield break;
        }

        var page = Locate(entry.Address, place);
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
            yield return RowOf(
                new NodeDocument
                {
                    Key = key,
                    Kind = ItemKind.Area,
                    Title = "Home",
                },
                FieldSet.None,
                entry
            );
            yield break;
        }

        var parentKey = ItemKeys.Root;
        foreach (var level in LevelsAbove(page))
        {
            var folderKey = page.KeyOf(level);
            var hash = DerivedNames.Hash(folderKey);
            if (!_pages.Contains(hash) && _written.Add(hash))
            {
                var stated = options.Replace ? Fields.ParentKey | Fields.Url : Fields.ParentKey;
                yield return new ImportRow(NodeOf(folderKey, parentKey, page.TitleOf(level)), place, stated);
            }

            parentKey = folderKey;
        }

        var node = NodeOf(key, parentKey, page.Title) with { Url = page.Url, Kind = ItemKind.Page };
        yield return RowOf(node, Fields.ParentKey | Fields.Url, entry);
    }

    /// <summary>Level 0 is the host, which has a node only if it is not the site's own.</summary>
    private IEnumerable<int> LevelsAbove(Location page)
    {
        // A URL with a query goes below the same path without one, if that is a page too.
        var last = page.Segments.Length;
        var isBelowOwnPath =
            page.Suffix.Length > 0 && (last == 0 || _pages.Contains(DerivedNames.Hash(page.KeyOf(last))));
        var levels = Enumerable.Range(0, isBelowOwnPath ? last + 1 : last);
        return page.Host is null ? levels.Skip(1) : levels;
    }

    /// <summary>Adds what the entry says besides its URL.</summary>
    private ImportRow RowOf(NodeDocument node, FieldSet stated, SitemapEntry entry)
    {
        ItemDocument item = node;
        if (entry.LastModified is not null)
        {
            item = item with { LastModified = entry.LastModified };
            stated |= Fields.LastModified;
        }

        var statedUrls = new List<TranslatedField>();
        foreach (var (tag, address) in _alternates.TranslationsOf(entry).Where(each => IsPage(each.Address)))
        {
            var location = Locate(address, entry.FileLine);
            statedUrls.Add(NodeText.Translated(Fields.Url, tag));
            item = statedUrls[^1].Set(item, location.Url);
            if (node.Key != ItemKeys.Root)
            {
                item = NodeText
                    .Translated(Fields.Title, tag)
                    .Set(item, DerivedNames.Shorten(location.Title, Limits.TitleLength));
            }
        }

        return new ImportRow(item, entry.FileLine, stated)
        {
            StatedTranslations = statedUrls.Count == 0 ? null : statedUrls,
        };
    }

    /// <param name="Host">Only if it is not the site's own.</param>
    /// <param name="Suffix">The query and the fragment.</param>
    private sealed record Location(string? Host, string[] Segments, string Suffix, string Url)
    {
        public string Key => KeyOf(Segments.Length, Suffix);

        public string Title
        {
            get
            {
                var title = TitleOf(Segments.Length);
                if (Suffix.Length == 0)
                {
                    return title;
                }

                var details = Uri.UnescapeDataString(Suffix[1..].Replace("&", ", ").Replace('+', ' '));
                return $"{title} ({details.Replace('\0', ' ')})";
            }
        }

        public string KeyOf(int levels, string suffix = "")
        {
            if (Host is null && levels == 0 && suffix.Length == 0)
            {
                return ItemKeys.Root;
            }

            var origin = Host is null ? "" : "//" + Host;
            return DerivedNames.KeyOfUrl($"{origin}/{string.Join('/', Segments[..levels])}{suffix}");
        }

        public string TitleOf(int levels) =>
            levels == 0 ? Host ?? "Home" : DerivedNames.TitleOfSegment(Segments[levels - 1]);
    }
}
