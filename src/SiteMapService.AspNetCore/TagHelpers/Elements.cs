using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Razor.TagHelpers;
using Microsoft.Extensions.DependencyInjection;

namespace SiteMapService.AspNetCore;

/// <summary>What the tag helpers share.</summary>
internal static class Elements
{
    public static T Require<T>(this IServiceProvider services) =>
        services.GetService<T>()
        ?? throw new InvalidOperationException(
            "SiteMapService is not set up. "
                + "Call builder.Services.AddSiteMap(builder.Configuration.GetSection(\"SiteMap\"))."
        );

    public static T Require<T>(this HttpContext context) => context.RequestServices.Require<T>();

    /// <summary>An attribute's value as a browser reads it. Null if the element lacks it.</summary>
    public static string? TextOf(this TagHelperOutput element, string name)
    {
        if (!element.Attributes.TryGetAttribute(name, out var attribute))
        {
            return null;
        }

        if (attribute.Value is not IHtmlContent markup)
        {
            return attribute.Value?.ToString() ?? "";
        }

        using var writer = new StringWriter();
        markup.WriteTo(writer, HtmlEncoder.Default);
        return WebUtility.HtmlDecode(writer.ToString());
    }

    /// <summary>
    /// The value of <c>label-de-ch</c>, else <c>label-de</c>, else <c>label</c>, as the components do.
    /// </summary>
    public static string? WordOf(this TagHelperOutput element, string name, string? language)
    {
        var subtags = language?.Split('-') ?? [];
        for (var count = subtags.Length; count > 0; count--)
        {
            if (element.TextOf($"{name}-{string.Join('-', subtags[..count])}") is { Length: > 0 } word)
            {
                return word;
            }
        }

        return element.TextOf(name);
    }

    public static void AddDefault(this TagHelperOutput element, string name, string? value)
    {
        if (value is not null && !element.Attributes.ContainsName(name))
        {
            element.Attributes.Add(name, value);
        }
    }
}
