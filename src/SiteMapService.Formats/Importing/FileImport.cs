using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Cloudscribe;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Json;
using SiteMapService.Formats.JsonMenus;
using SiteMapService.Formats.Redirects;
using SiteMapService.Formats.SharePoint;
using SiteMapService.Formats.SitemapXml;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Taxonomy;
using SiteMapService.Formats.WebSitemap;
using SiteMapService.Formats.WordPress;

namespace SiteMapService.Formats.Importing;

/// <summary>
/// Reads a file of any format as a stream of rows, each valid by itself. How rows relate is for the database to check.
/// </summary>
public static class FileImport
{
    /// <summary>Refuses a bad option before any of the file is read.</summary>
    public static void Check(ImportOptions options)
    {
        if (options.Format is not null && !FormatNames.Imported.Contains(options.Format))
        {
            throw ProblemException.InvalidOption(
                $"format {Quote.Value(options.Format)} is not known. "
                    + $"Use one of: {string.Join(", ", FormatNames.Imported)}."
            );
        }

        if (options.Encoding is not null)
        {
            CodePages.Named(options.Encoding);
        }

        ColumnMap.Parse(options.Columns);
    }

    /// <param name="content">Seekable, since most formats are read twice rather than held in memory.</param>
    /// <exception cref="ProblemException">At the latest after the last row, if anything was wrong.</exception>
    public static IEnumerable<ImportRow> Read(Stream content, ImportOptions options, ImportReport report)
    {
        Check(options);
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
        if (options.Columns is not null && format is not (FormatNames.Csv or FormatNames.GoogleMerchant))
        {
            throw ProblemException.InvalidOption(
                $"columns is for tables, but the file is of the format '{format}'. Leave the option out."
            );
        }

        var redirects = new RedirectRows(options, report);
        return format switch
        {
            FormatNames.WebSitemap => new SiteMapFileReader(upload, options, report).Read(files),
            FormatNames.MvcSiteMap => new SiteMapFileReader(upload, options, report).ReadMvc(files),
            FormatNames.Cloudscribe => CloudscribeReader.Read(Upload.Only(files), options, report),
            FormatNames.SitemapXml => new PathTree(options, report).Read(
                new SitemapFiles(upload, files, report).Entries
            ),
            FormatNames.Csv => new TableReader(options, report).Read(files),
            FormatNames.GoogleMerchant => new TableReader(options with { Format = format }, report).Read(files),
            FormatNames.Taxonomy => TaxonomyReader.Read(Upload.Only(files), report),
            FormatNames.WordPress => new WordPressReader(options, report).Read(files),
            FormatNames.SharePoint => new PnpReader(Upload.Only(files), options, report).Read(),
            FormatNames.JsonMenu => new JsonMenuReader(options, report).Read(Upload.Only(files)),
            FormatNames.Netlify => redirects.Of(files.SelectMany(file => NetlifyReader.Read(file, redirects))),
            FormatNames.Apache => redirects.Of(files.SelectMany(file => ApacheReader.Read(file, redirects))),
            FormatNames.Iis => redirects.Of(new IisReader(redirects, report).Read(files)),
            _ => SiteJsonReader.Read(Upload.Only(files), options, report),
        };
    }
}
