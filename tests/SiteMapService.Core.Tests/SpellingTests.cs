using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class SpellingTests
{
    private static readonly SiteTree Shop = Build(
        new SiteDocument
        {
            CanonicalRedirects = true,
            IgnoreExtensions = [".aspx"],
            Catalog = new() { ProductUrl = "/{path}/{slug}" },
        },
        Page("about", "/about"),
        Page("trips", "/ausflüge/"),
        Page("order", "/orders/{id}") with
        {
            Title = string.Concat(Enumerable.Repeat("{id}", 50)),
        },
        Page("faq", "/#/faq"),
        Page("more", "#", kind: ItemKind.Link),
        Category("tea"),
        Category("gifts"),
        Category("trade") with
        {
            Roles = ["Trade"],
        },
        Product("7", "tea", "Sencha") with
        {
            AlsoIn = ["gifts", "trade"],
        },
        new RedirectDocument
        {
            Id = "1",
            From = "/Product.aspx?id={id}",
            ToKey = "product:{id}",
            KeepQuery = true,
        },
        new RedirectDocument
        {
            Id = "2",
            From = "/news-{id}.html",
            ToUrl = "/news/{id}",
        },
        new RedirectDocument
        {
            Id = "3",
            From = "/p/{name}-{id}",
            ToUrl = "/items/{id}?name={name}",
        },
        new RedirectDocument
        {
            Id = "4",
            From = "/p/{whole}",
            Status = 410,
        }
    );

    [Theory]
    [InlineData("/About/?a=1&b", "/about?a=1&b")]
    [InlineData("/about.aspx", "/about")]
    [InlineData("/about/index.html", "/about")]
    [InlineData("/ausflüge", "/ausfl%C3%BCge/")]
    [InlineData("/ausfl%c3%bcge/", "trips")]
    [InlineData("/%61bout", "about")]
    [InlineData("/ORDERS/Ab/", "/orders/Ab")]
    [InlineData("/gifts/sencha?a=1", "/tea/sencha?a=1")]
    [InlineData("/trade/sencha", "404")]
    [InlineData("/product.aspx?x=1&ID=7", "/tea/sencha?x=1")]
    [InlineData("/Product.aspx?id=8", "404")]
    [InlineData("/NEWS-4%2F2.html", "/news/4%2F2")]
    [InlineData("/news-.html", "404")]
    [InlineData("/p/Green-Tea-7", "/items/7?name=Green-Tea")]
    [InlineData("/p/7", "410")]
    [InlineData("/#/FAQ/", "faq")]
    [InlineData("/#top", "root")]
    [InlineData("/", "root")]
    public void A_url_is_a_page_or_leads_to_one(string url, string expected)
    {
        var page = Shop.At(url);
        Assert.Equal(expected, page.Match?.Place.Key ?? page.Location ?? $"{page.Status}");
    }

    [Fact]
    public void A_bare_fragment_is_served_as_it_is_and_never_marked()
    {
        var page = Shop.At("/?a=1", query: new PageQuery { Preserve = ["a"] });
        var more = page.Menus([new(null, new())])[0].Items.Single(item => item.Place.Key == "more");
        Assert.Equal(("#", false), (page.Links.Href(more.Place), more.Current));
    }

    [Fact]
    public void A_request_adds_at_most_a_kilobyte_to_a_link_or_a_title()
    {
        var text = new string('x', 600);
        var preserving = Shop.At($"/about?a={text}&b={text}&c=1", query: new PageQuery { Preserve = ["a", "b", "c"] });
        var filled = Shop.At($"/orders/{text}?a={text}", query: new PageQuery { Preserve = ["a"] });

        Assert.Equal($"/about?a={text}&c=1", preserving.Links.Href(preserving.Match!.Place));
        Assert.Equal(
            (text, $"/orders/{text}"),
            (filled.Links.Title(filled.Match!.Place), filled.Links.Href(filled.Match.Place))
        );
        Assert.Equal(404, Shop.At($"/orders/{text}{text}").Status);
    }

    [Theory]
    [InlineData("/a?{name}=1", "outside its path")]
    [InlineData("/a#{id}", "outside its path")]
    [InlineData("/a-{*rest}", "last segment")]
    [InlineData("/{a}{b}", "two placeholders in a row")]
    public void A_redirect_that_could_not_match_is_refused(string from, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Single(
                    RedirectRules
                        .Check(
                            new()
                            {
                                Id = "1",
                                From = from,
                                Status = 410,
                            },
                            Urls.UrlPolicy.Standard
                        )
                        .Faults
                )
                .Message
        );
}
