using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;
using Microsoft.Extensions.Options;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Links the stylesheet and the script, which <see cref="SiteMapSetup.UseSiteMap"/> serves. Its attributes, such as
/// <c>nonce</c>, go on both.
/// </summary>
[HtmlTargetElement("sitemap-assets")]
public sealed class SiteMapAssetsTagHelper(
    IOptions<SiteMapClientOptions> clientOptions,
    IOptions<SiteMapOptions> options
) : TagHelper
{
    /// <summary>Set by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    /// <inheritdoc/>
    public override void Process(TagHelperContext context, TagHelperOutput output)
    {
        var pathBase = ViewContext.HttpContext.Request.PathBase.ToUriComponent();
        TagHelperAttributeList link =
        [
            new("rel", "stylesheet"),
            new("href", pathBase + SiteFiles.Stylesheet),
            .. output.Attributes,
        ];
        output.PreElement.AppendHtml(new TagHelperOutput("link", link, NoContent) { TagMode = TagMode.StartTagOnly });

        output.TagName = "script";
        output.TagMode = TagMode.StartTagAndEndTag;
        output.Content.Clear();
        output.Attributes.Add("src", pathBase + SiteFiles.Script);
        output.Attributes.Add("data-service", AddressForBrowsers());
        output.Attributes.Add("data-site", clientOptions.Value.Site);
        output.Attributes.Add(new TagHelperAttribute("defer"));
    }

    private static Task<TagHelperContent> NoContent(bool useCachedResult, HtmlEncoder encoder) =>
        Task.FromResult<TagHelperContent>(new DefaultTagHelperContent());

    private string? AddressForBrowsers()
    {
        if (options.Value.PublicAddress?.OriginalString is { Length: > 0 } address)
        {
            return address;
        }

        return clientOptions.Value.Address?.AbsoluteUri;
    }
}
