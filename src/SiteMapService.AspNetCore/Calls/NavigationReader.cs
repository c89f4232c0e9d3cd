using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// Gets a request's navigation in one call. The first to ask cannot know what follows, so that call asks for all that
/// the application has used so far: each stored menu, and data beside the markup.
/// </summary>
internal sealed partial class NavigationReader(
    SiteMapClient client,
    Questions questions,
    LastMenus lastMenus,
    ILogger<NavigationReader> log
)
{
    /// <summary>The status of a page about which the service gave no answer.</summary>
    public const int NoAnswer = StatusCodes.Status503ServiceUnavailable;

    private static readonly ImmutableSortedSet<string> StandardMenus = ImmutableSortedSet.Create(
        StringComparer.Ordinal,
        "top",
        "side",
        "footer"
    );

    private readonly ConcurrentDictionary<string, ImmutableSortedSet<string>> _menusBySite = new();
    private volatile bool _isDataUsed;

    public async Task<PageHtml> PageAsync(HttpContext context, Question question) =>
        (await SharedCallAsync(context, question)).Page;

    public async Task<PageNavigation> PageDataAsync(HttpContext context, Question question)
    {
        _isDataUsed = true;
        var page = await PageAsync(context, question);
        return page.Data ?? new PageNavigation { Status = page.Status };
    }

    /// <summary>Null if the service did not answer, and empty if it has nothing to show.</summary>
    public async Task<string?> MenuAsync(HttpContext context, Question question, string name, string? overrides)
    {
        if (name != "" && string.IsNullOrEmpty(overrides))
        {
            var call = await SharedCallAsync(context, question);
            if (call.Page.Status == NoAnswer)
            {
                return call.Page.Menus.GetValueOrDefault(name);
            }

            if (call.Menus.Contains(name))
            {
                return call.Page.Menus.GetValueOrDefault(name, "");
            }
        }

        return await OwnCallAsync(context, question, name, overrides, client.ForSite(question.Site).GetMenuHtmlAsync);
    }

    /// <summary>Null if the service did not answer.</summary>
    public async Task<ItemList<TreeItem>?> MenuDataAsync(HttpContext context, Question question, string name)
    {
        var page = await PageDataAsync(context, question);
        if (page.Menus.TryGetValue(name, out var menu) || page.Status == NoAnswer)
        {
            return menu;
        }

        return await OwnCallAsync(context, question, name, null, client.ForSite(question.Site).GetMenuAsync);
    }

    private static bool IsFailure(Exception error, HttpContext context) =>
        error is SiteMapException
        || (error is OperationCanceledException && context.RequestAborted.IsCancellationRequested);

    private static bool IsOutage(Exception error) =>
        error is SiteMapException { Code: "unavailable" } or SiteMapException { Status: >= 500 or 408 or 429 };

    /// <summary>A stored menu that is read so is part of the shared call from then on.</summary>
    private async Task<T?> OwnCallAsync<T>(
        HttpContext context,
        Question question,
        string name,
        string? overrides,
        Func<MenuQuery, CancellationToken, Task<SiteMapReply<T>>> read
    )
        where T : class
    {
        var options = QueryHelpers
            .ParseQuery(overrides)
            .ToDictionary(option => option.Key, option => option.Value[^1] ?? "");
        var query = question.ToQuery<MenuQuery>(await questions.ViewerAsync(context), options);
        query.Name = name == "" ? null : name;
        try
        {
            var menu = await read(query, context.RequestAborted);
            if (name != "" && options.Count == 0)
            {
                _menusBySite.AddOrUpdate(question.Site, StandardMenus.Add(name), (_, known) => known.Add(name));
            }

            return menu.Value;
        }
        catch (Exception error) when (IsFailure(error, context))
        {
            Report(error);
            return null;
        }
    }

    private Task<SharedCall> SharedCallAsync(HttpContext context, Question question)
    {
        // Authorization may give the request another user after the middleware has asked.
        var withData = _isDataUsed;
        var key = (question, context.User, withData);
        if (context.Items[key] is Task<SharedCall> made)
        {
            return made;
        }

        var call = CallAsync(context, question, withData);
        context.Items[key] = call;
        return call;
    }

    private async Task<SharedCall> CallAsync(HttpContext context, Question question, bool withData)
    {
        var viewer = await questions.ViewerAsync(context);
        var query = question.ToQuery<PageQuery>(viewer, []);
        query.Data = withData;
        try
        {
            var reply = await ReadWithKnownMenusAsync(question.Site, query, context.RequestAborted);
            lastMenus.Keep(question, viewer, reply);
            return new SharedCall(reply.Value, query.Menus!);
        }
        catch (Exception error) when (IsFailure(error, context))
        {
            Report(error);
            var last = IsOutage(error) ? lastMenus.Find(question, viewer) : null;
            return new SharedCall(Unmarked.MenusOf(last, NoAnswer), []);
        }
    }

    private async Task<SiteMapReply<PageHtml>> ReadWithKnownMenusAsync(
        string site,
        PageQuery query,
        CancellationToken cancellation
    )
    {
        var reader = client.ForSite(site);
        query.Menus = _menusBySite.GetValueOrDefault(site, StandardMenus);
        try
        {
            return await reader.GetPageHtmlAsync(query, cancellation);
        }
        catch (SiteMapException error) when (error.Code == "invalid-option" && query.Menus.Count > 0)
        {
            // If it works without menus, the site lacks one of them. Each is then asked for alone, and those that
            // exist are learnt again.
            query.Menus = [];
            var bare = await reader.GetPageHtmlAsync(query, cancellation);
            _menusBySite[site] = StandardMenus.Clear();
            return bare;
        }
    }

    private void Report(Exception error)
    {
        if (error is SiteMapException failure)
        {
            LogFailure(failure.Code, failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A page goes without navigation of its own ({Code}). {Reason}")]
    private partial void LogFailure(string code, string reason);

    /// <summary>A reply, with the names of the menus that it was asked for.</summary>
    private sealed record SharedCall(PageHtml Page, IReadOnlyList<string> Menus);
}
