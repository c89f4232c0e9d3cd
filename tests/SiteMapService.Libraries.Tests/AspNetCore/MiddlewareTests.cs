using System.Xml.Linq;

namespace SiteMapService.Libraries.Tests;

public class MiddlewareTests(ServiceFixture fixture) : WebAppTest(fixture)
{
    [Fact]
    public async Task Redirects_are_answered_whether_or_not_the_application_has_the_page()
    {
        await Site.WriteAsync("PATCH", "/nodes/faq", new { url = "~/questions/é" });
        await Site.WriteAsync(
            "POST",
            "/redirects",
            new
            {
                from = "/sale.pdf",
                toUrl = "https://bücher.example/sale",
                status = 302,
                keepQuery = true,
            }
        );
        var app = await StartAsync();
        foreach (var method in new[] { "GET", "HEAD" })
        {
            var (moved, sale) = (
                await app.SendAsync(method, "/help/faq"),
                await app.SendAsync(method, "/sale.pdf?a=1")
            );
            Assert.Equal(
                (301, "/questions/%C3%A9", "private, no-cache"),
                (moved.Status, moved.Header("Location"), moved.Header("Cache-Control"))
            );
            Assert.Equal((302, "https://xn--bcher-kva.example/sale?a=1"), (sale.Status, sale.Header("Location")));
        }

        Assert.Null((await app.SendAsync("POST", "/sale.pdf")).Header("Location"));
    }

    [Fact]
    public async Task The_error_page_of_a_410_has_the_navigation_of_the_URL_that_was_asked_for()
    {
        await Site.AddAsync("shop", "~/shop");
        await Site.WriteAsync("POST", "/redirects", new { from = "/help/old", status = 410 });
        var app = await StartAsync();
        var (gone, missing) = (await app.GetAsync("/help/old"), await app.GetAsync("/shop/nothing"));
        Assert.Equal((410, "Sorry"), (gone.Status, gone.Html().Texts("h1")));
        Assert.Equal((404, "Home|shop"), (missing.Status, missing.Html().Links("sitemap-breadcrumb")));
    }

    [Fact]
    public async Task A_redirect_to_a_hidden_page_is_only_for_those_who_see_it()
    {
        await Site.WriteAsync("POST", "/redirects", new { from = "/intern", toKey = "staff" });
        var app = await StartAsync();
        Assert.Equal(
            (301, 404),
            ((await app.With("Role", "Staff").GetAsync("/intern")).Status, (await app.GetAsync("/intern")).Status)
        );
    }

    [Theory]
    [InlineData("BeforePage", 301, 301)]
    [InlineData("AfterNotFound", 200, 301)]
    [InlineData("Off", 200, 404)]
    public async Task A_setting_says_when_redirects_are_looked_for(string mode, int ofPage, int ofMissing)
    {
        await Site.WriteAsync("POST", "/redirects", new { from = "/api/ping", toKey = "help" });
        await Site.WriteAsync("POST", "/redirects", new { from = "/missing", toKey = "help" });
        var app = (await StartAsync([$"Redirects={mode}"])).With("Accept", "text/html");
        Assert.Equal(ofPage, (await app.GetAsync("/api/ping")).Status);
        Assert.Equal(ofPage == 200, Relay.TakeCalls().Length == 0);
        Assert.Equal(ofMissing, (await app.GetAsync("/missing")).Status);
    }

    [Fact]
    public async Task The_site_map_of_one_language_is_passed_on()
    {
        await Site.AddGermanAsync();
        var german = Locations(await (await StartAsync()).GetAsync("/sitemap.xml?lang=de"));
        Assert.Contains("https://www.example/de/hilfe", german);
        Assert.DoesNotContain("https://www.example/help", german);
    }

    [Fact]
    public async Task What_is_no_page_causes_no_call()
    {
        (await (await StartAsync()).GetAsync("/api/ping")).Ok();
        Assert.Empty(Relay.TakeCalls());
    }

    [Fact]
    public async Task The_site_map_is_that_of_an_anonymous_visitor_and_a_503_in_an_outage()
    {
        var app = (await StartAsync()).With("Role", "Staff");
        var reply = (await app.GetAsync("/sitemap.xml?utm_source=x")).Ok();
        Assert.Equal(
            ["https://www.example/", "https://www.example/help", "https://www.example/help/faq"],
            Locations(reply)
        );
        Assert.Equal("application/xml; charset=utf-8", reply.Header("Content-Type"));
        Assert.Equal(304, (await app.With("If-None-Match", reply.Header("ETag")!).GetAsync("/sitemap.xml")).Status);
        Assert.Equal(
            (404, 404),
            ((await app.GetAsync("/sitemap.xml?part=2")).Status, (await app.GetAsync("/sitemap.xml?part=x")).Status)
        );
        Relay.Fault = Relay.Failure("cut");
        Assert.Equal(503, (await app.GetAsync("/sitemap.xml")).Status);
    }

    [Fact]
    public async Task The_parts_of_a_large_site_map_are_served_where_its_index_says()
    {
        await Fixture.SqlAsync(
            $"""
            INSERT INTO sitemap.products (site, id, name)
            SELECT '{Site.Name}', n::text, 'p' FROM generate_series(1, 50000) n
            """
        );
        var app = await StartAsync([$"Address={Fixture.Service.Url}"]);
        await Eventually.EqualAsync("https://www.example/sitemap.xml?part=2", async () =>
            Locations(await app.GetAsync("/sitemap.xml"))[^1]
        );
        Assert.Equal(3, Locations(await app.GetAsync("/sitemap.xml?part=2")).Length);
    }

    private static string[] Locations(Reply reply) =>
        [
            .. XDocument
                .Parse(reply.Text)
                .Descendants()
                .Where(element => element.Name.LocalName == "loc")
                .Select(element => element.Value),
        ];
}
