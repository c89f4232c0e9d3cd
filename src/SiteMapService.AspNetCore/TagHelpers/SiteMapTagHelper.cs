using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>Puts the service's markup into the web components' elements, whose attributes it reads and keeps. <c>&lt;sitemap-json-ld&gt;</c> becomes the trail's structured data.</summary>
[HtmlTargetElement("sitemap-breadcrumb")]
[HtmlTargetElement("sitemap-menu")]
[HtmlTargetElement("sitemap-tree")]
[HtmlTargetElement("sitemap-footer")]
[HtmlTargetElement("sitemap-json-ld")]
public sealed class SiteMapTagHelper : TagHelper
{
    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        var http = ViewContext.HttpContext;
        var navigation = SiteMapSetup.Require<Navigation>(http.RequestServices);
        var question = navigation.Ask(http, Attribute);
        var element = context.TagName.ToLowerInvariant();
        if (element == "sitemap-json-ld")
        {
            output.TagName = null;
            output.Content.SetHtmlContent((await navigation.PageAsync(http, question))?.JsonLd);
            return;
        }

        var markup =
            element == "sitemap-breadcrumb"
                ? await navigation.PageAsync(http, question) is { } page
                    ? page.Breadcrumb ?? ""
                    : null
                : await navigation.MenuAsync(
                    http,
                    question,
                    Attribute("name") ?? StandardMenuOf(element),
                    Attribute("options")
                );

        // A custom element has no self-closing form. What the view put inside, such as a template, stays.
        output.TagMode = TagMode.StartTagAndEndTag;
        output.PostContent.AppendHtml(markup);
        AddDefault("preserve", question.Preserve);
        AddDefault("fallback", question.Fallback);

        // The script fills an empty element, and would do so with what an anonymous visitor sees.
        if (markup == "" && await navigation.ViewerAsync(http) != Viewer.Anonymous)
        {
            AddDefault("hidden", "");
        }

        string? Attribute(string name) =>
            output.Attributes.TryGetAttribute(name, out var attribute) ? TextOf(attribute.Value) : null;

        void AddDefault(string name, string? value)
        {
            if (value is not null && !output.Attributes.ContainsName(name))
            {
                output.Attributes.Add(name, value);
            }
        }
    }

    private static string StandardMenuOf(string element) =>
        element switch
        {
            "sitemap-tree" => "side",
            "sitemap-footer" => "footer",
            _ => "top",
        };

    /// <summary>The value as a browser reads it.</summary>
    private static string TextOf(object? value)
    {
        if (value is not IHtmlContent markup)
        {
            return value?.ToString() ?? "";
        }

        using var writer = new StringWriter();
        markup.WriteTo(writer, HtmlEncoder.Default);
        return WebUtility.HtmlDecode(writer.ToString());
    }
}
