using SiteMapService.Core.Questions;

namespace SiteMapService.Rendering;

/// <summary>The markup of a page's canonical link, robots tag, <c>hreflang</c> links and language switcher.</summary>
internal static class HeadHtml
{
    /// <summary>What belongs into the <c>head</c> element.</summary>
    public static void WriteHead(Markup html, PageHead head)
    {
        if (head.Canonical is not null)
        {
            html.Literal("<link rel=\"canonical\""u8);
            html.Attribute("href"u8, head.Canonical);
            html.Literal(">"u8);
        }

        html.LiteralIf(head.Noindex, "<meta name=\"robots\" content=\"noindex\">"u8);
        foreach (var alternate in head.Alternates)
        {
            html.Literal("<link rel=\"alternate\""u8);
            html.Attribute("hreflang"u8, alternate.Lang);
            html.Attribute("href"u8, alternate.Url);
            html.Literal(">"u8);
        }
    }

    /// <summary>Nothing is written for a site of one language.</summary>
    public static void WriteSwitcher(Markup html, PageHead head, string? pageLanguage)
    {
        if (head.Languages.Count == 0)
        {
            return;
        }

        html.Literal("<nav class=\"sitemap sitemap-languages\" aria-label=\"Language\""u8);
        html.LanguageAttributes(pageLanguage);
        html.Literal("><ul class=\"sitemap-list\">"u8);
        foreach (var language in head.Languages)
        {
            html.Literal("<li class=\"sitemap-item"u8);
            html.LiteralIf(language.Current, " sitemap-current"u8);
            html.Literal("\"><a class=\"sitemap-link\""u8);
            html.Attribute("href"u8, language.Url);
            html.Attribute("hreflang"u8, language.Tag);
            html.LanguageAttributes(language.Tag);
            html.LiteralIf(language.Current, " aria-current=\"true\""u8);
            html.Literal(">"u8);
            html.Text(language.Title);
            html.Literal("</a></li>"u8);
        }

        html.Literal("</ul></nav>"u8);
    }
}
