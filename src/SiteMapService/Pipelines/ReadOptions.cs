using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Http;
using Make = SiteMapService.Http.OptionOf<SiteMapService.Pipelines.ReadRequest>;

namespace SiteMapService.Pipelines;

/// <summary>Every option of the reads, and which route takes which.</summary>
internal static class ReadOptions
{
    public static readonly QueryOption<ReadRequest> MinVersion = Make.Number(
        "minVersion",
        0,
        long.MaxValue,
        "Wait up to 2 s for this `SiteMap-Version`, else answer 503.",
        (read, version) => read.MinVersion = version
    );

    public static readonly QueryOption<ReadRequest> Language = Make.Text(
        "lang",
        "The language of the reply, such as `de`. Default: the one whose base holds `url`.",
        (read, tag) => read.Language = tag == "" ? null : tag
    );

    private static readonly QueryOption<ReadRequest>[] Shared =
    [
        Make.Text("url", "The page's URL: a path with its query, or an absolute URL.", (read, url) =>
            read.Page.Url = url
        ),
        Make.Text("key", "The page's key, in place of `url`.", (read, key) => read.Page.Key = key),
        Make.Word(
            "fallback",
            ["ancestor"],
            "With no match, take the page with the longest matching run of path segments.",
            (read, _) => read.Page.FallBackToAncestor = true
        ),
        Make.Text(
            "via",
            "Of several places that hold the page, take the first at or below the item with this key.",
            (read, key) => read.Page.Via = key
        ),
        Make.Number("limit", 1, Limits.ReplyItems, "Children listed under one parent. Default 100.", (read, limit) =>
            read.Page.Limit = (int)limit
        ),
        Make.List(
            "preserve",
            "Parameters of `url` that every link to this site keeps, separated by commas.",
            (read, names) => read.Page.Preserve = names
        ),
        Make.Word(
            "links",
            ["relative", "absolute"],
            "`absolute`: links start with the site's `baseUrl`.",
            (read, word) => read.Page.AbsoluteLinks = word == "absolute"
        ),
        Make.Word("view", ["all"], "Hide nothing, and list patterns unfilled. Needs an editor key.", (read, _) =>
            read.ViewAll = true
        ),
        Make.Flag("drafts", "Show drafts too. Needs an editor key.", (read, flag) => read.Drafts = flag),
        Make.Text(
            "at",
            "Show what is visible at this time, such as `2030-01-31T12:00:00Z`. Needs an editor key.",
            (read, time) => read.At = ParseTime(time)
        ),
        Language,
        MinVersion,
    ];

    private static readonly QueryOption<ReadRequest>[] OfTrail =
    [
        Make.Number("parents", 0, int.MaxValue, "Keep only this many of the nearest ancestors.", (read, parents) =>
            read.Parents = (int)parents
        ),
        Make.Flag("reverse", "The current item first, the root last.", (read, reverse) => read.Reverse = reverse),
        Make.Flag("currentLink", "In markup, whether the trail's current item is a link. Default true.", (read, flag) =>
            read.CurrentLink = flag
        ),
    ];

    private static readonly QueryOption<ReadRequest>[] OfMarkup =
    [
        Make.Word("format", ["json", "html"], "`html`: the same as markup.", (read, word) =>
            read.Format = Words.Parse<ReplyFormat>(word)
        ),
        Make.Text("label", "In markup, what screen readers call it.", (read, label) => read.Label = label),
    ];

    private static readonly QueryOption<ReadRequest>[] OfMenu =
    [
        Make.Text(
            "name",
            "A menu stored on the site, such as `top`, `side` or `footer`. Options in the request override its own.",
            (read, name) => read.MenuName = name
        ),
        Make.Word<MenuStart>("start", "Where the menu starts. Default `root`.", (read, start) =>
            read.Menu = read.Menu with { Start = start }
        ),
        Make.Text("startKey", "Start at the item with this key.", (read, key) =>
            read.Menu = read.Menu with { StartKey = key }
        ),
        Make.Text("startUrl", "Start at the item with this URL.", (read, url) =>
            read.Menu = read.Menu with { StartUrl = url }
        ),
        Make.Number(
            "startOffset",
            int.MinValue,
            int.MaxValue,
            "Negative: climb from the start. Positive: descend toward the current item.",
            (read, offset) => read.Menu = read.Menu with { StartOffset = (int)offset }
        ),
        Make.Flag("showStart", "List the start itself, not just its children.", (read, flag) =>
            read.Menu = read.Menu with { ShowStart = flag }
        ),
        Make.Number(
            "depth",
            0,
            int.MaxValue,
            "Levels below the start. Default 1 with `expand=all`, else unlimited.",
            (read, depth) => read.Menu = read.Menu with { Depth = (int)depth }
        ),
        Make.Word<MenuExpand>(
            "expand",
            "Which items list their children: all; the current path; or that and all below the current item.",
            (read, expand) => read.Menu = read.Menu with { Expand = expand }
        ),
        Make.Flag("hideNephews", "Keep the siblings of the current item closed.", (read, flag) =>
            read.Menu = read.Menu with { HideNephews = flag }
        ),
        Make.Flag("hideCousins", "Keep the siblings of the current item's parent closed.", (read, flag) =>
            read.Menu = read.Menu with { HideCousins = flag }
        ),
        Make.Flag("hideEmpty", "Leave out headings below which nothing is listed.", (read, flag) =>
            read.Menu = read.Menu with { HideEmpty = flag }
        ),
        Make.Flag("flat", "One list in tree order.", (read, flag) => read.Menu = read.Menu with { Flat = flag }),
        Kinds("exclude", "Kinds that are never listed", (menu, kinds) => menu with { Exclude = kinds }),
        Kinds("include", "Kinds that are listed although their area's `hideKinds` names them", (menu, kinds) =>
            menu with
            {
                Include = kinds,
            }
        ),
        Kinds("trimNonCurrent", "Kinds listed only in the context area", (menu, kinds) =>
            menu with
            {
                TrimNonCurrent = kinds,
            }
        ),
        Kinds("trimNonAncestor", "Kinds listed only in the context area and the areas above it", (menu, kinds) =>
            menu with
            {
                TrimNonAncestor = kinds,
            }
        ),
        Kinds(
            "trimNonAncestorDescendant",
            "Kinds listed only in the context area and the areas above and below it",
            (menu, kinds) => menu with { TrimNonAncestorDescendant = kinds }
        ),
        Make.Word<TrimFrom>(
            "trimFrom",
            "The context area is the one at or above this. Default `current`.",
            (read, from) => read.Menu = read.Menu with { TrimFrom = from }
        ),
    ];

    public static readonly OptionSet<ReadRequest> Item = new(Shared);

    public static readonly OptionSet<ReadRequest> Breadcrumb = new([.. Shared, .. OfTrail, .. OfMarkup]);

    public static readonly OptionSet<ReadRequest> Subtree = new([
        .. Shared,
        Make.Number("depth", 0, int.MaxValue, "Levels of children. Default 1.", (read, depth) =>
            read.Depth = (int)depth
        ),
        Make.Number("offset", 0, int.MaxValue, "Pass over this many of the item's own children.", (read, offset) =>
            read.Offset = (int)offset
        ),
        .. OfMarkup,
    ]);

    public static readonly OptionSet<ReadRequest> Menu = new([
        .. Shared,
        .. OfMenu,
        Make.Number("offset", 0, int.MaxValue, "Pass over this many of the start's children.", (read, offset) =>
            read.Offset = (int)offset
        ),
        .. OfMarkup,
    ]);

    public static readonly OptionSet<ReadRequest> Page = new([
        .. Shared,
        Make.List("menus", "Names of stored menus, separated by commas.", (read, names) =>
            read.MenuNames = names.Length > 1 ? [.. names.Distinct()] : names
        ),
        .. OfTrail,
        Make.Word<ReplyFormat>(
            "format",
            "`html`: all parts as markup, with the headers `SiteMap-Status` and `SiteMap-Location`. "
                + "`parts`: JSON that holds each part as markup.",
            (read, format) => read.Format = format
        ),
        Make.Flag("data", "With `format=parts`: also give the plain reply, as `data`.", (read, flag) =>
            read.Data = flag
        ),
    ]);

    public static readonly OptionSet<ReadRequest> Search = new([
        Make.Text("q", "A part of the title. Letter case and accents do not matter.", (read, text) =>
            read.Search = text
        ),
        .. Shared,
    ]);

    public static readonly OptionSet<ReadRequest> SitemapXml = new(
        Make.Number("part", 1, int.MaxValue, "One file of a split site map, as its index names it.", (read, part) =>
            read.Part = (int)part
        ),
        Language with
        {
            Description = "List only this language. Default: all that are on the site's host.",
        },
        MinVersion
    );

    public static readonly OptionSet<ReadRequest> Status = new(MinVersion);

    public static readonly OptionSet<ReadRequest> Explain = new([
        .. Shared,
        Make.Text("item", "The key of the item to look for in the menus. Default: the current one.", (read, key) =>
            read.Item = key
        ),
        .. OfMenu,
    ]);

    private static QueryOption<ReadRequest> Kinds(
        string name,
        string description,
        Func<MenuOptions, ItemKind[], MenuOptions> set
    ) =>
        Make.List(
            name,
            $"{description}, separated by commas: {string.Join(", ", Words.All<ItemKind>())}.",
            (read, words) => read.Menu = set(read.Menu, Array.ConvertAll(words, word => ParseKind(name, word)))
        );

    private static ItemKind ParseKind(string option, string word) =>
        Words.Find<ItemKind>(word)
        ?? throw ProblemException.InvalidOption($"In {option}, the kind {Words.NotAllowed<ItemKind>(word)}");

    private static DateTimeOffset ParseTime(string text)
    {
        // The plus of an offset that was not encoded arrives as a space.
        var time = Times.Find(text) ?? Times.Find(text.Replace(' ', '+'));
        return time ?? throw ProblemException.InvalidOption($"at {Times.NotAllowed(text)}");
    }
}
