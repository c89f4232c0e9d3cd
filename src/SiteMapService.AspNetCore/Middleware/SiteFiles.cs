using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Net.Http.Headers;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Serves the service's files on the site's own host: search engines want the site map there, and the stylesheet then
/// outlasts an outage.
/// </summary>
internal sealed partial class SiteFiles(SiteMapClient client, ILogger<SiteFiles> log)
{
    public const string Stylesheet = "/_sitemap/assets/sitemap.css";
    public const string Script = "/_sitemap/assets/sitemap.js";

    private static readonly TimeSpan LongestWaitForSitemap = TimeSpan.FromMinutes(1);

    public static bool IsRead(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        var sending = StartSending(context);
        if (sending is null)
        {
            await next(context);
            return;
        }

        try
        {
            await sending;
        }
        catch (Exception error) when (IsNoAnswer(error) && !context.RequestAborted.IsCancellationRequested)
        {
            Fail(context, error.Message);
        }
    }

    private static bool IsNoAnswer(Exception error) =>
        error is SiteMapException or HttpRequestException or OperationCanceledException;

    /// <summary>The options by which the service's index names its parts.</summary>
    private static QueryString OptionsOf(HttpRequest request) =>
        QueryString.Create(request.Query.Where(option => option.Key is "part" or "lang"));

    /// <summary>Null if the request is for none of the files.</summary>
    private Task? StartSending(HttpContext context)
    {
        if (!IsRead(context.Request))
        {
            return null;
        }

        return context.Request.Path.Value switch
        {
            "/sitemap.xml" => SendSitemapAsync(context),
            Stylesheet => SendAssetAsync(context, "sitemap.css", "text/css; charset=utf-8"),
            Script => SendAssetAsync(context, "sitemap.js", "text/javascript; charset=utf-8"),
            _ => null,
        };
    }

    private async Task SendAssetAsync(HttpContext context, string name, string mediaType)
    {
        var asset = await client.GetAssetAsync(name, context.RequestAborted);
        context.Response.Headers.CacheControl = "public, max-age=600";
        var tag = EntityTagHeaderValue.TryParse(asset.ETag, out var parsed) ? parsed : null;
        await Results.Bytes(Encoding.UTF8.GetBytes(asset.Value), mediaType, entityTag: tag).ExecuteAsync(context);
    }

    /// <summary>Streamed, since a part may have 50 MB.</summary>
    private async Task SendSitemapAsync(HttpContext context)
    {
        var options = OptionsOf(context.Request);
        using var request = new HttpRequestMessage(HttpMethod.Get, "sitemap.xml" + options.ToUriComponent());
        request.Headers.IfNoneMatch.TryParseAdd(context.Request.Headers.IfNoneMatch);
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        patience.CancelAfter(LongestWaitForSitemap);
        using var reply = await client.SendAsync(request, patience.Token);
        var response = context.Response;
        if (reply.StatusCode is HttpStatusCode.OK or HttpStatusCode.NotModified)
        {
            response.StatusCode = (int)reply.StatusCode;
            response.Headers.ETag = reply.Headers.ETag?.ToString();
            response.Headers.CacheControl = "public, no-cache";
            response.ContentType = reply.Content.Headers.ContentType?.ToString();
            if (reply.IsSuccessStatusCode && HttpMethods.IsGet(context.Request.Method))
            {
                await reply.Content.CopyToAsync(response.Body, context.RequestAborted);
            }
        }
        else if (options.HasValue && reply.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.NotFound)
        {
            response.StatusCode = StatusCodes.Status404NotFound;
        }
        else
        {
            var body = await reply.Content.ReadAsStringAsync(patience.Token);
            Fail(context, $"The service answered {(int)reply.StatusCode}: {body}");
        }
    }

    /// <summary>A 503 makes a crawler come back, where a 404 or half a file would make it forget pages.</summary>
    private void Fail(HttpContext context, string reason)
    {
        LogFailure(context.Request.Path, reason);
        if (context.Response.HasStarted)
        {
            context.Abort();
            return;
        }

        context.Response.Clear();
        context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        context.Response.Headers.RetryAfter = "60";
    }

    [LoggerMessage(LogLevel.Warning, "{Path} cannot be served. {Reason}")]
    private partial void LogFailure(PathString path, string reason);
}
