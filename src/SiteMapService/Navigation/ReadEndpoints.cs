using SiteMapService.Core;
using SiteMapService.Core.Questions;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Postgres.Cache;
using SiteMapService.Rendering;

namespace SiteMapService.Navigation;

/// <summary>The reads that return items.</summary>
internal sealed class ReadEndpoints(ReadPipeline pipeline, Throttles throttles, SiteCache cache)
{
    /// <summary>Beside the trail, <c>/page</c> has the current item, its parent and its two neighbours.</summary>
    private const int SurroundingItems = 4;

    private static readonly string[] Html = ["text/html"];

    public void Map(IEndpointRouteBuilder routes)
    {
        pipeline.Map(
            routes,
            "page",
            ReadOptions.Page,
            PageAsync,
            Doc<PageReply>(
                "getPage",
                "All the navigation of a page in one call",
                ("url", Examples.Url),
                ("menus", "top,side")
            ) with
            {
                Description =
                    "Always 200, and all from one version of the tree. `status` says what the page itself deserves.",
                TextReplies = Html,
            }
        );
        pipeline.Map(
            routes,
            "breadcrumb",
            ReadOptions.Breadcrumb,
            BreadcrumbAsync,
            Doc<BreadcrumbReply>("getBreadcrumb", "The trail from the root to a page", ("url", Examples.Url)) with
            {
                TextReplies = Html,
            }
        );
        pipeline.Map(
            routes,
            "current",
            ReadOptions.Item,
            CurrentAsync,
            Doc<CurrentReply>("getCurrent", "The item of a page, with its parent and neighbours", ("url", Examples.Url))
        );
        pipeline.Map(
            routes,
            "menu",
            ReadOptions.Menu,
            MenuAsync,
            Doc<MenuReply>("getMenu", "A menu as it stands on a page", ("url", Examples.Url), ("name", "side")) with
            {
                TextReplies = Html,
            }
        );
        pipeline.Map(routes, "root", ReadOptions.Item, RootAsync, Doc<TreeItem>("getRoot", "The root item"));
        pipeline.Map(
            routes,
            "subtree",
            ReadOptions.Subtree,
            SubtreeAsync,
            Doc<TreeItem>("getSubtree", "An item with some levels of its children", ("depth", "2")) with
            {
                TextReplies = Html,
            }
        );
        pipeline.Map(
            routes,
            "search",
            ReadOptions.Search,
            SearchAsync,
            Doc<SearchReply>("search", "Find items by their title", ("q", "tea"))
        );
    }

    private static RouteDoc Doc<TReply>(string id, string summary, params (string Name, string Value)[] examples) =>
        new(id, ReadPipeline.Group, summary)
        {
            Needs = null,
            HasViewer = true,
            Reply = typeof(TReply),
            Examples = examples.ToDictionary(),
        };

    private Task PageAsync(Read read)
    {
        read.Request.RequirePage();
        var navigator = Navigate(read, withRedirects: true);
        var trail = navigator.Breadcrumb();
        var menus = navigator.Menus(read.Request.NamedMenus(navigator), trail.Count + SurroundingItems);
        if (read.Request.Format != ReplyFormat.Json)
        {
            return new HtmlReplies(read, navigator).PageAsync(trail, menus);
        }

        var json = new NavigationJson(navigator.Links);
        json.Page(navigator, read.Request.Shape([.. trail]), trail, menus);
        return json.SendAsync(read.Context);
    }

    private Task BreadcrumbAsync(Read read)
    {
        read.Request.RequirePage();
        var navigator = Navigate(read);
        return navigator.Match is null ? NoMatchAsync(read)
            : read.Request.Format == ReplyFormat.Html
                ? new HtmlReplies(read, navigator).BreadcrumbAsync(navigator.Breadcrumb())
            : new NavigationJson(navigator.Links)
                .List(read.Request.Shape(navigator.Breadcrumb()), more: false)
                .SendAsync(read.Context);
    }

    private Task CurrentAsync(Read read)
    {
        read.Request.RequirePage();
        var navigator = Navigate(read);
        return navigator.Current() is { } current
            ? new NavigationJson(navigator.Links).Current(current).SendAsync(read.Context)
            : NoMatchAsync(read);
    }

    private Task MenuAsync(Read read)
    {
        var navigator = Navigate(read);
        var menu = navigator.Menus([read.Request.SingleMenu(navigator)], offset: read.Request.Offset)[0];
        return read.Request.Format == ReplyFormat.Html
            ? new HtmlReplies(read, navigator).MenuAsync(menu)
            : new NavigationJson(navigator.Links).List(menu.Items, menu.More).SendAsync(read.Context);
    }

    private Task RootAsync(Read read)
    {
        var navigator = Navigate(read);
        return navigator.Root() is { } root
            ? new NavigationJson(navigator.Links).Item(root).SendAsync(read.Context)
            : NoMatchAsync(read);
    }

    private Task SubtreeAsync(Read read)
    {
        var navigator = Navigate(read);
        return navigator.Subtree(read.Request.Depth ?? 1, read.Request.Offset) is not { } top ? NoMatchAsync(read)
            : read.Request.Format == ReplyFormat.Html ? new HtmlReplies(read, navigator).SubtreeAsync(top)
            : new NavigationJson(navigator.Links).Item(top).SendAsync(read.Context);
    }

    private async Task SearchAsync(Read read)
    {
        if (read.Request.Search?.Trim() is not { Length: > 0 and <= 2 * Limits.TitleLength } text)
        {
            throw ProblemException.InvalidOption(
                $"q is {Quote.Value(read.Request.Search)}. Give a part of a title, of 1 to {Limits.TitleLength} characters."
            );
        }

        var navigator = Navigate(read);
        SearchResult result;
        using (await throttles.SearchAsync(read.Context.RequestAborted))
        {
            result = TitleSearch.Find(read.View, text, read.Request.Page.Limit ?? Limits.DefaultChildren);
        }

        await new NavigationJson(navigator.Links).Search(result).SendAsync(read.Context);
    }

    private Navigator Navigate(Read read, bool withRedirects = false)
    {
        var navigator = new Navigator(read.View, read.Request.Page, withRedirects);
        if (navigator.Status == 404 && read.Request.Page.Url is not null)
        {
            cache.Telemetry.CountUnmatched();
        }

        return navigator;
    }

    /// <summary>Sent, not thrown: misses are everyday traffic.</summary>
    private static Task NoMatchAsync(Read read) =>
        Problems.SendAsync(
            read.Context.Response,
            new ProblemException(
                404,
                ProblemCodes.NoMatch,
                read.Request.Page switch
                {
                    { Url: { } url } =>
                        $"No item has the URL {Quote.Value(url)}. Try fallback=ancestor, or ask /explain why.",
                    var page =>
                        $"No item has the key {Quote.Value(page.Key ?? "root")}. Check its spelling, or ask /explain why.",
                }
            )
        );
}
