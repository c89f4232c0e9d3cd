using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Redirects;

namespace SiteMapService.Formats.Importing;

/// <summary>Chooses the format of an upload, and the files of a zip that are read. Any table counts as CSV.</summary>
internal static class FormatDetection
{
    /// <summary>A zip may hold a whole project, so the more telling formats come first.</summary>
    private static readonly string[] Precedence =
    [
        FormatNames.WebSitemap,
        FormatNames.MvcSiteMap,
        FormatNames.Cloudscribe,
        FormatNames.Json,
        FormatNames.SitemapXml,
        FormatNames.Taxonomy,
        FormatNames.Csv,
        FormatNames.WordPress,
        FormatNames.SharePoint,
        FormatNames.GoogleMerchant,
        FormatNames.Netlify,
        FormatNames.Apache,
        FormatNames.Iis,
        FormatNames.JsonMenu,
    ];

    private static readonly string[] TableExtensions = [".csv", ".tsv", ".tab", ".xlsx", ".csv.gz", ".tsv.gz"];

    public static (string Format, IReadOnlyList<InputFile> Files) Choose(
        Upload upload,
        ImportOptions options,
        ImportReport report
    )
    {
        if (!upload.IsZip)
        {
            return (OfOnlyFile(upload.Files[0], options), upload.Files);
        }

        var formats = upload.Files.Where(file => !file.HasExtension(".resx")).ToLookup(InZip);
        var format = Asked(options) ?? Array.Find(Precedence, formats.Contains);
        if (format is null || !formats.Contains(format))
        {
            var wanted = options.Format is null ? "a known format" : $"the format '{options.Format}'";
            throw new ProblemException(
                400,
                ProblemCodes.InvalidFile,
                $"The zip holds no file of {wanted}. {FileStart.KnownFormats}"
            );
        }

        foreach (var file in formats.Where(files => files.Key != format).SelectMany(files => files))
        {
            report.Warn(
                WarningCodes.IgnoredFile,
                file.At(1),
                $"This file was left out: the zip is read as '{format}'."
            );
        }

        return (format, [.. formats[format]]);
    }

    private static string? Asked(ImportOptions options) =>
        options.Format is null || Precedence.Contains(options.Format) ? options.Format : FormatNames.Csv;

    private static string OfOnlyFile(InputFile file, ImportOptions options)
    {
        // Whoever says "redirects" need not know which server's syntax they are in.
        var asked = Asked(options);
        if (asked is not null && options.Format != FormatNames.Redirects)
        {
            return asked;
        }

        if (file.IsZip)
        {
            return FormatNames.Csv;
        }

        var format = FileStart.FormatOf(file) ?? OfLines(file, options);
        var isRules = format is FormatNames.Netlify or FormatNames.Apache or FormatNames.Iis;
        return asked is null || isRules ? format : asked;
    }

    private static string OfLines(InputFile file, ImportOptions options)
    {
        if (options.Columns is not null)
        {
            return FormatNames.Csv;
        }

        if (NetlifyReader.StartsWithRule(file) && NetlifyReader.IsMostlyRules(file))
        {
            return FormatNames.Netlify;
        }

        var tables = new TableFinder(options);
        if (tables.Find(tables.SheetOf(file).Top()) is { Header.IsMadeUp: false })
        {
            return FormatNames.Csv;
        }

        if (ApacheReader.HasRules(file))
        {
            return FormatNames.Apache;
        }

        if (NetlifyReader.IsMostlyRules(file))
        {
            return FormatNames.Netlify;
        }

        return FormatNames.Csv;
    }

    /// <summary>Any text could be a table or a list of rules, so in a zip only its name makes it one.</summary>
    private static string? InZip(InputFile file)
    {
        if (TableExtensions.Any(file.HasExtension))
        {
            return FormatNames.Csv;
        }

        try
        {
            return Path.GetFileName(file.Name) switch
            {
                "_redirects" => FormatNames.Netlify,
                ".htaccess" => FormatNames.Apache,
                _ when file.IsZip => null,
                _ => FileStart.FormatOf(file),
            };
        }
        catch (ProblemException) when (!file.HasExtension(".sitemap"))
        {
            return null;
        }
    }
}
