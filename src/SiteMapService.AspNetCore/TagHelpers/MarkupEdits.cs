using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Puts a page's own words into the service's markup. The service encodes every quote and angle bracket of a text,
/// so whatever looks like a tag here is one.
/// </summary>
internal static partial class MarkupEdits
{
    private const string ScriptStart = """<script type="application/ld+json">""";
    private const string ScriptEnd = "</script>";
    private const string TrailEnd = "</ol></nav>";
    private const string AriaCurrent = " aria-current=\"page\"";

    /// <summary>The language that the markup is in, or null.</summary>
    public static string? LanguageOf(string markup)
    {
        var match = NavLanguage().Match(markup);
        return match.Success ? match.Groups[1].Value : null;
    }

    public static string WithLabel(string markup, string label) =>
        AriaLabel().Replace(markup, _ => $" aria-label=\"{WebUtility.HtmlEncode(label)}\"", count: 1);

    public static string Breadcrumb(string markup, TrailChanges changes)
    {
        if (changes.Title is { } title)
        {
            markup = LastTitle().Replace(markup, _ => WebUtility.HtmlEncode(title));
        }

        if (changes.Added.Count == 0)
        {
            return markup;
        }

        var trail = new StringBuilder(markup);
        trail.Length -= TrailEnd.Length;
        trail.Replace("=\"sitemap-item sitemap-root sitemap-current\"", "=\"sitemap-item sitemap-root\"");
        trail.Replace("=\"sitemap-item sitemap-current\"", "=\"sitemap-item sitemap-middle\"");
        trail.Replace(AriaCurrent, "");
        foreach (var crumb in changes.Added.SkipLast(1))
        {
            trail.Append(Crumb(crumb, "sitemap-middle", ""));
        }

        trail.Append(Crumb(changes.Added[^1], "sitemap-current", AriaCurrent));
        return trail.Append(TrailEnd).ToString();
    }

    /// <summary>The JSON writer escapes every <c>&lt;</c>, so no title can end the script.</summary>
    public static string JsonLd(string script, TrailChanges changes)
    {
        if (changes.IsEmpty)
        {
            return script;
        }

        var list = JsonElement.Parse(script[ScriptStart.Length..^ScriptEnd.Length]);
        return ScriptStart + JsonSerializer.Serialize(changes.ApplyTo(list)) + ScriptEnd;
    }

    private static string Crumb(TreeItem crumb, string place, string marks)
    {
        var title = WebUtility.HtmlEncode(crumb.Title);
        var link = $"""<span class="sitemap-link"{marks}>{title}</span>""";
        if (crumb.Url is not null)
        {
            link = $"""<a class="sitemap-link" href="{WebUtility.HtmlEncode(crumb.Url)}"{marks}>{title}</a>""";
        }

        return $"""<li class="sitemap-item {place}" data-key="" data-kind="page">{link}</li>""";
    }

    [GeneratedRegex("^<nav [^>]* lang=\"([^\"]*)\"")]
    private static partial Regex NavLanguage();

    [GeneratedRegex(" aria-label=\"[^\"]*\"")]
    private static partial Regex AriaLabel();

    [GeneratedRegex("(?<=>)[^<>]*(?=</(?:a|span)></li></ol>)")]
    private static partial Regex LastTitle();
}
