using System.Collections.Frozen;
using SiteMapService.Http;

namespace SiteMapService.Assets;

/// <summary>The files of <c>src/web/dist</c>, which the build embeds.</summary>
internal static class WebAssets
{
    private const string ResourcePrefix = "web/";

    /// <summary>Users' pages wait for these, so a browser may use its copy while it checks for a newer one.</summary>
    private const string ComponentCaching = "public, max-age=300, stale-while-revalidate=604800, stale-if-error=604800";

    private const string DemoPolicy = "default-src 'self'; img-src * data:; base-uri 'none'; frame-ancestors 'none'";

    private static readonly FrozenDictionary<string, Asset> Assets = typeof(WebAssets)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[ResourcePrefix.Length..].Replace('\\', '/'), Load);

    /// <summary>Pages are left out: each has a route of its own, with its security policy.</summary>
    public static void MapWebAssets(this IEndpointRouteBuilder routes)
    {
        foreach (var path in Assets.Keys.Where(path => Path.GetExtension(path) != ".html"))
        {
            var isComponent = !path.Contains('/');
            var caching = isComponent ? ComponentCaching : "no-cache";
            routes.MapMethods($"/assets/{path}", ["GET", "HEAD"], context =>
            {
                context.Response.Headers.AccessControlAllowOrigin = "*";
                context.Response.Headers["Cross-Origin-Resource-Policy"] = "cross-origin";
                return SendAsync(context, path, caching);
            });
        }
    }

    public static void MapDemoPage(this IEndpointRouteBuilder routes) =>
        routes.MapMethods("/", ["GET", "HEAD"], context =>
        {
            // The page's relative URLs need the slash after a path base.
            if (!context.Request.Path.HasValue)
            {
                context.Response.Redirect($"{context.Request.PathBase}/{context.Request.QueryString}");
                return Task.CompletedTask;
            }

            context.Response.Headers.ContentSecurityPolicy = DemoPolicy;
            return SendAsync(context, "demo/index.html");
        });

    /// <param name="context">The request.</param>
    /// <param name="path">Below <c>dist</c>, such as <c>demo/index.html</c>.</param>
    /// <param name="caching">The Cache-Control header.</param>
    public static Task SendAsync(HttpContext context, string path, string caching = "no-cache")
    {
        var asset = Assets[path];
        context.Response.Headers.CacheControl = caching;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        if (EntityTags.IsNotModified(context, asset.Tag))
        {
            return Task.CompletedTask;
        }

        return context.Response.SendAsync(asset.Bytes, asset.MediaType);
    }

    private static Asset Load(string resource)
    {
        using var stream = typeof(WebAssets).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        var mediaType = Path.GetExtension(resource) switch
        {
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".html" => Routes.HtmlMediaType,
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        };
        return new Asset(bytes, EntityTags.Of(bytes), mediaType);
    }

    private sealed record Asset(byte[] Bytes, string Tag, string MediaType);
}
