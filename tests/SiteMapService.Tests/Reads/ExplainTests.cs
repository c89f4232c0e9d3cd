namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class ExplainTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("shop", "url=/Products/2/", "summary", "it is in the product's own category")]
    [InlineData("shop", "url=/Products/2/index.html%3FA%3DB", "normalizedUrl", "/products/2?a=b")]
    [InlineData("shop", "url=/wholesale", "summary", "needs one of the roles Trade, Staff")]
    [InlineData("shop", "url=/orders/7", "summary", "'account' above it needs one of the roles @")]
    [InlineData("shop", "url=/aboutus.aspx", "rule", "redirect 'old-about' answers 301 to '/about'")]
    [InlineData("shop", "url=/nowhere", "rule", "fallback=ancestor")]
    [InlineData("shop", "url=/privacy&name=side", "menus", "hiddenIn of 'privacy'")]
    [InlineData("shop", "url=/products/1&depth=2", "menus", "depth is 2")]
    [InlineData("shop", "url=/about&name=side&item=returns", "menus", "expand=path keeps 'help' closed")]
    [InlineData("shop", "url=/products/1&depth=9&exclude=category", "menus", "exclude names category")]
    [InlineData("shop", "url=/about&item=privacy&limit=1&depth=1", "menus", "Raise limit")]
    [InlineData(
        "portal",
        "url=/&item=calendar&depth=9&trimNonCurrent=heading",
        "menus",
        "trimNonCurrent names heading"
    )]
    [InlineData(
        "portal",
        "url=https://hr.example/payroll",
        "summary",
        "'hr/payroll' is hidden: it needs one of the roles Staff"
    )]
    [InlineData("portal", "url=https://hr.example/leave", "rule", "wins over 'book-leave' because it is not a link")]
    public async Task It_names_the_rule_role_or_option_that_decides(
        string site,
        string query,
        string member,
        string words
    )
    {
        var explanation = (await new Site(fixture.Service, site).Admin.GetAsync("/explain?" + query)).Ok().Json;
        Assert.Contains(
            words,
            member == "menus" ? Site.Outline(explanation[member], "reason") : (string?)explanation[member]
        );
    }

    [Fact]
    public async Task It_judges_for_the_viewer_that_is_named()
    {
        var explanation = (
            await new Site(fixture.Service, "shop").As("Trade").GetAsync("/explain?url=/wholesale")
        ).Json;
        Assert.Equal(
            ("wholesale", "true", "footer side top", " true true"),
            (
                (string?)explanation["key"],
                Site.Outline(explanation["candidates"], "chosen"),
                Site.Outline(explanation["menus"], "name"),
                Site.Outline(explanation["menus"], "listed")
            )
        );
    }
}
