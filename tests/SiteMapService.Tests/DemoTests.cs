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
