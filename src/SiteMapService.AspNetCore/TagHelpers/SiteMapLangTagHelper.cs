using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Gives <c>&lt;html sitemap-lang&gt;</c> the page's <c>lang</c> and <c>dir</c>, where they are known.
/// </summary>
[HtmlTargetElement("html", Attributes = Marker)]
public sealed class SiteMapLangTagHelper : TagHelper
{
    private const string Marker = "sitemap-lang";

    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        output.Attributes.RemoveAll(Marker);
        var http = ViewContext.HttpContext;
        var page = await http.Require<NavigationReader>().PageAsync(http, http.Require<Questions>().Ask(http));
        if (page.Lang is not null)
        {
            output.Attributes.SetAttribute("lang", page.Lang);
            output.Attributes.SetAttribute("dir", page.Dir);
        }
    }
}
