using System.Text.Json.Nodes;

namespace SiteMapService.Libraries.Tests;

public class TagHelperTests(ServiceFixture fixture) : WebAppTest(fixture)
{
    [Fact]
    public async Task One_call_serves_the_middleware_and_every_element()
    {
        var page = await (await StartAsync()).PageAsync("/help/faq");
        Assert.Equal(["page 200"], Relay.TakeCalls());
        Assert.Equal("Home|help|faq", page.Links("sitemap-breadcrumb[separator='»'] > nav"));
        Assert.Equal("help|faq", page.Links("body > sitemap-menu[orientation=vertical]"));
        Assert.Equal("faq", page.Texts("body > sitemap-tree [aria-current=page]"));
        Assert.Equal("Home|help", page.Links("body > sitemap-footer"));
        Assert.NotNull(page.QuerySelector("sitemap-breadcrumb > template"));
        Assert.Equal(
            "https://www.example/help/faq",
            (string?)
                JsonNode.Parse(page.Texts("head > script[type='application/ld+json']"))!["itemListElement"]![2]!["item"]
        );
    }

    [Fact]
    public async Task Each_user_gets_the_navigation_of_their_roles()
    {
        var app = await StartAsync();
        Assert.Equal("Home|help|staff", (await app.With("Role", "Staff").PageAsync("/help")).Links("sitemap-footer"));
        Assert.Equal("Home|help", (await app.PageAsync("/help")).Links("sitemap-footer"));
        Assert.Equal(
            "Home|help",
            (await (await StartAsync(["ApiKey="])).With("Role", "Staff").PageAsync("/help")).Links("sitemap-footer")
        );
        var chosen = await StartAsync(configure: options => options.Viewer = _ => new(Viewer.WithRoles("Staff")));
        Assert.Equal("Home|help|staff", (await chosen.PageAsync("/help")).Links("sitemap-footer"));
    }

    [Fact]
    public async Task A_page_renders_while_the_service_is_down()
    {
        var app = await StartAsync();
        await app.PageAsync("/help/faq");
        var stylesheet = (await app.GetAsync("/_sitemap/assets/sitemap.css")).Ok().Text;
        Relay.Fault = Relay.Failure("cut");
        Assert.Equal("Home|help|faq", (await app.PageAsync("/help/faq")).Links("sitemap-breadcrumb"));
        Assert.Equal(stylesheet, (await app.GetAsync("/_sitemap/assets/sitemap.css")).Text);
        var unseen = await app.With("Role", "Staff").PageAsync("/help");
        Assert.Equal(4, unseen.QuerySelectorAll("body > :empty, sitemap-breadcrumb:not(:has(nav))").Length);
    }

    [Fact]
    public async Task The_head_and_the_switcher_are_those_of_the_URLs_language()
    {
        await Site.AddGermanAsync();
        await Site.WriteAsync("PATCH", "/nodes/help", new { noindex = true });
        var page = await (await StartAsync()).PageAsync("/de/hilfe?x=1");
        Assert.Equal(["page 200"], Relay.TakeCalls());
        Assert.NotNull(page.QuerySelector("html[lang=de][dir=ltr]:not([sitemap-lang])"));
        Assert.NotNull(page.QuerySelector("head > link[rel=canonical][href='https://www.example/de/hilfe']"));
        Assert.NotNull(page.QuerySelector("head > meta[name=robots][content=noindex]"));
        Assert.NotNull(page.QuerySelector("head > link[hreflang=en][href='https://www.example/help']"));
        Assert.Equal("English|Deutsch", page.Links("sitemap-languages > nav[aria-label=Sprache]"));
    }

    [Fact]
    public async Task By_a_setting_the_language_is_that_of_the_UI_culture()
    {
        await Site.AddGermanAsync();
        var usual = (await StartAsync()).With("Accept-Language", "de-AT");
        var cultured = (await StartAsync(["UseUICulture=true"])).With("Accept-Language", "de-AT");
        Assert.Equal("Home|help", (await usual.PageAsync("/help")).Links("sitemap-breadcrumb"));
        Assert.Equal("Home|Hilfe", (await cultured.PageAsync("/help")).Links("sitemap-breadcrumb[lang=de-AT]"));
    }

    [Fact]
    public async Task A_menu_of_the_sites_own_joins_the_one_call()
    {
        await Site.WriteAsync("PATCH", "", """{"menus": {"near": {"start": "current"}}}""");
        var app = await StartAsync();
        Assert.Equal("faq", (await app.PageAsync("/help?menu=near")).Links("aside"));
        Assert.Equal(["page 200", "menu 200"], Relay.TakeCalls());
        Assert.Equal("faq", (await app.PageAsync("/help?menu=near")).Links("aside"));
        Assert.Equal(["page 200"], Relay.TakeCalls());
    }

    [Fact]
    public async Task A_menu_that_the_site_lacks_takes_no_other_with_it()
    {
        await Site.WriteAsync("PATCH", "", """{"menus": {"footer": null}}""");
        var app = await StartAsync();
        for (var visit = 0; visit < 2; visit++)
        {
            Relay.TakeCalls();
            var page = await app.PageAsync("/help/faq");
            Assert.Equal(
                ("help|faq", "Home|help|faq", ""),
                (page.Links("sitemap-menu"), page.Links("sitemap-breadcrumb"), page.Links("sitemap-footer"))
            );
        }

        Assert.Equal(["page 200", "menu 400"], Relay.TakeCalls());
    }

    [Fact]
    public async Task Attributes_mean_what_they_mean_to_the_components()
    {
        await Site.AddAsync("found", "/find?a=1&b=%3C2%3E");
        var app = await StartAsync();
        var page = await app.PageAsync("/special");
        Assert.Equal(
            ["Home|Tea|Green tea|Sencha", "Home|found", "help|faq", ""],
            new[] { "#by-key", "#by-url", "#own", "#bad" }.Select(selector => page.Links(selector))
        );
        Assert.Equal("/find?a=1&b=<2>", page.GetElementById("by-url")!.GetAttribute("url"));
        Assert.Empty(page.QuerySelectorAll("[hidden]"));
        Assert.Equal(
            "empty",
            (await app.With("Role", "Staff").PageAsync("/special")).QuerySelectorAll("[hidden]").Single().Id
        );
    }

    [Fact]
    public async Task Titles_stay_text()
    {
        const string title = "</script><img src=x> & \"so\"";
        await Site.WriteAsync("PATCH", "/nodes/faq", new { title });
        var page = await (await StartAsync()).PageAsync("/help/faq");
        Assert.Equal($"Home|help|{title}", page.Links("sitemap-breadcrumb"));
        Assert.Empty(page.Images);
    }

    [Fact]
    public async Task Defaults_and_a_path_base_reach_the_service_and_the_script()
    {
        await Site.WriteAsync("PATCH", "", new { baseUrl = "https://www.example/app" });
        var app = await StartAsync(["Preserve=lang", "Fallback=ancestor", "PublicAddress=/nav"]);
        var page = await app.PageAsync("/app/help/unlisted?lang=de&x=1");
        Assert.Equal(["page 200"], Relay.TakeCalls());
        Assert.Equal(
            "/app/help?lang=de",
            page.QuerySelector("sitemap-breadcrumb[preserve=lang][fallback=ancestor] [aria-current]")!
                .GetAttribute("href")
        );
        var script = page.QuerySelector($"script[defer][nonce=n0][data-service='/nav'][data-site={Site.Name}]")!
            .GetAttribute("src")!;
        Assert.Equal("/app/_sitemap/assets/sitemap.css", page.QuerySelector("link[nonce=n0]")!.GetAttribute("href"));
        var reply = await app.GetAsync(script);
        Assert.Equal((await Fixture.Service.Anonymous.GetAsync("/assets/sitemap.js")).Text, reply.Text);
        Assert.Equal(304, (await app.With("If-None-Match", reply.Header("ETag")!).GetAsync(script)).Status);
    }
}
