using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class PatternTests
{
    private static readonly SiteTree Orders = Build(
        Page("order", "/orders/{id}") with
        {
            Title = "Order {id}",
        },
        Page("edit", "/orders/{id}/edit", "order"),
        Page("line", "/orders/{id}/lines/{line}", "order"),
        Page("help", "/order-help", "order"),
        Page("new", "/orders/new"),
        Page("any", "/{section}/{id}")
    );

    [Theory]
    [InlineData("/orders/new", "new")]
    [InlineData("/ORDERS/7/", "order")]
    [InlineData("/invoices/7", "any")]
    [InlineData("/orders/7/lines/2", "line")]
    [InlineData("/orders/7/lines", null)]
    public void An_exact_url_wins_and_then_the_latest_placeholder(string url, string? key) =>
        Assert.Equal(key, Orders.KeyAt(url));

    [Fact]
    public void Values_fill_titles_as_text_and_urls_encoded()
    {
        var page = Orders.At("/orders/A%2FB%20%3Cc%3E/edit");
        Assert.Equal("Home > Order A/B <c> > edit", page.Trail());
        Assert.Equal("/orders/A%2FB%20%3Cc%3E", page.Links.Href(page.Breadcrumb()[1].Place));
    }

    [Fact]
    public void A_pattern_is_listed_only_on_its_trail_and_with_all_its_values()
    {
        var deep = new MenuOptions { Depth = 9 };
        Assert.Equal("order(edit help) new", Orders.At("/orders/7").Menu(deep));
        Assert.Equal("order(edit line help) new", Orders.At("/orders/7/lines/2").Menu(deep));
        Assert.Equal("new", Orders.At("/").Menu(deep));
        Assert.Equal("Home > help", Orders.At("/order-help").Trail());
        Assert.Equal("order(edit line help) new any", Orders.At("/", Viewer.Editor()).Menu(deep));
    }

    [Fact]
    public void Patterns_are_never_searched() =>
        Assert.Equal(
            ["help"],
            TitleSearch
                .Find(new View(Orders, Viewer.Anonymous), "hel", 9)
                .Hits.Concat(TitleSearch.Find(new View(Orders, Viewer.Anonymous), "order", 9).Hits)
                .Select(hit => hit.Node.Place.Key)
        );

    [Theory]
    [InlineData("/old/a/b%20c/", "/new/a/b%20c/")]
    [InlineData("/old", "/new/")]
    [InlineData("/go/%2Fevil.example", "/%2Fevil.example")]
    [InlineData("/go//evil.example", "/evil.example")]
    [InlineData("/go/%5Cevil.example", "/%5Cevil.example")]
    [InlineData("/order.aspx/9?x=1&legacy=yes", "/orders/9?x=1")]
    [InlineData("/grow/a", null)]
    [InlineData("/ping", null)]
    public void A_redirect_fills_its_target_without_leaving_the_host_or_looping(string url, string? location)
    {
        var tree = Build(
            Page("order", "/orders/{id}"),
            new RedirectDocument
            {
                Id = "1",
                From = "/old/{*rest}",
                ToUrl = "/new/{rest}",
            },
            new RedirectDocument
            {
                Id = "2",
                From = "/go/{*rest}",
                ToUrl = "/{rest}",
            },
            new RedirectDocument
            {
                Id = "3",
                From = "/order.aspx/{id}?legacy=yes",
                ToKey = "order",
                KeepQuery = true,
            },
            new RedirectDocument
            {
                Id = "4",
                From = "/grow/{*rest}",
                ToUrl = "/grow/more/{rest}",
            },
            new RedirectDocument
            {
                Id = "5",
                From = "/ping",
                ToUrl = "/pong",
            },
            new RedirectDocument
            {
                Id = "6",
                From = "/pong",
                ToUrl = "/ping",
            }
        );
        Assert.Equal(location, tree.At(url).Location);
    }

    [Fact]
    public void A_long_chain_of_redirects_is_no_loop_but_a_url_that_multiplies_is()
    {
        var chain = Enumerable
            .Range(0, 30)
            .Select(hop => new RedirectDocument
            {
                Id = $"{hop}",
                From = $"/hop{hop}",
                ToUrl = $"/hop{hop + 1}",
            });
        var tree = Build(
            chain.Append(
                new RedirectDocument
                {
                    Id = "x",
                    From = "/x/{*rest}",
                    ToUrl = "/x" + string.Concat(Enumerable.Repeat("/{rest}", 20)),
                }
            )
        );
        Assert.Equal(("/hop1", null), (tree.At("/hop0").Location, tree.At("/x/a").Location));
    }

    [Theory]
    [InlineData("/page", 200)]
    [InlineData("/page?old=1", 302)]
    [InlineData("/items/gone", 410)]
    [InlineData("/items/off", 200)]
    public void A_redirect_goes_before_a_pattern_and_before_a_page_only_with_more_parameters(string url, int status)
    {
        var tree = Build(
            Page("page", "/page"),
            Page("item", "/items/{id}"),
            new RedirectDocument
            {
                Id = "1",
                From = "/page",
                ToKey = "root",
            },
            new RedirectDocument
            {
                Id = "2",
                From = "/page?old=1",
                ToKey = "root",
                Status = 302,
            },
            new RedirectDocument
            {
                Id = "3",
                From = "/items/gone",
                Status = 410,
            },
            new RedirectDocument
            {
                Id = "4",
                From = "/items/off",
                Status = 410,
                Disabled = true,
            }
        );
        Assert.Equal(status, tree.At(url).Status);
    }
}
