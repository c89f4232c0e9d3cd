using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.SitemapXml;

namespace SiteMapService.Formats.Importing;

/// <summary>Reads the URLs that a site had: its sitemap.xml, a list, or a table with a column of URLs.</summary>
public static class OldSiteFile
{
    /// <param name="content">Seekable. It may be gzipped, or a zip of an index and its files.</param>
    /// <exception cref="ProblemException">The file cannot be read, or holds no URL.</exception>
    public static IEnumerable<SitemapEntry> Read(Stream content, string? encoding, ImportReport report)
    {
        var options = new ImportOptions { Encoding = encoding };
        using var upload = Upload.Open(content, options, report);
        var sitemaps = upload.Files.Where(file => !file.IsZip && file.StartsAsXml).ToList();
        using var sheets = new Sheets([.. upload.Files.Except(sitemaps)], report);
        var entries = sheets.UrlLists().SelectMany(list => list.Entries(report));
        if (sitemaps.Count > 0)
        {
            entries = new SitemapFiles(upload, sitemaps, report).Entries(report).Concat(entries);
        }

        var count = 0;
        foreach (var entry in entries)
        {
            ImportLimits.CheckCount(++count, ImportLimits.Nodes, "URLs", entry.FileLine);
            yield return entry;
        }

        if (count == 0)
        {
            throw ImportReport.Refusal(
                new FileLine(null, 1),
                "The file holds no URL. Send a sitemap.xml, or URLs one a line, each starting with https:// or /."
            );
        }
    }
}
