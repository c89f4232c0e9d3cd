using SiteMapService.Core.Urls;
using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class UrlMatchingTests
{
    private static readonly SiteTree Shop = Build(
        new SiteDocument
        {
            BaseUrl = "https://shop.example/app",
            Aliases = ["www.shop.example"],
            IgnoreExtensions = [".aspx"],
        },
        Page("link", "~/team", kind: ItemKind.Link),
        Page("anchor", "~/team#top"),
        Page("team", "team"),
        Page("tab", "~/team?tab=2"),
        Page("both", "~/team?tab=2&sort=Last Name"),
        Page("greek", "~/ΟΔΟΣ"),
        Page("folder", @"~\docs\Index.html"),
        Page("report", "~/report.aspx"),
        Page("slash", "~/a%2Fb"),
        Page("outside", "/status"),
        Page("partner", "https://partner.example/offer"),
        Page("own", "http://shop.example/own"),
        Page("small", "~/v?id=x"),
        Page("capital", "~/v?id=X"),
        Page("script", "java\nscript:alert(1)")
    );

    [Theory]
    [InlineData("/app/team", "team")]
    [InlineData("/APP/Team/#bottom", "team")]
    [InlineData("~/team", "team")]
    [InlineData("/app/x/../team", "team")]
    [InlineData("/app/team?tab=3", "team")]
    [InlineData("/app/team?utm=1&TAB=2", "tab")]
    [InlineData("/app/team?sort=last+name&tab=2", "both")]
    [InlineData("/app/teams", null)]
    [InlineData("/app/team/1", null)]
    [InlineData("/team", null)]
    [InlineData("/app", "root")]
    [InlineData("/app/default", "root")]
    [InlineData("/app/%CE%BF%CE%B4%CE%BF%CF%82", "greek")]
    [InlineData("/app/docs", "folder")]
    [InlineData("/app/docs/default.aspx", "folder")]
    [InlineData("/app/report", "report")]
    [InlineData("/app/team.aspx", "team")]
    [InlineData("/app/a%2fb", "slash")]
    [InlineData("/app/a/b", null)]
    [InlineData("/status", "outside")]
    [InlineData("http://SHOP.example:80/app/team", "team")]
    [InlineData("https://www.shop.example:8443/app/team", "team")]
    [InlineData("https://partner.example/app/team", null)]
    [InlineData("http://partner.example/offer", "partner")]
    [InlineData("/offer", null)]
    [InlineData("/own", "own")]
    [InlineData("/app/v?id=X", "capital")]
    [InlineData("/app/v?ID=x", "small")]
    public void A_url_finds_its_node(string url, string? key) => Assert.Equal(key, Shop.KeyAt(url));

    [Theory]
    [InlineData("~/a b/ü?q=1 2#x y", "/a%20b/%C3%BC?q=1%202#x%20y")]
    [InlineData("~/done%20already/100%", "/done%20already/100%25")]
    [InlineData("~//evil.example", "/evil.example")]
    [InlineData("~alice/cv", "/~alice/cv")]
    [InlineData("~", "/")]
    [InlineData("https://bücher.example/x", "https://xn--bcher-kva.example/x")]
    [InlineData("mailto:a@shop.example?subject=Hi there", "mailto:a@shop.example?subject=Hi%20there")]
    [InlineData("/\"><b>", "/%22%3E%3Cb%3E")]
    [InlineData(" JavaScript:x()", null)]
    [InlineData("\u0001java\tscript:x()", null)]
    [InlineData("data:text/html,x", null)]
    public void A_stored_url_is_served_ready_for_an_href(string stored, string? href) =>
        Assert.Equal(href, Build(Page("a", stored)).Href("a"));

    [Fact]
    public void The_operator_can_allow_a_scheme() =>
        Assert.Equal((false, true), (UrlPolicy.Standard.Allows("sip:desk"), new UrlPolicy(["SIP"]).Allows("sip:desk")));

    [Fact]
    public void Without_a_base_url_any_host_counts_as_the_path_unless_a_node_is_on_it()
    {
        var tree = Build(Page("local", "/a"), Page("remote", "https://other.example/a"));
        Assert.Equal(
            ("local", "remote"),
            (tree.KeyAt("http://localhost:3000/a"), tree.KeyAt("https://other.example/a"))
        );
    }

    [Fact]
    public void IgnoreQuery_takes_the_first_with_the_path_only_when_no_query_fits()
    {
        var tree = Build(
            new SiteDocument
            {
                IgnoreQuery = true,
                Catalog = new() { ProductUrl = "/p?id={id}" },
            },
            Page("one", "/list?page=1"),
            Page("two", "/list?page=2"),
            Category("c"),
            Product("2", "c", "B"),
            Product("1", "c", "A")
        );
        Assert.Equal(
            ("two", "one", "product:2", "product:1"),
            (tree.KeyAt("/list?page=2"), tree.KeyAt("/list?page=9"), tree.KeyAt("/p?id=2"), tree.KeyAt("/p"))
        );
    }

    [Theory]
    [InlineData("~/p/{id}", "/p/AB%2F12%20x")]
    [InlineData("~/p.aspx?view=full&id={id}", "/p.aspx?view=full&id=AB%2F12%20x")]
    [InlineData("~/{path}/{slug}", "/tea/green-tea/chefs-mate-no-1")]
    [InlineData("~/{slug}-{id}.html", "/chefs-mate-no-1-AB%2F12%20x.html")]
    [InlineData("~/{slug}/index.html", "/chefs-mate-no-1/index.html")]
    [InlineData("~/p?in={path}&name={slug}", "/p?in=tea/green-tea&name=chefs-mate-no-1")]
    [InlineData("~/shelf/{path}#{id}", "/shelf/tea/green-tea#AB%2F12%20x")]
    public void A_template_gives_a_url_that_finds_its_product(string template, string href)
    {
        var tree = Build(
            new SiteDocument { Catalog = new() { ProductUrl = template } },
            Category("1", name: "Tea"),
            Category("2", "1", "Green tea"),
            Product("AB/12 x", "2", "Chef's Maté (No. 1)"),
            Product("other", "1")
        );
        Assert.Equal(href, tree.Href("product:AB/12 x"));
        Assert.Equal("product:AB/12 x", tree.KeyAt(href.ToUpperInvariant()));
    }

    [Fact]
    public void Ids_that_look_like_files_or_differ_in_case_are_found()
    {
        var tree = Build(
            new SiteDocument { IgnoreExtensions = ["html"] },
            Product("index.php", null),
            Product("a.html", null),
            Product("x", null),
            Product("X", null)
        );
        Assert.All(["index.php", "a.html", "x", "X"], id =>
            Assert.Equal("product:" + id, tree.KeyAt("/products/" + id))
        );
    }

    [Fact]
    public void An_empty_path_leaves_no_empty_segment_and_a_name_without_latin_letters_gives_the_id()
    {
        var tree = Build(
            new SiteDocument { Catalog = new() { ProductUrl = "/{path}/{slug}" } },
            Product("7", null, "煎茶")
        );
        Assert.Equal(("/7", "product:7"), (tree.Href("product:7"), tree.KeyAt("/7")));
    }

    [Fact]
    public void An_own_url_replaces_that_of_the_template()
    {
        var tree = Build(Product("1", null) with { Url = "/special" });
        Assert.Equal(("product:1", null), (tree.KeyAt("/special"), tree.KeyAt("/products/1")));
    }

    [Fact]
    public void Many_urls_on_one_path_are_told_apart()
    {
        var tree = Build(
            Enumerable.Range(0, 2_000).Select(id => Product($"{id}", null) with { Url = $"/p?type=item&id={id}" })
        );
        Assert.All(Enumerable.Range(0, 2_000), id =>
            Assert.Equal($"product:{id}", tree.KeyAt($"/p?id={id}&utm=x&type=item"))
        );
        Assert.Null(tree.KeyAt("/p?id=7"));
    }

    [Theory]
    [InlineData("/app/team/x/y", "team")]
    [InlineData("/app/team-x", "root")]
    [InlineData("/elsewhere", null)]
    public void Fallback_takes_whole_segments(string url, string? key) =>
        Assert.Equal(key, Shop.At(url, query: new PageQuery { FallBackToAncestor = true }).Match?.Place.Key);

    [Fact]
    public void A_product_is_found_in_its_own_category_unless_via_or_roles_say_otherwise()
    {
        var tree = Build(
            Category("a"),
            Category("b"),
            Category("staff") with
            {
                Roles = ["Staff"],
            },
            Product("1", "b") with
            {
                AlsoIn = ["a"],
            },
            Product("2", "staff") with
            {
                AlsoIn = ["a"],
            }
        );
        Assert.Equal("Home > b > 1", tree.At("/products/1").Trail());
        Assert.Equal("Home > a > 1", tree.At("/products/1", query: new PageQuery { Via = "category:a" }).Trail());
        Assert.Equal("Home > b > 1", tree.At("/products/1", query: new PageQuery { Via = "nothing" }).Trail());
        Assert.Equal("Home > a > 2", tree.At("/products/2").Trail());
        Assert.Equal("Home > staff > 2", tree.At("/products/2", Viewer.SignedIn(["staff"])).Trail());
    }
}
