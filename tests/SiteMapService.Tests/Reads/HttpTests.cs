using System.IO.Compression;

namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class HttpTests(ServiceFixture fixture)
{
    [Fact]
    public async Task An_ETag_holds_until_the_reply_changes()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/a");
        var again = site.Anonymous.With(
            "If-None-Match",
            "\"other\", W/" + (await site.Anonymous.GetAsync("/breadcrumb?url=/a")).Header("ETag")
        );
        await site.AddAsync("b", "/b");
        var unchanged = await again.GetAsync("/breadcrumb?url=/a");
        Assert.Equal(
            (304, "", 3L, "public, max-age=0"),
            (unchanged.Status, unchanged.Text, unchanged.Version, unchanged.Header("Cache-Control"))
        );
        await site.WriteAsync("PATCH", "/nodes/root", new { title = "Start" });
        Assert.Equal(200, (await again.GetAsync("/breadcrumb?url=/a")).Status);
    }

    [Theory]
    [InlineData("/root")]
    [InlineData("/current?url=/nowhere")]
    public async Task Shared_caches_may_keep_anonymous_replies_only(string path)
    {
        var site = await fixture.NewSiteAsync(new { cacheSeconds = 60 });
        var (open, personal) = (await site.Anonymous.GetAsync(path), await site.Admin.GetAsync(path));
        Assert.Equal(
            ("public, max-age=60", "private, max-age=60"),
            (open.Header("Cache-Control"), personal.Header("Cache-Control"))
        );
        Assert.All(["Authorization", "X-Api-Key", "X-Viewer-Roles"], header =>
            Assert.Contains(header, open.Header("Vary"))
        );
        Assert.Equal("*", open.Header("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task Other_origins_may_read_with_a_token_but_not_write()
    {
        var shop = new Site(fixture.Service, "shop")
            .Anonymous.With("Origin", "https://front.example")
            .With("Access-Control-Request-Method", "GET");
        var preflight = (await shop.SendAsync("OPTIONS", "/page")).Ok();
        Assert.Contains("Authorization", preflight.Header("Access-Control-Allow-Headers"));
        Assert.Contains("ETag", (await shop.SendAsync("HEAD", "/root")).Ok().Header("Access-Control-Expose-Headers"));
        Assert.Null((await shop.SendAsync("OPTIONS", "/nodes/about")).Header("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task MinVersion_waits_for_a_commit_and_gives_up_with_503()
    {
        var site = await fixture.NewSiteAsync();
        (await site.Anonymous.GetAsync("/root?minVersion=2")).IsProblem(503, "version-not-reached", "version 1");
        var waiting = site.Anonymous.GetAsync("/root?minVersion=2");
        await site.WriteAsync("PATCH", "/nodes/root", new { title = "Second" });
        Assert.Equal("Second", (string?)(await waiting).Ok().Json["title"]);
    }

    [Fact]
    public async Task Absolute_links_come_from_the_base_url_and_never_from_the_host_header()
    {
        var site = await fixture.NewSiteAsync();
        var spoofed = site.Anonymous.With("Host", "evil.example");
        (await spoofed.GetAsync("/root?links=absolute")).IsProblem(409, "base-url-missing", "baseUrl");
        (await spoofed.GetAsync("/sitemap.xml")).IsProblem(409, "base-url-missing");
        Assert.Null((await spoofed.GetAsync("/page?url=/")).Ok().Json["jsonLd"]);
        await site.WriteAsync("PATCH", "", new { baseUrl = "https://shop.example/app/" });
        Assert.Equal(
            "https://shop.example/app/",
            (string?)(await spoofed.GetAsync("/root?links=absolute")).Json["url"]
        );
    }

    [Fact]
    public async Task Large_replies_are_compressed_under_a_weak_tag()
    {
        var shop = new Site(fixture.Service, "shop").Anonymous;
        var (plain, packed) = (
            await shop.GetAsync("/subtree?depth=3"),
            await shop.With("Accept-Encoding", "gzip").GetAsync("/subtree?depth=3")
        );
        using var unpacked = new StreamReader(
            new GZipStream(new MemoryStream(packed.Body), CompressionMode.Decompress)
        );
        Assert.Equal(
            (plain.Text, "W/" + plain.Header("ETag")),
            (await unpacked.ReadToEndAsync(), packed.Header("ETag"))
        );
        var unchanged = await shop.With("Accept-Encoding", "gzip")
            .With("If-None-Match", packed.Header("ETag")!)
            .GetAsync("/subtree?depth=3");
        Assert.Equal((304, packed.Header("ETag")), (unchanged.Status, unchanged.Header("ETag")));
        Assert.Null((await shop.With("Accept-Encoding", "gzip").GetAsync("/root")).Header("Content-Encoding"));
    }

    [Fact]
    public async Task Any_text_comes_back_as_it_was_stored()
    {
        const string Text = "\"</script>\\ \u0001\n é 😀";
        var site = await fixture.NewSiteAsync();
        await site.AddAsync(
            "a",
            fields: new
            {
                title = Text,
                description = Text,
                target = Text,
                attributes = new Dictionary<string, string> { [Text] = Text },
            }
        );
        await site.WriteAsync("POST", "/products", new { id = Text, name = Text });
        var reply = await site.Anonymous.GetAsync("/subtree?depth=2");
        var (node, product) = (reply.Json["children"]![0]!, reply.Json["children"]![1]!["children"]![0]!);
        Assert.All(
            [node["title"], node["description"], node["target"], node["attributes"]![Text], product["title"]],
            value => Assert.Equal(Text, (string?)value)
        );
        Assert.Equal("product:" + Text, (string?)product["key"]);
        Assert.DoesNotContain("<", reply.Text);
    }

    [Fact]
    public async Task A_page_holds_what_the_single_routes_give_and_structured_data()
    {
        var site = await fixture.NewSiteAsync(new { baseUrl = "https://shop.example" });
        await site.AddAsync("heading", fields: new { kind = "heading" });
        await site.AddAsync("a", "/a", "heading");
        const string Query = "?url=%2Fa%3Flang%3Dde&preserve=lang";
        var page = await site.ReadAsync("/page" + Query + "&menus=top,side");
        Assert.Equal((await site.ReadAsync("/current" + Query)).ToJsonString(), page["current"]!.ToJsonString());
        Assert.Equal(
            (await site.ReadAsync("/breadcrumb" + Query))["items"]!.ToJsonString(),
            page["breadcrumb"]!.ToJsonString()
        );
        Assert.Equal(
            (await site.ReadAsync("/menu" + Query + "&name=side")).ToJsonString(),
            page["menus"]!["side"]!.ToJsonString()
        );
        var list = page["jsonLd"]!["itemListElement"];
        Assert.Equal(
            ("1 2", "https://shop.example/ https://shop.example/a"),
            (Site.Outline(list, "position"), Site.Outline(list, "item"))
        );
        Assert.Equal(
            "Home heading",
            Site.Outline((await site.ReadAsync("/page?key=heading"))["jsonLd"]!["itemListElement"], "name")
        );
    }
}
