using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Search;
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
        var url = ("url", Examples.Url);
        var page = Doc<PageReply>(
            "getPage",
            "All the navigation of a page in one call",
            url,
            ("menus", "top,side")
        ) with
        {
            Description =
                "Always 200, and all from one version of the tree. `status` says what the page itself deserves.",
        };
        var breadcrumb = Doc<BreadcrumbReply>("getBreadcrumb", "The trail from the root to a page", url);
        var current = Doc<CurrentReply>("getCurrent", "The item of a page, with its parent and neighbours", url);
        var menu = Doc<MenuReply>("getMenu", "A menu as it stands on a page", url, ("name", "side"));
        var root = Doc<TreeItem>("getRoot", "The root item");
        var subtree = Doc<TreeItem>("getSubtree", "An item with some levels of its children", ("depth", "2"));
        var search = Doc<SearchReply>("search", "Find items by their title", ("q", "tea"));

        pipeline.Map(routes, "page", ReadOptions.Page, PageAsync, WithHtml(page));
        pipeline.Map(routes, "breadcrumb", ReadOptions.Breadcrumb, BreadcrumbAsync, WithHtml(breadcrumb));
        pipeline.Map(routes, "current", ReadOptions.Item, CurrentAsync, current);
        pipeline.Map(routes, "menu", ReadOptions.Menu, MenuAsync, WithHtml(menu));
        pipeline.Map(routes, "root", ReadOptions.Item, RootAsync, root);
        pipeline.Map(routes, "subtree", ReadOptions.Subtree, SubtreeAsync, WithHtml(subtree));
        pipeline.Map(routes, "search", ReadOptions.Search, SearchAsync, search);
    }

    private static RouteDoc Doc<TReply>(string id, string summary, params (string Name, string Value)[] examples) =>
        new(id, ReadPipeline.Group, summary)
        {
            Needs = null,
            HasViewer = true,
            Reply = typeof(TReply),
            Examples = examples.ToDictionary(),
        };

    private static RouteDoc WithHtml(RouteDoc doc) => doc with { TextReplies = Html };

    private static NavigationJson Json(Read read, Navigator navigator) => new(read.Context, navigator);

    /// <summary>Sent, not thrown: misses are everyday traffic.</summary>
    private static Task NoMatchAsync(Read read)
    {
        var page = read.Request.Page;
        var detail = page.Url is { } url
            ? $"No item has the URL {Quote.Value(url)}. Try fallback=ancestor, or ask /explain why."
            : $"No item has the key {Quote.Value(page.Key ?? ItemKeys.Root)}. Check its spelling, or ask /explain why.";
        return Problems.SendAsync(read.Context.Response, new ProblemException(404, ProblemCodes.NoMatch, detail));
    }

    private Task PageAsync(Read read)
    {
        var request = read.Request;
        request.RequirePage();
        var navigator = Navigate(read, withRedirects: true);
        var trail = navigator.Breadcrumb();
        var menus = navigator.Menus(request.NamedMenus(navigator), trail.Count + SurroundingItems);
        return request.Format switch
        {
            ReplyFormat.Html => new HtmlReplies(read, navigator).WholePageAsync(trail, menus),
            ReplyFormat.Parts => new HtmlReplies(read, navigator).PartsAsync(trail, menus),
            _ => Json(read, navigator).Page(request.Shape([.. trail]), trail, menus).SendAsync(),
        };
    }

    private Task BreadcrumbAsync(Read read)
    {
        read.Request.RequirePage();
        var navigator = Navigate(read);
        if (navigator.Match is null)
        {
            return NoMatchAsync(read);
        }

        var trail = navigator.Breadcrumb();
        if (read.Request.Format == ReplyFormat.Html)
        {
            return new HtmlReplies(read, navigator).BreadcrumbAsync(trail);
        }

        return Json(read, navigator).List(read.Request.Shape(trail), more: false).SendAsync();
    }

    private Task CurrentAsync(Read read)
    {
        read.Request.RequirePage();
        var navigator = Navigate(read);
        if (navigator.Current() is not { } current)
        {
            return NoMatchAsync(read);
        }

        return Json(read, navigator).Current(current).SendAsync();
    }

    private Task MenuAsync(Read read)
    {
        var navigator = Navigate(read);
        var menu = navigator.Menus([read.Request.SingleMenu(navigator)], offset: read.Request.Offset)[0];
        if (read.Request.Format == ReplyFormat.Html)
        {
            return new HtmlReplies(read, navigator).MenuAsync(menu);
        }

        return Json(read, navigator).List(menu.Items, menu.More).SendAsync();
    }

    private Task RootAsync(Read read)
    {
        var navigator = Navigate(read);
        if (navigator.Root() is not { } root)
        {
            return NoMatchAsync(read);
        }

        return Json(read, navigator).Item(root).SendAsync();
    }

    private Task SubtreeAsync(Read read)
    {
        var navigator = Navigate(read);
        if (navigator.Subtree(read.Request.Depth ?? 1, read.Request.Offset) is not { } top)
        {
            return NoMatchAsync(read);
        }

        if (read.Request.Format == ReplyFormat.Html)
        {
            return new HtmlReplies(read, navigator).SubtreeAsync(top);
        }

        return Json(read, navigator).Item(top).SendAsync();
    }

    private async Task SearchAsync(Read read)
    {
        var given = read.Request.Search;
        if (given?.Trim() is not { Length: > 0 and <= 2 * Limits.TitleLength } text)
        {
            throw ProblemException.InvalidOption(
                $"q is {Quote.Value(given)}. Give a part of a title, of 1 to {Limits.TitleLength} characters."
            );
        }

        var navigator = Navigate(read);
        SearchResult result;
        using (await throttles.SearchAsync(read.Context.RequestAborted))
        {
            result = TitleSearch.Find(navigator.View, text, read.Request.Page.Limit ?? Limits.DefaultChildren);
        }

        await Json(read, navigator).Search(result).SendAsync();
    }

    private Navigator Navigate(Read read, bool withRedirects = false)
    {
        var navigator = new Navigator(read.View, read.Request.Page, withRedirects);
        read.Context.Response.Headers.ContentLanguage = navigator.View.Language.Tag;
        if (navigator.Status == 404 && read.Request.Page.Url is not null)
        {
            cache.Telemetry.CountUnmatched();
        }

        return navigator;
    }
}
