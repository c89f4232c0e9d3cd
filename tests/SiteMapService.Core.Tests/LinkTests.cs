using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class LinkTests
{
    private static readonly MenuOptions Bar = new() { StartKey = "bar", Depth = 9 };

    private static readonly SiteTree Shop = Build(
        Page("about", "/about") with
        {
            Title = "About us",
            MenuTitle = "About",
            Description = "Who we are",
            HiddenIn = ["*"],
        },
        Category("tea"),
        Category("green", "tea"),
        Category("gifts"),
        Product("1", "green") with
        {
            AlsoIn = ["gifts"],
        },
        Page("bar", kind: ItemKind.Heading) with
        {
            HiddenIn = ["*"],
        },
        Link("us", "about", "bar"),
        Link("sale", "product:1", "bar") with
        {
            Title = "Sale",
        },
        Link("teas", "category:tea", "bar") with
        {
            ChildDepth = 1,
        },
        Page("own", "/own", "teas")
    );

    [Fact]
    public void A_link_has_its_targets_url_and_its_texts_unless_it_has_its_own()
    {
        string Describe(SiteTree tree)
        {
            var page = tree.At(null);
            var us = page.Menus([new(null, Bar)])[0].Items[0].Place;
            return $"{page.Links.Title(us)}|{page.Links.MenuTitle(us)}|{us.Description}|{page.Links.Href(us)}";
        }

        Assert.Equal("About us|About|Who we are|/about", Describe(Shop));
        Assert.Equal("Us||Who we are|/about", Describe(Shop.With(Link("us", "about", "bar") with { Title = "Us" })));
        Assert.Equal("Firm|||/firm", Describe(Shop.With(Page("about", "/firm") with { Title = "Firm" })));
    }

    [Fact]
    public void A_link_lists_its_own_children_and_then_those_it_borrows_which_are_no_further_places()
    {
        var teas = Shop.At(null).Menus([new(null, Bar)])[0].Items[2];
        Assert.Equal("us sale teas(own category:green)", Shop.At(null).Menu(Bar));
        Assert.False(teas.Children![1].HasChildren);
        Assert.Equal("Home > tea > green", Shop.At("/categories/green").Trail());
    }

    [Fact]
    public void A_link_gets_its_targets_marks_on_any_of_its_places_and_opens_on_the_way_to_the_current_item()
    {
        var throughGifts = Shop.At("/products/1", query: new PageQuery { Via = "category:gifts" });
        var byPath = Bar with { Expand = MenuExpand.Path };

        Assert.Equal("sale!", Marks(throughGifts.Menus([new(null, Bar)])[0].Items));
        Assert.Equal("sale! teas* category:green*", Marks(Shop.At("/products/1").Menus([new(null, Bar)])[0].Items));
        Assert.Equal(
            ("us sale teas", "us sale teas(own category:green)"),
            (throughGifts.Menu(byPath), Shop.At("/products/1").Menu(byPath))
        );
    }

    [Fact]
    public void A_link_is_absent_with_its_target_and_is_neither_matched_nor_searched()
    {
        var restricted = Shop.With(Category("tea") with { Roles = ["Trade"] }, Category("gifts") with { Draft = true });
        var deleted = Shop.Apply(new TreeChange(default) { RemovedKeys = { "about" } });

        Assert.Equal(
            ("us", "us sale teas(own category:green)"),
            (restricted.At(null).Menu(Bar), restricted.At(null, Viewer.SignedIn(["Trade"])).Menu(Bar))
        );
        Assert.Null(restricted.KeyAt("/own"));
        Assert.StartsWith("sale", deleted.At(null).Menu(Bar));
        Assert.Equal("about", Shop.KeyAt("/about"));
        Assert.Empty(TitleSearch.Find(new View(Shop, Viewer.Anonymous), "sale", 9).Hits);
        Assert.Equal("about", new Inventory(new View(deleted, Viewer.Editor())).Describe("us", null, 0, 0)!.Item.ToKey);
    }

    [Fact]
    public void Links_that_lead_above_or_below_themselves_end()
    {
        var tree = Build(
            new SiteDocument { Catalog = new() { HideEmptyCategories = true } },
            Page("h", kind: ItemKind.Heading),
            Link("up", "root", "h") with
            {
                ChildDepth = 64,
                SkipIn = ["skipping"],
            },
            Link("down", "below"),
            Page("below", "/below", "down"),
            Category("empty"),
            Link("inside", "category:empty", "category:empty")
        );

        Assert.Equal("h(up(h(up) down(below))) down(below)", tree.At(null).Menu(new() { Depth = 99 }));
        Assert.Equal("h down", tree.At(null).Menu(new() { HideEmpty = true }, "skipping"));
    }

    [Fact]
    public void A_link_in_a_mounted_branch_leads_within_its_own_site_and_one_to_a_mounted_item_is_absolute()
    {
        var team = Build(
            new SiteDocument { Name = "team", BaseUrl = "https://team.example" },
            Page("news", "/news"),
            Page("rota", "/rota"),
            Link("to-rota", "rota", "news")
        );
        var mount = new NodeDocument
        {
            Key = "m",
            Kind = ItemKind.Mount,
            Mount = new() { Site = "team", Key = "news" },
        };
        var portal = Build(Page("rota", "/not-this"), mount, Link("to-m", "m"));
        var page = new Navigator(
            new View(portal, Viewer.Anonymous, new Dictionary<string, SiteTree> { ["team"] = team }),
            new PageQuery()
        );

        var items = page.Subtree(2, 0)!.Children!;

        Assert.Equal(
            ("https://team.example/rota", "https://team.example/news"),
            (page.Links.Href(items[1].Children![0].Place), page.Links.Href(items[2].Place))
        );
    }

    private static string Marks(IEnumerable<ListedItem> items) =>
        string.Join(
            ' ',
            items
                .SelectMany(Flatten)
                .Where(item => item.Current || item.InPath)
                .Select(item => item.Place.Key + (item.Current ? "!" : "*"))
        );

    private static IEnumerable<ListedItem> Flatten(ListedItem item) =>
        [item, .. item.Children?.SelectMany(Flatten) ?? []];
}
