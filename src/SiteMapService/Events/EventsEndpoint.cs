using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using SiteMapService.Access;
using SiteMapService.Core;
using SiteMapService.Http;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Events;

/// <summary>A site's changes as server-sent events. A stream only watches memory.</summary>
internal sealed class EventsEndpoint(
    Gatekeeper gatekeeper,
    Throttles throttles,
    SiteCache cache,
    TimeProvider time,
    IHostApplicationLifetime lifetime
)
{
    private static readonly TimeSpan BetweenComments = TimeSpan.FromSeconds(15);
    private static readonly byte[] Comment = ": still here\n\n"u8.ToArray();

    /// <summary>Changes that come quicker are merged, so that many streams cost little on a busy instance.</summary>
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(50);

    /// <summary>A publish time or a revoked key is noticed within this time.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(500);

    public void Map(IEndpointRouteBuilder routes) =>
        routes.Route(
            "GET",
            Routes.Site + "/events",
            StreamAsync,
            new("streamEvents", "Events", "Follow the site's changes, as server-sent events")
            {
                Description =
                    "Sends `event: changed` with `data: {\"version\": N}` at the start, and after every change that a "
                    + "read could show. The reply never ends, so try it with `curl -N`, not in Swagger UI.",
                Needs = KeyRole.Reader,
                TextReplies = ["text/event-stream"],
            }
        );

    private async Task StreamAsync(HttpContext context)
    {
        var site = context.SiteName();
        gatekeeper.RequireKey(context, KeyRole.Reader, site);
        NoOptions.Require(context.Request);
        using var place = throttles.EventStream();
        var first = await ServedState.OfAsync(cache, site, time.GetUtcNow())
            ?? throw ProblemException.SiteNotFound(site);
        context.Response.SetVersion(first.Version.Number);

        // nginx would otherwise hold events back until its buffer is full.
        context.Response.Headers["X-Accel-Buffering"] = "no";
        await TypedResults.ServerSentEvents(FollowAsync(context, first)).ExecuteAsync(context);
    }

    private async IAsyncEnumerable<SseItem<string>> FollowAsync(
        HttpContext context,
        ServedState first,
        [EnumeratorCancellation] CancellationToken aborted = default
    )
    {
        var site = context.SiteName();
        var sent = first;
        var lastComment = time.GetTimestamp();
        yield return Changed(sent);

        while (!aborted.IsCancellationRequested && !lifetime.ApplicationStopping.IsCancellationRequested)
        {
            var nextChange = cache.NextChange;
            var state = await CurrentAsync(site, sent);
            if (state is null || !gatekeeper.StillAdmits(context, site))
            {
                yield break;
            }

            if (state != sent)
            {
                sent = state;
                yield return Changed(sent);
            }

            if (time.GetElapsedTime(lastComment) >= BetweenComments)
            {
                // The framework writes events only. It is idle while it waits for the next, so the body is free.
                lastComment = time.GetTimestamp();
                await context.Response.Body.WriteAsync(Comment, aborted);
            }

            await Task.Delay(ShortestPause, time, aborted);
            await nextChange
                .WaitAsync(LongestPause, time, aborted)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>While the database is away, a stream stays open and has nothing to tell.</summary>
    private async Task<ServedState?> CurrentAsync(string site, ServedState known)
    {
        try
        {
            return await ServedState.OfAsync(cache, site, time.GetUtcNow());
        }
        catch (Exception error) when (DatabaseErrors.ToProblem(error) is { Status: 503 })
        {
            return known;
        }
    }

    private static SseItem<string> Changed(ServedState state) =>
        new($$"""{"version": {{state.Version.Number}}}""", "changed");
}
