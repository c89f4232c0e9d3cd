using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class GroupingTests
{
    private static readonly SiteTree Site = Build(
        Page("a", "/a"),
        Page("tech", "/tech") with
        {
            SkipIn = ["top", "breadcrumb"],
        },
        Page("t1", "/t1", "tech") with
        {
            SkipIn = ["*"],
        },
        Page("t11", "/t11", "t1"),
        Page("t111", "/t111", "t11"),
        Page("t2", "/t2", "tech"),
        Page("z", "/z")
    );

    [Fact]
    public void The_children_of_a_skipped_item_stand_in_its_place_at_its_level()
    {
        Assert.Equal("a t11(t111) t2 z", Site.At(null).Menu(new() { Depth = 2 }, "top"));
        Assert.Equal("a tech(t11 t2) z", Site.At(null).Menu(new() { Depth = 2 }));
        Assert.Equal("t2 z", Outline(Site.At(null).Menus([new("top", new())], offset: 2)[0].Items));
        Assert.Equal(
            "a z",
            Site.With(Page("tech") with { SkipIn = ["top"], HiddenIn = ["top"] }).At(null).Menu(new(), "top")
        );
    }

    [Fact]
    public void A_cut_menu_leads_to_the_current_item_through_what_it_skips() =>
        Assert.Equal("a t11(t111)", Site.At("/t111").Menu(new() { Expand = MenuExpand.Path, Limit = 1 }, "top"));

    [Fact]
    public void A_trail_leaves_out_what_names_it_unless_that_is_current() =>
        Assert.Equal(("Home > t1 > t11", "Home > tech"), (Site.At("/t11").Trail(), Site.At("/tech").Trail()));

    [Fact]
    public void A_footer_without_home_keeps_the_rest()
    {
        var footer = SiteDocument.StandardMenus["footer"];
        var withoutHome = Site.With(
            new NodeDocument
            {
                Key = "root",
                Title = "Home",
                SkipIn = ["footer"],
            }
        );
        Assert.Equal(
            ("root a tech z", "a tech z"),
            (Site.At(null).Menu(footer, "footer"), withoutHome.At(null).Menu(footer, "footer"))
        );
    }

    [Fact]
    public void Empty_headings_are_left_out_on_request_and_a_category_that_groups_keeps_its_slug_in_paths()
    {
        var tree = Build(
            new SiteDocument
            {
                Catalog = new() { CategoryUrl = "/{path}", ProductUrl = "/{path}/{slug}" },
            },
            Page("outer", kind: ItemKind.Heading),
            Page("inner", parent: "outer", kind: ItemKind.Heading),
            Page("rota", "/rota", "inner") with
            {
                Roles = ["Staff"],
            },
            Category("group") with
            {
                Heading = true,
            },
            Category("void") with
            {
                Heading = true,
            },
            Product("tea", "group")
        );

        Assert.Equal("category:group", tree.At(null).Menu(new() { HideEmpty = true }));
        Assert.Equal(
            "outer category:group",
            tree.At(null, Viewer.SignedIn(["Staff"])).Menu(new() { HideEmpty = true })
        );
        Assert.Equal(
            (null, null, "product:tea"),
            (tree.Href("category:group"), tree.KeyAt("/group"), tree.KeyAt("/group/tea"))
        );
    }
}
