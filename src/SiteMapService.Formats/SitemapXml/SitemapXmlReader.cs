using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.SitemapXml;

/// <summary>Reads sitemaps.org XML, or an index with its files.</summary>
internal sealed class SitemapXmlReader(Upload upload, ImportOptions options, ImportReport report)
{
    private const string Index = "sitemapindex";

    /// <summary>The paths that a downloaded copy of this address may have, the likeliest first.</summary>
    public static IEnumerable<string> PathsFor(string address)
    {
        var segments = Uri.UnescapeDataString(Core.Urls.UrlParts.Split(address).Path)
            .Split('/', StringSplitOptions.RemoveEmptyEntries)
            .TakeLast(Limits.Depth)
            .ToArray();
        return segments
            .Select((_, skipped) => string.Join('/', segments[skipped..]))
            .SelectMany(path =>
                new[] { path, path.EndsWith(".gz", StringComparison.Ordinal) ? path[..^3] : path + ".gz" }
            );
    }

    public IEnumerable<ImportRow> Read(IReadOnlyList<InputFile> files)
    {
        var indexes = files.Where(IsIndex).ToList();
        var listed = indexes.SelectMany(FilesOf).Distinct().ToList();
        var sets = listed.Concat(files).Distinct().Except(indexes).ToList();
        if (sets.Count == 0)
        {
            var first = Addresses(indexes[0], new ImportReport())
                .FirstOrDefault((Address: "", FileLine: indexes[0].At(1)));
            throw ImportReport.Refusal(
                first.FileLine,
                $"This is an index of other files, such as {Quote.Value(first.Address)}, and nothing is fetched. Send the index and its files in one zip."
            );
        }

        return new PathTree(options, report).Read(warnings => sets.SelectMany(file => Addresses(file, warnings)));
    }

    private static bool IsIndex(InputFile file)
    {
        using var xml = new XmlInput(file);
        xml.MoveToRoot("urlset", Index);
        return xml.Is(Index);
    }

    private static IEnumerable<(string Address, FileLine FileLine)> Addresses(InputFile file, ImportReport warnings)
    {
        using var xml = new XmlInput(file);
        xml.MoveToRoot("urlset", Index);
        foreach (var entry in xml.Children())
        {
            if (!entry.Is("url") && !entry.Is("sitemap"))
            {
                entry.WarnIgnored(warnings);
                continue;
            }

            var (start, count) = (entry.FileLine, 0);
            foreach (var part in entry.Children())
            {
                var place = part.FileLine;
                if (!part.Is("loc"))
                {
                    warnings.WarnOnce(
                        WarningCodes.IgnoredContent,
                        place,
                        "Only each loc is imported. Dates, priorities, images and alternate languages are left out."
                    );
                }
                else if (part.Text().Trim() is { Length: > 0 } address)
                {
                    count++;
                    yield return (WithScheme(address, place, warnings), place);
                }
            }

            if (count == 0)
            {
                warnings.Warn(WarningCodes.UrlDropped, start, "The entry has no loc, and was left out.");
            }
        }

        xml.ReadToEnd();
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

    private IEnumerable<InputFile> FilesOf(InputFile index)
    {
        foreach (var (address, place) in Addresses(index, new ImportReport()))
        {
            var beside = PathsFor(address)
                .SelectMany(path => new[] { Upload.Resolve(index.Name + "/..", path) ?? "", path });
            if (beside.Select(upload.Find).FirstOrDefault(file => file is not null && file != index) is { } found)
            {
                yield return found;
            }
            else
            {
                report.Warn(
                    WarningCodes.MissingInclude,
                    place,
                    $"No file of the zip is named like {Quote.Value(address)}, so its pages may be missing."
                );
            }
        }
    }
}
