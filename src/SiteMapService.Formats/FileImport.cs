using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Cloudscribe;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Json;
using SiteMapService.Formats.SitemapXml;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Taxonomy;
using SiteMapService.Formats.WebSitemap;

namespace SiteMapService.Formats;

/// <summary>Reads a file of any format as a stream of rows, each valid by itself. How rows relate is for the database to check.</summary>
public static class FileImport
{
    /// <param name="content">Seekable, since most formats are read twice rather than held in memory.</param>
    /// <exception cref="ProblemException">At the latest after the last row, if anything was wrong.</exception>
    public static IEnumerable<ImportRow> Read(Stream content, ImportOptions options, ImportReport report)
    {
        options.Check();
        using var upload = Upload.Open(content, options, report);
        foreach (var row in ReadFiles(upload, options, report))
        {
            var faults = Check(row, options).Faults;
            if (faults.Count == 0)
            {
                yield return row;
                continue;
            }

            report.Error(row.FileLine, string.Join(" ", faults.Select(fault => fault.Message)));
        }

        report.ThrowIfErrors();
    }

    private static FaultList Check(ImportRow row, ImportOptions options)
    {
        if (row.Document is not ItemDocument item)
        {
            return RedirectRules.Check((RedirectDocument)row.Document, options.Urls);
        }

        if (!row.Hints.HasFlag(Hints.OnlyExisting))
        {
            return ItemRules.Check(item, options.Urls);
        }

        var items = ItemTable.Of(item);
        var given = row.Stated | items.Id | Fields.Translations;
        return ItemRules.Check(item, [.. items.Fields.Where(given.Has)], options.Urls);
    }

    private static IEnumerable<ImportRow> ReadFiles(Upload upload, ImportOptions options, ImportReport report)
    {
        var (format, files) = FormatDetection.Choose(upload, options, report);
        report.Format = format;
        if (options.Columns is not null && format is not (FormatNames.Csv or FormatNames.Xlsx))
        {
            throw ProblemException.InvalidOption(
                $"columns is for tables, but the file is of the format '{format}'. Leave the option out."
            );
        }

        return format switch
        {
            FormatNames.WebSitemap or FormatNames.MvcSiteMap => new SiteMapFileReader(upload, options, report).Read(
                files,
                format
            ),
            FormatNames.SitemapXml => new SitemapXmlReader(upload, options, report).Read(files),
            FormatNames.Csv or FormatNames.Xlsx => new TableReader(options, report).Read(files),
            FormatNames.Cloudscribe => CloudscribeReader.Read(Upload.Only(files), options, report),
            FormatNames.Taxonomy => TaxonomyReader.Read(Upload.Only(files), report),
            _ => SiteJsonReader.Read(Upload.Only(files), options, report),
        };
    }
}
