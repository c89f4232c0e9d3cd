using System.Globalization;
using SiteMapService.Core;
using SiteMapService.Core.Urls;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.SitemapXml;

/// <summary>The entries of sitemaps.org XML, or of an index with its files.</summary>
internal sealed class SitemapFiles
{
    private const string Index = "sitemapindex";

    private readonly List<InputFile> _sets;

    public SitemapFiles(Upload upload, IReadOnlyList<InputFile> files, ImportReport report)
    {
        var indexes = files.Where(IsIndex).ToList();
        var listed = indexes.SelectMany(index => FilesOf(index, upload, report));
        _sets = [.. listed.Union(files).Except(indexes)];
        if (_sets.Count == 0)
        {
            var first = EntriesOf(indexes[0], new ImportReport())
                .FirstOrDefault(new SitemapEntry("", indexes[0].At(1)));
            throw ImportReport.Refusal(
                first.FileLine,
                $"This is an index of other files, such as {Quote.Value(first.Address)}, and nothing is fetched. "
                    + "Send the index and its files in one zip."
            );
        }
    }

    /// <summary>The paths that a downloaded copy of this address may have, the likeliest first.</summary>
    public static IEnumerable<string> PathsFor(string address)
    {
        var segments = Uri.UnescapeDataString(UrlParts.Split(address).Path)
            .Split('/', StringSplitOptions.RemoveEmptyEntries)
            .TakeLast(Limits.Depth)
            .ToArray();
        for (var skipped = 0; skipped < segments.Length; skipped++)
        {
            var path = string.Join('/', segments[skipped..]);
            yield return path;
            yield return path.EndsWith(".gz", StringComparison.Ordinal) ? path[..^3] : path + ".gz";
        }
    }

    public IEnumerable<SitemapEntry> Entries(ImportReport warnings) =>
        _sets.SelectMany(file => EntriesOf(file, warnings));

    private static bool IsIndex(InputFile file)
    {
        using var xml = new XmlInput(file);
        xml.MoveToRoot("urlset", Index);
        return xml.Is(Index);
    }

    private static IEnumerable<InputFile> FilesOf(InputFile index, Upload upload, ImportReport report)
    {
        foreach (var entry in EntriesOf(index, new ImportReport()))
        {
            var paths = PathsFor(entry.Address)
                .SelectMany(path => new[] { Upload.Resolve(index.Name + "/..", path) ?? "", path });
            if (paths.Select(upload.Find).FirstOrDefault(file => file is not null && file != index) is { } found)
            {
                yield return found;
                continue;
            }

            report.Warn(
                WarningCodes.MissingInclude,
                entry.FileLine,
                $"No file of the zip is named like {Quote.Value(entry.Address)}, so its pages may be missing."
            );
        }
    }

    private static IEnumerable<SitemapEntry> EntriesOf(InputFile file, ImportReport warnings)
    {
        using var xml = new XmlInput(file);
        xml.MoveToRoot("urlset", Index);
        foreach (var element in xml.Children())
        {
            if (!element.Is("url") && !element.Is("sitemap"))
            {
                element.WarnIgnored(warnings);
                continue;
            }

            foreach (var entry in ReadEntry(element, warnings))
            {
                yield return entry;
            }
        }

        xml.ReadToEnd();
    }

    /// <summary>Some files put several <c>loc</c> into one entry.</summary>
    private static IEnumerable<SitemapEntry> ReadEntry(XmlInput element, ImportReport warnings)
    {
        var start = element.FileLine;
        var entries = new List<SitemapEntry>(1);
        var alternates = new List<(string, string)>();
        DateTimeOffset? lastModified = null;
        foreach (var part in element.Children())
        {
            var place = part.FileLine;
            ImportLimits.CheckCount(
                entries.Count + alternates.Count,
                ImportLimits.CategoryPaths,
                "links in one entry",
                place
            );
            if (part.Is("loc"))
            {
                entries.Add(new SitemapEntry(WithScheme(part.Text().Trim(), place, warnings), place));
            }
            else if (part.Is("lastmod"))
            {
                lastModified = TimeOf(part.Text().Trim(), place, warnings);
            }
            else if (part.Is("link") && part.Attribute("hreflang") is { } tag && part.Attribute("href") is { } href)
            {
                alternates.Add((tag.Trim().Replace('_', '-'), href.Trim()));
            }
            else
            {
                warnings.WarnOnce(
                    WarningCodes.IgnoredContent,
                    place,
                    "Only each loc, lastmod and hreflang link is read. Priorities, images and the like are left out."
                );
            }
        }

        entries.RemoveAll(entry => entry.Address.Length == 0);
        if (entries.Count == 0)
        {
            warnings.Warn(WarningCodes.UrlDropped, start, "The entry has no loc, and was left out.");
        }

        return entries.Select(entry => entry with { LastModified = lastModified, Alternates = alternates });
    }

    /// <summary>The protocol allows a year or a month alone. Other orders of day and month would be a guess.</summary>
    private static DateTimeOffset? TimeOf(string text, FileLine place, ImportReport warnings)
    {
        var whole = text.Length == 4 ? text + "-01" : text;
        var startsWithYear = whole.Length > 4 && whole[..4].All(char.IsAsciiDigit);
        var style = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (startsWithYear && DateTimeOffset.TryParse(whole, CultureInfo.InvariantCulture, style, out var time))
        {
            // Generators that know no date write the first day that their programming language has.
            return time.Year > 1970 ? time : null;
        }

        if (text.Length > 0)
        {
            warnings.Warn(
                WarningCodes.IgnoredContent,
                place,
                $"The lastmod {Quote.Value(text)} is not of the form 2020-01-31, and was left out."
            );
        }

        return null;
    }

    private static string WithScheme(string address, FileLine place, ImportReport warnings)
    {
        if (!address.StartsWith("www.", StringComparison.OrdinalIgnoreCase))
        {
            return address;
        }

        warnings.Warn(
            WarningCodes.UrlChanged,
            place,
            $"{Quote.Value(address)} has no scheme, and was read with https://."
        );
        return "https://" + address;
    }
}
