using System.Net;
using System.Text.RegularExpressions;

namespace SiteMapService.Formats.Trees;

internal static partial class HtmlText
{
    /// <summary>The words of a piece of HTML, on one line. Null if it has none.</summary>
    public static string? Plain(string? html)
    {
        var text = WebUtility.HtmlDecode(Markup().Replace(html ?? "", " "));
        text = Spaces().Replace(text, " ").Trim();
        return text.Length == 0 ? null : text;
    }

    /// <summary>Tags, and the line ends that WooCommerce writes as two characters.</summary>
    [GeneratedRegex(@"</?[A-Za-z][^<>]*>|\\n")]
    private static partial Regex Markup();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
