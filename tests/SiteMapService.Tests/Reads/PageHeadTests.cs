using System.Xml.Linq;

namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class PageHeadTests(ServiceFixture fixture)
{
    private static readonly object InThreeLanguages = new
    {
        language = "en",
        languages = new object[]
        {
            new { tag = "ar", baseUrl = "https://shop.example/ar" },
            new
            {
                tag = "de",
                baseUrl = "https://shop.example.de",
                missing = "hide",
            },
        },
    };

    [Fact]
    public async Task A_page_has_its_canonical_url_its_robots_tag_and_its_short_title()
    {
        var site = await fixture.NewShopAsync();
        await site.PatchAsync("/categories/1", new { noindex = true, menuTitle = "T<" });
        await site.PatchAsync("/nodes/about", new { lastModified = "2020-02-03T05:05:06+01:00" });
        await site.AddAsync("shortcut", "~/tea", fields: new { kind = "link" });

        var page = await site.ReadAsync("/page", new { url = "/TEA/?utm=1#top", preserve = "utm" });
        var parts = await site.ReadAsync("/page", new { url = "/tea", format = "parts" });
        var xml = (await site.Anonymous.GetAsync("/sitemap.xml")).Ok().Text;

        Assert.Equal(("https://shop.example/tea", true), ((string?)page["canonical"], (bool?)page["noindex"]));
        Assert.Equal(
            ("Tea", "T<"),
            ((string?)page["breadcrumb"]![1]!["title"], (string?)page["breadcrumb"]![1]!["menuTitle"])
        );
        Assert.Equal(
            """<link rel="canonical" href="https://shop.example/tea"><meta name="robots" content="noindex">""",
            (string?)parts["head"]
        );
        Assert.Contains(">T&lt;</a>", (string?)parts["breadcrumb"]);
        Assert.Contains("<loc>https://shop.example/about</loc><lastmod>2020-02-03T04:05:06Z<", xml);
        Assert.Equal(["/", "/about", "/gifts", "/tea/sencha"], Listed(xml));
        Assert.Null((await site.ReadAsync("/page", new { url = "/tea/x", fallback = "ancestor" }))["canonical"]);
    }

    [Fact]
    public async Task Replies_and_markup_say_their_language_and_that_of_each_foreign_title()
    {
        var site = await fixture.NewShopAsync(InThreeLanguages);
        await site.PatchAsync("/categories/1", new { translations = new { ar = new { name = "شاي", slug = "shay" } } });

        var reply = await site.Anonymous.GetAsync("/page", new { url = "/ar/shay/sencha" });
        var parts = await site.ReadAsync("/page", new { url = "/ar/shay", format = "parts" });

        Assert.Equal("ar", reply.Header("Content-Language"));
        Assert.Equal(["en", null, "en"], reply.Json["breadcrumb"]!.AsArray().Select(item => (string?)item!["lang"]));
        Assert.Contains("""aria-label="Breadcrumb" lang="ar" dir="rtl">""", (string?)parts["breadcrumb"]);
        Assert.Contains("""lang="en" dir="ltr">Home</a>""", (string?)parts["breadcrumb"]);
        Assert.Contains(
            """href="https://shop.example/ar/shay" hreflang="ar" lang="ar" dir="rtl" aria-current="true">""",
            (string?)parts["languages"]
        );
        Assert.Contains(
            """<link rel="alternate" hreflang="x-default" href="https://shop.example/tea">""",
            (string?)parts["head"]
        );
    }

    [Fact]
    public async Task The_site_map_lists_the_languages_of_one_host_with_their_alternates()
    {
        var site = await fixture.NewShopAsync(InThreeLanguages);
        await site.PatchAsync(
            "/nodes/about",
            new { translations = new { de = new { title = "Wir", url = "~/wir" }, ar = new { hidden = true } } }
        );

        var xml = (await site.Anonymous.GetAsync("/sitemap.xml")).Ok().Text;
        var german = (await site.Anonymous.GetAsync("/sitemap.xml?lang=de")).Ok().Text;

        Assert.Equal(
            ["/", "/about", "/gifts", "/tea", "/tea/sencha", "/ar/", "/ar/gifts", "/ar/tea", "/ar/tea/sencha"],
            Listed(xml)
        );
        Assert.Equal([".de/", ".de/wir"], Listed(german));
        Assert.Equal(
            ["en https://shop.example/about", "de https://shop.example.de/wir", "x-default https://shop.example/about"],
            XDocument
                .Parse(german)
                .Descendants(XName.Get("link", "http://www.w3.org/1999/xhtml"))
                .Select(link => $"{link.Attribute("hreflang")!.Value} {link.Attribute("href")!.Value}")
        );
    }

    [Fact]
    public async Task Previews_need_an_editor_key_and_no_lifetime_reaches_past_a_publish_time_of_a_mounted_site()
    {
        var (portal, shop) = (await fixture.NewSiteAsync(new { cacheSeconds = 86_400 }), await fixture.NewShopAsync());
        await portal.AddAsync("shop", fields: new { kind = "mount", mount = new { site = shop.Name } });
        var soon = DateTimeOffset.UtcNow.AddHours(1);
        await shop.PatchAsync("/categories/1", new { visibleFrom = soon });
        await shop.PatchAsync("/nodes/about", new { draft = true });

        async Task<string> MenuAsync(object query) =>
            Site.Outline((await shop.Admin.GetAsync("/menu", query)).Ok().Json["items"]);
        var lifetime = (await portal.Anonymous.GetAsync("/menu")).Header("Cache-Control")!.Split('=')[1];

        Assert.InRange(int.Parse(lifetime), 3_000, 3_599);
        Assert.Equal("category:2", await MenuAsync(new { }));
        Assert.Equal("about category:2", await MenuAsync(new { drafts = true }));
        Assert.Equal("category:2 category:1", await MenuAsync(new { at = soon.AddSeconds(1).ToString("O") }));
        Assert.Equal("about category:2 category:1", await MenuAsync(new { view = "all" }));
        Assert.Equal("private, max-age=0", (await portal.Admin.GetAsync("/menu?drafts=true")).Header("Cache-Control"));
        (await shop.Anonymous.GetAsync("/menu?drafts=true")).IsProblem(401, "unauthorized");
        (await shop.Admin.GetAsync("/menu?at=2030-01-01T00:00:00")).IsProblem(400, "invalid-option", "offset");
    }

    [Fact]
    public async Task The_audit_is_paged_and_filtered_and_needs_an_editor_key()
    {
        var site = await fixture.NewShopAsync();
        await site.WriteAsync("PUT", "/products/8", new { name = "SENCHA!", categoryId = "1" });
        await site.WriteAsync("PUT", "/redirects/slash", new { from = "/gifts", toUrl = "/gifts/" });

        var first = (await site.Admin.GetAsync("/audit", new { limit = 2 })).Ok().Json;
        var second = (await site.Admin.GetAsync("/audit", new { limit = 2, after = (string)first["next"]! })).Ok().Json;
        var filtered = (await site.Admin.GetAsync("/audit", new { code = "url-clash", key = "product:8" })).Ok().Json;

        Assert.Equal(
            ("slash product:7", "product:8", "product:8"),
            (Site.Outline(first["items"]), Site.Outline(second["items"]), Site.Outline(filtered["items"]))
        );
        Assert.Null(second["next"]);
        (await site.Anonymous.GetAsync("/audit")).IsProblem(401, "unauthorized");

        await site.WriteAsync("DELETE", "/products/8");
        Assert.Equal("slash", Site.Outline((await site.Admin.GetAsync("/audit")).Json["items"]));
    }

    private static IEnumerable<string> Listed(string xml) =>
        XDocument
            .Parse(xml)
            .Descendants()
            .Where(element => element.Name.LocalName == "loc")
            .Select(loc => loc.Value["https://shop.example".Length..]);
}
