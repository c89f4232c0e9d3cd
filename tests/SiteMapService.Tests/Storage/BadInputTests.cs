namespace SiteMapService.Tests.Storage;

[Collection(nameof(SharedService))]
public class BadInputTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "role": ["Staff"]}""", "invalid-json", "'role'")]
    [InlineData("PATCH", "/nodes/root", """{"role": null}""", "invalid-json", "roles")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "roles": "Staff"}""", "invalid-json", "an array")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "roles": [null]}""", "invalid-json", "roles")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "roles": [], "roles": ["a"]}""", "invalid-json", "roles")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "kind": "folder"}""", "invalid-json", "heading")]
    [InlineData("PUT", "/nodes/x", """{"title": "\ud800"}""", "invalid-json", "Unicode")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "position": 1.5}""", "invalid-json", "1.5")]
    [InlineData("PUT", "/nodes/x", "[]", "invalid-json", "an object")]
    [InlineData("PUT", "/nodes/x", "", "invalid-json", "empty")]
    [InlineData("PUT", "/nodes/x", """{"url": "/x"}""", "invalid-value", "title")]
    [InlineData("PUT", "/nodes/x", """{"title": "a\u0000"}""", "invalid-value", "NUL")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "url": "vbscript:x"}""", "invalid-value", "mailto")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "key": "y"}""", "invalid-value", "'y'")]
    [InlineData("PUT", "/nodes/a:b", """{"title": "x"}""", "invalid-value", "'a:b'")]
    [InlineData("PUT", "/nodes/x", """{"title": "x", "parentKey": "product:1"}""", "invalid-value", "product:1")]
    [InlineData("PUT", "/nodes/x?force=true", """{"title": "x"}""", "invalid-option", "'force'")]
    [InlineData("PUT", "/products/1", """{"name": "x", "categoryId": "none"}""", "invalid-value", "'none'")]
    [InlineData("PUT", "/products/1", """{"name": "x", "alsoIn": ["none"]}""", "invalid-value", "'none'")]
    [InlineData("POST", "/products", """{"name": "x"}""", "invalid-value", "id")]
    [InlineData("PATCH", "", """{"baseUrl": "shop.example"}""", "invalid-value", "https://")]
    [InlineData("PATCH", "", """{"catalog": {"productUrl": "/p/{sku}"}}""", "invalid-value", "{slug}")]
    [InlineData("PATCH", "", """{"catalog": {"productUrl": "https://{id}.example/"}}""", "invalid-value", "host")]
    [InlineData("PATCH", "", """{"menus": {"top": {"startKey": "a"}}}""", "invalid-value", "one start")]
    [InlineData("POST", "/redirects", """{"from": "/a"}""", "invalid-value", "toKey")]
    [InlineData("POST", "/redirects", """{"from": "/a", "toKey": "none"}""", "invalid-value", "'none'")]
    [InlineData("POST", "/redirects", """{"from": "/{*rest}/a", "status": 410}""", "invalid-value", "last segment")]
    [InlineData(
        "POST",
        "/batch",
        """{"operations": [{"method": "GET", "path": "/nodes"}]}""",
        "invalid-option",
        "operations[0]"
    )]
    [InlineData(
        "POST",
        "/batch",
        """{"operations": [{"method": "PUT", "path": "/nodes/x"}]}""",
        "invalid-json",
        "an object"
    )]
    [InlineData("GET", "/breadcrumb", null, "invalid-option", "url or key")]
    [InlineData("GET", "/breadcrumb?url=/&key=root", null, "invalid-option", "url, key")]
    [InlineData("GET", "/breadcrumb?url=/a?x=1&y=2", null, "invalid-option", "percent-encode")]
    [InlineData("GET", "/subtree?limit=10001", null, "invalid-option", "10000")]
    [InlineData("GET", "/subtree?depth=1&depth=2", null, "invalid-option", "twice")]
    [InlineData("GET", "/menu?name=nope", null, "invalid-option", "footer, side, top")]
    [InlineData("GET", "/page?url=/&menus=top,nope", null, "invalid-option", "footer, side, top")]
    [InlineData("GET", "/menu?exclude=folder", null, "invalid-option", "page, area, heading")]
    [InlineData("GET", "/menu?start=area&startKey=a", null, "invalid-option", "startUrl")]
    [InlineData("GET", "/menu?exclude=page&include=page", null, "invalid-option", "both")]
    [InlineData("GET", "/search?q=", null, "invalid-option", "q")]
    public async Task Bad_input_is_named_and_changes_nothing(
        string method,
        string path,
        string? body,
        string code,
        string word
    )
    {
        var site = await fixture.NewSiteAsync();
        (await site.Admin.SendAsync(method, path, body)).IsProblem(400, code, word);
        Assert.Equal(1, (await site.Admin.GetAsync("")).Version);
    }

    [Fact]
    public async Task Unknown_routes_and_methods_get_problems_too()
    {
        (await fixture.Service.Anonymous.GetAsync("/api/v2")).IsProblem(404, "not-found", "/swagger");
        (await fixture.Service.Admin.SendAsync("DELETE", "/api/v1/sites/shop/root")).IsProblem(
            405,
            "method-not-allowed",
            "GET"
        );
        (await fixture.Service.Admin.SendAsync("PUT", "/api/v1/sites/Shop", "{}")).IsProblem(
            400,
            "invalid-value",
            "a-z"
        );
    }

    [Fact]
    public async Task Mutations_of_options_and_bodies_end_in_a_result_or_a_named_error()
    {
        (string Method, string Path, string? Body)[] samples =
        [
            ("GET", "/page?url=/a?x=1&menus=top,side&preserve=x&fallback=ancestor", null),
            ("GET", "/menu?key=a&startOffset=-1&depth=2&exclude=link&limit=5", null),
            ("GET", "/subtree?key=category:c&offset=1&depth=2", null),
            ("GET", "/search?q=a&via=a", null),
            ("GET", "/explain?url=/a&item=a&name=top", null),
            ("GET", "/sitemap.xml?part=1", null),
            ("GET", "/redirects?after=a&limit=9", null),
            ("PUT", "/nodes/a", """{"title":"A","url":"/a/{id}","roles":["*"],"attributes":{"x":"y"},"position":1}"""),
            ("PUT", "/nodes/m", """{"kind":"mount","mount":{"site":"hr","key":"root","depth":1}}"""),
            ("PUT", "/categories/c", """{"name":"C","slug":"c","hiddenIn":["top"]}"""),
            ("PUT", "/products/p", """{"name":"P","categoryId":"c","alsoIn":["c"]}"""),
            ("POST", "/redirects", """{"from":"/old/{*rest}","toUrl":"/a/{rest}","status":302}"""),
            ("POST", "/nodes/a/move", """{"parentKey":"root","before":"m"}"""),
            (
                "PATCH",
                "",
                """{"baseUrl":"https://a.example/b","aliases":["c"],"catalog":{"productUrl":"/{path}/{slug}"},"menus":{"top":{"depth":1}}}"""
            ),
            (
                "POST",
                "/batch",
                """{"operations":[{"method":"PATCH","path":"/nodes/a","body":{"title":"B"},"ifMatch":"*"}]}"""
            ),
        ];
        var site = await fixture.NewSiteAsync();
        foreach (var seed in Fuzz.Seeds(1_500))
        {
            var random = new Random(seed);
            var (method, path, body) = random.Pick(samples);
            if (body is null)
            {
                var parts = path.Split('?', 2);
                path =
                    $"{parts[0]}?{Uri.EscapeDataString(random.Mutate(parts[1])).Replace("%26", "&").Replace("%3D", "=")}";
            }

            var reply = await site.Admin.SendAsync(method, path, body is null ? null : random.Mutate(body));
            Assert.True(
                reply.Status < 300 || (reply.Status < 500 && reply.Json["code"] is not null),
                $"seed {seed}: {reply.Status} {reply.Text}"
            );
        }
    }

    [Fact]
    public async Task Half_a_surrogate_pair_in_a_batch_is_refused()
    {
        var site = await fixture.NewSiteAsync();
        var reply = await site.Admin.SendAsync(
            "POST",
            "/batch",
            """{"operations": [{"method": "PUT", "path": "/nodes/a", "body": {"title": "\ud800"}}]}"""
        );
        reply.IsProblem(400, "invalid-json", "surrogate");
    }
}
