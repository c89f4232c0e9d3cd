using System.Text;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Options;

namespace SiteMapService.AspNetCore;

/// <summary>Answers for URLs that have moved or are gone. Its call serves the page's tag helpers too.</summary>
internal sealed class Redirects(NavigationReader reader, Questions questions, IOptions<SiteMapOptions> options)
{
    public async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var mode = options.Value.Redirects;
        if (mode == RedirectCheck.Off || IsErrorPage(context) || !SiteFiles.IsRead(context.Request))
        {
            await next(context);
            return;
        }

        var asksFirst = mode == RedirectCheck.BeforePage && IsPage(context);
        if (asksFirst && await TryAnswerAsync(context))
        {
            return;
        }

        await next(context);
        if (IsEmptyNotFound(context.Response))
        {
            await TryAnswerAsync(context);
        }
    }

    private static bool IsErrorPage(HttpContext context) =>
        context.Features.Get<IStatusCodeReExecuteFeature>() is not null
        || context.Features.Get<IExceptionHandlerFeature>() is not null;

    private static bool IsEmptyNotFound(HttpResponse response) =>
        response is { StatusCode: StatusCodes.Status404NotFound, HasStarted: false, ContentLength: null or 0 };

    private static bool IsPage(HttpContext context)
    {
        if (context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        var metadata = context.GetEndpoint()?.Metadata;
        var isAction = metadata?.GetMetadata<ActionDescriptor>() is not null;
        var isApi = metadata?.GetMetadata<IApiBehaviorMetadata>() is not null;
        return isAction && !isApi;
    }

    private static string HeaderOf(string location)
    {
        if (Ascii.IsValid(location))
        {
            return location;
        }

        return UriHelper.Encode(new Uri(location, UriKind.RelativeOrAbsolute));
    }

    private async Task<bool> TryAnswerAsync(HttpContext context)
    {
        var question = questions.Ask(context);
        var response = context.Response;
        switch (await reader.PageAsync(context, question))
        {
            case { Status: >= 300 and < 400, Location: { } location } page when location != question.Url:
                response.StatusCode = page.Status;
                response.Headers.Location = HeaderOf(location);
                break;
            case { Status: StatusCodes.Status410Gone }:
                response.StatusCode = StatusCodes.Status410Gone;
                break;
            default:
                return false;
        }

        // Browsers would keep a 301 for good, though it depends on the viewer and an editor may take it back.
        response.Headers.CacheControl = "private, no-cache";
        return true;
    }
}
