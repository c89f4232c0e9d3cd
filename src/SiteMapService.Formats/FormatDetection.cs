using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats;

/// <summary>Tells a file's format from its content.</summary>
internal static partial class FormatDetection
{
    private const string Known =
        "Send a Web.sitemap, an MvcSiteMapProvider or cloudscribe file, sitemaps.org XML, Google's taxonomy, a table (CSV or xlsx) or a JSON export.";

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
    ];

    private static readonly string[] TableExtensions = [".csv", ".tsv", ".tab", ".xlsx", ".csv.gz", ".tsv.gz"];

    public static (string Format, IReadOnlyList<InputFile> Files) Choose(
        Upload upload,
        ImportOptions options,
        ImportReport report
    )
    {
        var asked = options.Format is null || Precedence.Contains(options.Format) ? options.Format : FormatNames.Csv;
        if (!upload.IsZip)
        {
            return (asked ?? Of(upload.Files[0]), upload.Files);
        }

        var candidates = upload
            .Files.Where(file => !file.HasExtension(".resx"))
            .Select(file => (File: file, Format: InZip(file)))
            .ToList();
        var format = asked ?? Array.Find(Precedence, name => candidates.Exists(each => each.Format == name));
        InputFile[] chosen =
        [
            .. candidates.Where(each => each.Format is not null && each.Format == format).Select(each => each.File),
        ];
        if (format is null || chosen.Length == 0)
        {
            throw new ProblemException(
                400,
                ProblemCodes.InvalidFile,
                $"The zip holds no file of {(asked is null ? "a known format" : $"the format '{options.Format}'")}. {Known}"
            );
        }

        foreach (var (file, _) in candidates.Where(each => each.Format != format))
        {
            report.Warn(
                WarningCodes.IgnoredFile,
                file.At(1),
                $"This file was left out: the zip is read as '{format}'."
            );
        }

        return (format, chosen);
    }

    /// <summary>Any text could be a table, so in a zip only its name makes it one.</summary>
    private static string? InZip(InputFile file)
    {
        if (TableExtensions.Any(file.HasExtension))
        {
            return FormatNames.Csv;
        }

        try
        {
            return Of(file) is var format and not FormatNames.Csv ? format : null;
        }
        catch (ProblemException) when (!file.HasExtension(".sitemap"))
        {
            return null;
        }
    }

    private static string Of(InputFile file)
    {
        if (file.IsZip)
        {
            return FormatNames.Csv;
        }

        var head = LeadingComments().Replace(file.Head, "");
        if (head.Length == 0)
        {
            throw ImportReport.Refusal(file.At(1), $"The file is empty. {Known}");
        }

        if (head.StartsWith("```", StringComparison.Ordinal))
        {
            throw ImportReport.Refusal(
                file.At(1),
                "The file is wrapped in a Markdown fence. Remove the lines that start with ```."
            );
        }

        if (head[0] == '{')
        {
            // The earlier member decides, since an attribute further in may have any name.
            var (cloudscribe, own) = (CloudscribeJson().Match(head), OwnJson().Match(head));
            return cloudscribe.Success && !(own.Success && own.Index < cloudscribe.Index) ? FormatNames.Cloudscribe
                : own.Success ? FormatNames.Json
                : throw ImportReport.Refusal(
                    file.At(1),
                    $"This JSON is neither an export, which has a formatVersion, nor a cloudscribe tree. {Known}"
                );
        }

        return head[0] == '<' ? OfXml(file)
            : JsonArray().IsMatch(head)
                ? throw ImportReport.Refusal(
                    file.At(1),
                    "The file is a JSON array. Wrap it, as in {\"formatVersion\": 1, \"nodes\": [...]}."
                )
            : TaxonomyStart().IsMatch(head) ? FormatNames.Taxonomy
            : FormatNames.Csv;
    }

    private static string OfXml(InputFile file)
    {
        var head = Comments().Replace(file.Head, "");
        var name = FirstElement().Match(head).Groups[1].Value;
        if (name.Length == 0)
        {
            using var xml = new XmlInput(file);
            xml.MoveToRoot();
            name = xml.Name;
        }

        return name.ToLowerInvariant() switch
        {
            // Early versions of MvcSiteMapProvider put their nodes into a siteMap.
            "sitemap" when head.Contains("<mvcSiteMapNode", StringComparison.OrdinalIgnoreCase) =>
                FormatNames.MvcSiteMap,
            "sitemap" or "sitemapnode" => FormatNames.WebSitemap,
            "mvcsitemap" or "mvcsitemapnode" => FormatNames.MvcSiteMap,
            "navnode" => FormatNames.Cloudscribe,
            "urlset" or "sitemapindex" => FormatNames.SitemapXml,
            "root"
                when head.Contains("resheader", StringComparison.Ordinal)
                    || head.Contains("<data ", StringComparison.Ordinal) => throw ImportReport.Refusal(
                file.At(1),
                "This is a .resx file, which holds only the texts of a site map. Send it in a zip with that site map, or import their folder."
            ),
            _ => throw ImportReport.Refusal(
                file.At(1),
                $"XML that starts with the element {Quote.Value(name)} is of no known format. {Known}"
            ),
        };
    }

    [GeneratedRegex(@"\A\s*((//[^\n]*\n|/\*.*?\*/)\s*)*", RegexOptions.Singleline)]
    private static partial Regex LeadingComments();

    [GeneratedRegex(@"<!--.*?(-->|\z)", RegexOptions.Singleline)]
    private static partial Regex Comments();

    [GeneratedRegex(@"<(?:\w+:)?(\w+)[\s/>]")]
    private static partial Regex FirstElement();

    [GeneratedRegex(
        """["](Value"\s*:\s*\{|Children"\s*:\s*\[)""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CloudscribeJson();

    [GeneratedRegex(
        """["](formatVersion|site|nodes|categories|products|redirects)"\s*:""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OwnJson();

    [GeneratedRegex(@"\A\[\s*[\[{\]]")]
    private static partial Regex JsonArray();

    [GeneratedRegex(
        @"\A(#\s*Google_Product_Taxonomy|(#[^\n]*\n\s*)*\d+\s+-\s+[^\r\n]+\s*(\z|[\r\n]\d+\s+-\s))",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex TaxonomyStart();
}
