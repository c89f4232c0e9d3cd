using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class ListingTests
{
    private static readonly SiteTree Intranet = Build(
        Page("a", "/a", kind: ItemKind.Area) with
        {
            HideMenus = ["side"],
        },
        Page("a1", "/a1", "a"),
        Page("a11", "/a11", "a1"),
        Page("a2", "/a2", "a") with
        {
            HiddenIn = ["top"],
        },
        Page("b", "/b", kind: ItemKind.Area),
        Page("b1", "/b1", "b", ItemKind.Heading),
        Page("b11", "/b11", "b1"),
        Page("to-a1", "/A1/#part", kind: ItemKind.Link),
        Page("to-root", "/", kind: ItemKind.Link)
    );

    [Fact]
    public void Nodes_come_first_then_categories_then_products_by_position_and_name()
    {
        var tree = Build(
            Product("loose", null),
            Category("z") with
            {
                Position = -1,
            },
            Category("c"),
            Page("n"),
            Product("3", "c", "zebra"),
            Product("2", "c", "Élan"),
            Product("1", "c", "apple"),
            Product("4", "c", "Eden"),
            Category("sub", "c"),
            Page("guide", parent: "category:c")
        );
        Assert.Equal(
            "n category:z category:c(guide category:sub product:1 product:4 product:2 product:3) uncategorized(product:loose)",
            tree.At(null).Menu(new() { Depth = 2 })
        );
    }

    [Theory]
    [InlineData(ChildSort.Manual, false, "b a c")]
    [InlineData(ChildSort.Title, false, "a b c")]
    [InlineData(ChildSort.Title, true, "c b a")]
    public void A_parent_sorts_its_nodes(ChildSort sort, bool descending, string expected) =>
        Assert.Equal(
            expected,
            Build(
                    Page("p") with
                    {
                        Sort = sort,
                        SortDescending = descending,
                    },
                    Page("b", parent: "p"),
                    Page("a", parent: "p"),
                    Page("c", parent: "p")
                )
                .At(null)
                .Menu(new() { StartKey = "p" })
        );

    [Fact]
    public void Empty_categories_are_judged_by_what_the_viewer_sees()
    {
        var tree = Build(
            new SiteDocument { Catalog = new() { HideEmptyCategories = true } },
            Category("empty"),
            Category("outer"),
            Category("inner", "outer"),
            Product("1", "inner") with
            {
                Roles = ["Staff"],
            },
            Product("2", null) with
            {
                Roles = ["Staff"],
            }
        );
        Assert.Equal("", tree.At(null).Menu(new()));
        Assert.Null(tree.KeyAt("/categories/outer"));
        Assert.Equal("category:outer uncategorized", tree.At(null, Viewer.SignedIn(["Staff"])).Menu(new()));
    }

    [Fact]
    public void An_item_hidden_in_a_menu_still_matches_and_counts_for_other_menus()
    {
        var page = Intranet.At("/a2");
        Assert.Equal(
            ("a1", "a1 a2", "Home > a > a2"),
            (
                page.Menu(new() { Start = MenuStart.Area }, "top"),
                page.Menu(new() { Start = MenuStart.Area }),
                page.Trail()
            )
        );
        Assert.Equal("", page.Menu(new(), "side"));
        Assert.False(page.Menus([new(null, new() { Exclude = [ItemKind.Heading] })])[0].Items[1].HasChildren);
    }

    [Fact]
    public void Links_share_the_marks_of_their_target_but_for_the_root_as_an_ancestor()
    {
        static string Marks(string url) =>
            string.Join(
                ' ',
                Intranet
                    .At(url)
                    .Menus([new(null, new())])[0]
                    .Items.Select(item =>
                        item.Current ? "current"
                        : item.InPath ? "path"
                        : "-"
                    )
            );
        Assert.Equal(("path - path -", "path - current -", "- - - current"), (Marks("/a11"), Marks("/a1"), Marks("/")));
    }

    [Fact]
    public void A_cut_menu_still_leads_to_the_current_item_and_says_that_there_is_more()
    {
        var menu = Intranet.At("/b11").Menus([new(null, new() { Expand = MenuExpand.Path, Limit = 1 })])[0];
        Assert.Equal(("a b(b1(b11))", true), (Outline(menu.Items), menu.More));
    }

    [Fact]
    public void Pages_and_neighbours_of_a_long_list_pass_over_what_is_hidden()
    {
        static bool IsHidden(int number) => number is >= 300 and < 2_000 || number % 7 == 0;
        var tree = Build(
            Enumerable
                .Range(0, 3_000)
                .Select(number =>
                    Product($"{number}", "c") with
                    {
                        Position = number,
                        Roles = IsHidden(number) ? ["Staff"] : null,
                    }
                )
                .Append<object>(Category("c"))
        );
        var visible = Enumerable
            .Range(0, 3_000)
            .Where(number => !IsHidden(number))
            .Select(number => $"product:{number}")
            .ToArray();
        var paged = Enumerable
            .Range(0, 13)
            .SelectMany(page => tree.At("/categories/c").Subtree(1, page * 100)!.Children!)
            .Select(item => item.Place.Key);
        Assert.Equal(visible, paged);
        Assert.Equal(
            ("product:2000", "product:299"),
            (
                tree.At("/products/299").Current()!.Next!.Place.Key,
                tree.At("/products/2000").Current()!.Previous!.Place.Key
            )
        );
    }

    [Fact]
    public void A_reply_that_is_too_large_loses_its_deepest_items()
    {
        var categories = Enumerable.Range(0, 200).Select(number => Category($"{number:000}")).ToArray();
        var tree = Build(
            categories
                .SelectMany(category =>
                    Enumerable.Range(0, 60).Select(number => Product($"{category.Id}-{number}", category.Id))
                )
                .Concat<object>(categories)
        );
        var top = tree.At(null, query: new PageQuery { Limit = 10_000 }).Subtree(2, 0)!.Children!;
        Assert.Equal((200, Limits.ReplyItems), (top.Count, 1 + top.Count + top.Sum(item => item.Children!.Count)));
        Assert.All(top, item => Assert.Equal(item.Children!.Count < 60, item.More));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_menus_start_counts_toward_the_size_of_the_reply_only_if_it_is_shown(bool showStart)
    {
        var tree = Build(Enumerable.Range(0, Limits.ReplyItems).Select(number => Page($"{number}")));
        var menu = tree.At(null)
            .Menus([new(null, new MenuOptions { ShowStart = showStart, Limit = Limits.ReplyItems })])[0];
        Assert.Equal(
            (Limits.ReplyItems, showStart),
            (menu.Items.Count + (menu.Items[0].Children?.Count ?? 0), menu.More || menu.Items[0].More)
        );
    }

    [Fact]
    public void Search_ranks_whole_titles_then_starts_then_words_and_finds_a_product_once()
    {
        var tree = Build(
            Category("a"),
            Category("b"),
            Product("inside", "a", "Steamed"),
            Product("word", "a", "Green Téa"),
            Product("start", "a", "Teapot") with
            {
                AlsoIn = ["b"],
            },
            Product("whole", "b", "TEA")
        );
        var view = new View(tree, Viewer.Anonymous);
        Assert.Equal(
            "product:whole product:start product:word product:inside",
            Outline(TitleSearch.Find(view, "téa", 10).Hits.Select(hit => hit.Node))
        );
        Assert.Equal(
            ("product:whole", true),
            (
                Outline(TitleSearch.Find(view, "tea", 1).Hits.Select(hit => hit.Node)),
                TitleSearch.Find(view, "tea", 1).More
            )
        );
    }

    [Fact]
    public void Preserved_parameters_go_before_the_fragment_and_only_to_this_site()
    {
        var tree = Build(
            Page("own", "/a?lang=de"),
            Page("anchor", "/b#x"),
            Page("out", "https://other.example/"),
            Page("mail", "mailto:a@other.example")
        );
        var page = tree.At("/?Lang=en&from=a%26b&drop=1", query: new PageQuery { Preserve = ["lang", "from"] });
        Assert.Equal(
            ["/a?lang=de&from=a%26b", "/b?Lang=en&from=a%26b#x", "https://other.example/", "mailto:a@other.example"],
            page.Subtree(1, 0)!.Children!.Select(item => page.Links.Href(item.Place))
        );
    }
}
