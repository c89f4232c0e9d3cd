using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tests;

/// <summary>Builds small trees and puts their answers into lines of text.</summary>
internal static class Trees
{
    public static NodeDocument Page(
        string key,
        string? url = null,
        string parent = "root",
        ItemKind kind = ItemKind.Page
    ) =>
        new()
        {
            Key = key,
            Title = key,
            Url = url,
            ParentKey = parent,
            Kind = kind,
        };

    public static NodeDocument Link(string key, string toKey, string parent = "root") =>
        new()
        {
            Key = key,
            Kind = ItemKind.Link,
            ToKey = toKey,
            ParentKey = parent,
        };

    public static CategoryDocument Category(string id, string? parent = null, string? name = null) =>
        new()
        {
            Id = id,
            Name = name ?? id,
            ParentId = parent,
        };

    public static ProductDocument Product(string id, string? category, string? name = null) =>
        new()
        {
            Id = id,
            Name = name ?? id,
            CategoryId = category,
        };

    public static SiteTree Build(params IEnumerable<object> rows) => Build(new SiteDocument(), rows);

    public static SiteTree Build(SiteDocument site, params IEnumerable<object> rows)
    {
        var root = new NodeDocument
        {
            Key = "root",
            Title = "Home",
            Url = "~/",
            Kind = ItemKind.Area,
        };
        var all = rows.Prepend(root)
            .Select((row, index) => row is NodeDocument node ? node with { Position = node.Position ?? index } : row)
            .ToArray();
        var wordings = Wording.NeededBy(site, all.OfType<RedirectDocument>());
        var change = Change(wordings, all);
        change.Settings = new SiteSettings(site with { Name = site.Name ?? "site" }, UrlPolicy.Standard);
        return SiteTree.Build(change);
    }

    public static TreeChange Change(params IEnumerable<object> rows) => Change([], rows);

    public static SiteTree With(this SiteTree tree, params IEnumerable<object> rows) =>
        tree.Apply(Change(tree.Wordings, rows));

    private static TreeChange Change(IReadOnlyList<Wording> wordings, IEnumerable<object> rows) =>
        new(default)
        {
            Wordings = wordings,
            Entries = [.. rows.OfType<ItemDocument>().Select(item => new EntryMaker(wordings).Make(item))],
            Redirects = [.. rows.OfType<RedirectDocument>()],
        };

    public static Navigator At(this SiteTree tree, string? url, Viewer? viewer = null, PageQuery? query = null) =>
        new(
            new View(tree, viewer ?? Viewer.Anonymous),
            (query ?? new PageQuery()) with
            {
                Url = url,
            },
            withRedirects: true
        );

    public static string? KeyAt(this SiteTree tree, string url) => tree.At(url).Match?.Place.Key;

    public static string? Href(this SiteTree tree, string key) => tree.Editions[0].HrefOf(tree.Editions[0].Find(key)!);

    public static string Trail(this Navigator page) =>
        string.Join(" > ", page.Breadcrumb().Select(item => page.Links.Title(item.Place)));

    public static string Menu(this Navigator page, MenuOptions options, string? name = null) =>
        Outline(page.Menus([new(name, options)])[0].Items);

    /// <summary>Keys in a line, children in brackets, and an ellipsis where a list is cut.</summary>
    public static string Outline(IEnumerable<ListedItem>? items) =>
        string.Join(
            ' ',
            items?.Select(item =>
                item.Place.Key
                + (item.Children is { Count: > 0 } ? $"({Outline(item.Children)})" : "")
                + (item.More ? "…" : "")
            )
                ?? []
        );
}
