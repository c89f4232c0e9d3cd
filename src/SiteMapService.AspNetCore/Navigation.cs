using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Gets a request's navigation in one call. The first element cannot know which menus follow it, so that call asks for all that
/// the application has shown so far. Markup is null if the service did not answer, and empty if it has nothing to show.
/// </summary>
internal sealed partial class Navigation(
    SiteMapClient client,
    IOptions<SiteMapClientOptions> clientOptions,
    IOptions<SiteMapOptions> options,
    ILogger<Navigation> log
)
{
    private static readonly ImmutableSortedSet<string> StandardMenus = ImmutableSortedSet.Create(
        StringComparer.Ordinal,
        "top",
        "side",
        "footer"
    );

    private readonly ConcurrentDictionary<string, ImmutableSortedSet<string>> _menusBySite = new();
    private int _hasWarnedOfKey;

    /// <summary>What an element with these attributes asks, read as the web components read them.</summary>
    public Question Ask(HttpContext context, Func<string, string?> attribute)
    {
        string? Option(string name, string? standard = null) =>
            (attribute(name) ?? standard) is { Length: > 0 } value ? value : null;
        var (key, links) = (Option("key"), Option("links"));
        var origin = links == "absolute" ? $"{context.Request.Scheme}://{context.Request.Host.ToUriComponent()}" : "";
        var url = key is null ? Option("url") ?? origin + Question.UrlOf(context) : null;
        return new Question(
            Option("site") ?? client.Site,
            url,
            key,
            Option("preserve", options.Value.Preserve),
            Option("fallback", options.Value.Fallback),
            Option("via"),
            links,
            Option("limit")
        );
    }

    public async Task<PageHtml?> PageAsync(HttpContext context, Question question) =>
        (await SharedCallAsync(context, question)).Page;

    public async Task<string?> MenuAsync(HttpContext context, Question question, string name, string? overrides)
    {
        var isStored = name != "" && string.IsNullOrEmpty(overrides);
        if (
            isStored
            && await SharedCallAsync(context, question) is var (page, menus)
            && (page is null || menus.Contains(name))
        )
        {
            return page?.Menus.GetValueOrDefault(name, "");
        }

        var query = question.ToQuery<MenuQuery>(
            await ViewerAsync(context),
            QueryHelpers.ParseQuery(overrides).Select(option => KeyValuePair.Create(option.Key, option.Value[^1] ?? ""))
        );
        query.Name = name == "" ? null : name;
        var markup = await OrNullAsync(context, async () =>
            (await client.ForSite(question.Site).GetMenuHtmlAsync(query, context.RequestAborted)).Value
        );
        if (isStored && markup is not null)
        {
            _menusBySite.AddOrUpdate(question.Site, StandardMenus.Add(name), (_, known) => known.Add(name));
        }

        return markup;
    }

    public ValueTask<Viewer> ViewerAsync(HttpContext context)
    {
        if (options.Value.Viewer is { } choose)
        {
            return choose(context);
        }

        var viewer = Viewer.From(context.User);
        if (viewer == Viewer.Anonymous || !string.IsNullOrWhiteSpace(clientOptions.Value.ApiKey))
        {
            return new(viewer);
        }

        if (Interlocked.Exchange(ref _hasWarnedOfKey, 1) == 0)
        {
            LogNoKey();
        }

        return new(Viewer.Anonymous);
    }

    private Task<SharedCall> SharedCallAsync(HttpContext context, Question question)
    {
        // Authorization may give the request another user after the middleware has asked.
        var key = (question, context.User);
        if (context.Items[key] is not Task<SharedCall> call)
        {
            context.Items[key] = call = CallAsync(context, question);
        }

        return call;
    }

    private async Task<SharedCall> CallAsync(HttpContext context, Question question)
    {
        var menus = _menusBySite.GetValueOrDefault(question.Site, StandardMenus);
        var query = question.ToQuery<PageQuery>(await ViewerAsync(context), []);
        var page = await OrNullAsync(context, async () =>
        {
            try
            {
                return await ReadAsync();
            }
            catch (SiteMapException error) when (error.Code == "invalid-option" && !menus.IsEmpty)
            {
                // If it works without menus, the site lacks one of them. The elements then ask one by one, and those that exist are learnt again.
                menus = menus.Clear();
                var bare = await ReadAsync();
                _menusBySite[question.Site] = menus;
                return bare;
            }
        });
        return new SharedCall(page, menus);

        async Task<PageHtml> ReadAsync()
        {
            query.Menus = menus;
            return (await client.ForSite(question.Site).GetPageHtmlAsync(query, context.RequestAborted)).Value;
        }
    }

    private async Task<T?> OrNullAsync<T>(HttpContext context, Func<Task<T>> read)
        where T : class
    {
        try
        {
            return await read();
        }
        catch (SiteMapException error)
        {
            LogFailure(error.Code, error.Message);
            return null;
        }
        catch (OperationCanceledException) when (context.RequestAborted.IsCancellationRequested)
        {
            return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A page goes without navigation ({Code}). {Reason}")]
    private partial void LogFailure(string code, string reason);

    [LoggerMessage(
        LogLevel.Warning,
        "Signed-in users get the navigation of anonymous visitors. Put a reader key in the site map setting ApiKey."
    )]
    private partial void LogNoKey();

    private sealed record SharedCall(PageHtml? Page, ImmutableSortedSet<string> Menus);
}
