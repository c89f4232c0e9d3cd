using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Redirects;
using SiteMapService.Formats.Shops;
using SiteMapService.Formats.WordPress;

namespace SiteMapService.Formats.Importing;

/// <summary>Tells a file's format from how it starts.</summary>
internal static partial class FileStart
{
    public const string KnownFormats =
        "Send a Web.sitemap, an MvcSiteMapProvider, cloudscribe, WordPress or SharePoint file, a sitemap.xml, "
        + "a shop's export, a table (CSV or xlsx), a list of redirects or URLs, a JSON menu or a JSON export.";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <returns>Null for lines of text, which may be a table, rules or URLs.</returns>
    public static string? FormatOf(InputFile file)
    {
        var head = LeadingComments().Replace(file.Head, "");
        return head switch
        {
            "" => throw ImportReport.Refusal(file.At(1), $"The file is empty. {KnownFormats}"),
            ['`', '`', '`', ..] => throw ImportReport.Refusal(
                file.At(1),
                "The file is wrapped in a Markdown fence. Remove the lines that start with ```."
            ),
            ['{', ..] => OfJson(head),
            ['<', ..] => OfXml(file),
            _ when JsonArray().IsMatch(head) => FormatNames.JsonMenu,
            _ when TaxonomyStart().IsMatch(head) => FormatNames.Taxonomy,
            _ => null,
        };
    }

    private static string OfJson(string head)
    {
        // The earlier member decides, since an attribute further in may have any name.
        var cloudscribe = CloudscribeValue().Match(head);
        var own = OwnMember().Match(head);
        if (cloudscribe.Success && !(own.Success && own.Index < cloudscribe.Index))
        {
            return FormatNames.Cloudscribe;
        }

        var hasVersion = head.Contains("\"formatVersion\"", StringComparison.OrdinalIgnoreCase);
        var isExport = hasVersion || (own.Success && !ForeignList().IsMatch(head));
        return isExport ? FormatNames.Json : FormatNames.JsonMenu;
    }

    private static string OfXml(InputFile file)
    {
        var head = Comments().Replace(file.Head, "");
        bool Has(string text) => head.Contains(text, StringComparison.OrdinalIgnoreCase);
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
            "sitemap" when Has("<mvcSiteMapNode") => FormatNames.MvcSiteMap,
            "sitemap" or "sitemapnode" => FormatNames.WebSitemap,
            "mvcsitemap" or "mvcsitemapnode" => FormatNames.MvcSiteMap,
            "navnode" => FormatNames.Cloudscribe,
            "urlset" or "sitemapindex" => FormatNames.SitemapXml,
            "rss" when Has(WxrFile.Namespace) => FormatNames.WordPress,
            "rss" or "feed" or "rdf" when Has(MerchantFeed.Namespace) => FormatNames.GoogleMerchant,
            "provisioning" or "provisioningtemplate" => FormatNames.SharePoint,
            "rewritemaps" or "rewritemap" or "rewrite" or "rules" or "configuration" => FormatNames.Iis,
            _ when ApacheReader.IsSection(name) => FormatNames.Apache,
            "root" when Has("resheader") || Has("<data ") => throw ImportReport.Refusal(
                file.At(1),
                "This is a .resx file, which holds only the texts of a site map. "
                    + "Send it in a zip with that site map, or import their folder."
            ),
            _ => throw ImportReport.Refusal(
                file.At(1),
                $"XML that starts with the element {Quote.Value(name)} is of no known format. {KnownFormats}"
            ),
        };
    }

    /// <summary>A Netlify rule may start with <c>/*</c> too, so only a comment that JSON follows is one.</summary>
    [GeneratedRegex(@"\A\s*(((//[^\n]*\n|(?>/\*.*?\*/))\s*)+(?=[\[{<]|\z))?", RegexOptions.Singleline)]
    private static partial Regex LeadingComments();

    [GeneratedRegex(@"<!--.*?(-->|\z)", RegexOptions.Singleline)]
    private static partial Regex Comments();

    [GeneratedRegex(@"<(?:\w+:)?(\w+)[\s/>]")]
    private static partial Regex FirstElement();

    [GeneratedRegex("""["]Value"\s*:\s*\{[^{}]*?["](Key|Text|Controller|Url|DataAttributes)["]""", AnyCase)]
    private static partial Regex CloudscribeValue();

    [GeneratedRegex("""["](formatVersion|site|nodes|categories|products|redirects)"\s*:""", AnyCase)]
    private static partial Regex OwnMember();

    /// <summary>A list of objects that no export has.</summary>
    [GeneratedRegex("""(?<!["](nodes|categories|products|redirects|languages))"\s*:\s*\[\s*\{""", AnyCase)]
    private static partial Regex ForeignList();

    [GeneratedRegex(@"\A\[\s*([\[{\]]|/[/*])")]
    private static partial Regex JsonArray();

    [GeneratedRegex(
        @"\A(#\s*Google_Product_Taxonomy|(#[^\n]*\n\s*)*\d+\s+-\s+[^\r\n]+\s*(\z|[\r\n]\d+\s+-\s))",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex TaxonomyStart();
}
