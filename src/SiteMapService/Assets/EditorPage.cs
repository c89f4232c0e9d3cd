using SiteMapService.Http;

namespace SiteMapService.Assets;

/// <summary>The editor's one page. Its script and styles are among the assets.</summary>
internal static class EditorPage
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types lit-html";

    public static void MapEditorPage(this IEndpointRouteBuilder routes) =>
        routes.MapMethods("/admin", ["GET", "HEAD"], context =>
        {
            // Relative, like the page's own URLs: only the browser knows what a proxy puts before them.
            if (context.Request.Path.Value!.EndsWith('/'))
            {
                context.Response.Redirect("../admin");
                return Task.CompletedTask;
            }

            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = Policy;
            headers.XFrameOptions = "DENY";
            headers["Referrer-Policy"] = "no-referrer";
            return WebAssets.SendAsync(context, "editor/index.html");
        });
}
