namespace SiteMapService.Tests;

[Collection(nameof(SharedService))]
public class DemoTests(ServiceFixture fixture)
{
    [Fact]
    public async Task The_printed_example_gives_a_breadcrumb()
    {
        Assert.Contains("/api/v1/sites/shop/breadcrumb?url=/products/1", fixture.Service.Process.Output);
        Assert.Equal(
            "Home > Tea > Green tea > Sencha",
            await new Site(fixture.Service, "shop").TrailAsync("/products/1")
        );
    }

    [Theory]
    [InlineData("/products/1", "Tea Teaware Gifts About us Help Sign in")]
    [InlineData("/de/products/1", "Tee Teegeschirr Geschenke Über uns Hilfe Anmelden")]
    [InlineData("/ar/products/1", "الشاي أدوات الشاي هدايا من نحن المساعدة تسجيل الدخول")]
    public async Task The_shops_top_bar_is_picked_by_hand_and_in_three_languages(string url, string titles)
    {
        var menu = await new Site(fixture.Service, "shop").ReadAsync(
            "/menu",
            new
            {
                url,
                name = "top",
                depth = 1,
            }
        );
        Assert.Equal(titles, Site.Outline(menu["items"], "title"));
        Assert.Equal("category:tea", (string?)menu["items"]![0]!["toKey"]);
    }

    [Fact]
    public async Task The_portal_gives_whole_trails_for_its_mounted_sites()
    {
        var portal = new Site(fixture.Service, "portal");
        Assert.Equal(
            "Intranet > People > Benefits > Pension",
            await portal.TrailAsync("https://hr.example/benefits/pension")
        );
        Assert.Equal(
            "Intranet > IT > Help desk > Ticket 42",
            await portal.TrailAsync("https://it.example/helpdesk/42")
        );
    }
}
