using System.Text;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace SiteMapService.AspNetCore;

/// <summary>Answers for URLs that have moved or are gone. A page's call is made early and serves its tag helpers too; anything else causes a call only once it is a 404.</summary>
internal sealed class Redirects(Navigation navigation)
{
    public async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        var isErrorPage =
            context.Features.Get<IStatusCodeReExecuteFeature>() is not null
            || context.Features.Get<IExceptionHandlerFeature>() is not null;
        if (isErrorPage || !SiteFiles.IsRead(context.Request))
        {
            await next(context);
        }
        else if (!IsPage(context) || !await TryAnswerAsync(context))
        {
            await next(context);
            if (
                context.Response is
                { StatusCode: StatusCodes.Status404NotFound, HasStarted: false, ContentLength: null or 0 }
            )
            {
                await TryAnswerAsync(context);
            }
        }
    }

    private static bool IsPage(HttpContext context) =>
        context.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase)
        || (
            context.GetEndpoint()?.Metadata is { } metadata
            && metadata.GetMetadata<ActionDescriptor>() is not null
            && metadata.GetMetadata<IApiBehaviorMetadata>() is null
        );

    private async Task<bool> TryAnswerAsync(HttpContext context)
    {
        var question = navigation.Ask(context, _ => null);
        var response = context.Response;
        switch (await navigation.PageAsync(context, question))
        {
            case { Status: >= 300 and < 400, Location: { } location } page when location != question.Url:
                response.StatusCode = page.Status;
                response.Headers.Location = Ascii.IsValid(location)
                    ? location
                    : UriHelper.Encode(new Uri(location, UriKind.RelativeOrAbsolute));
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
