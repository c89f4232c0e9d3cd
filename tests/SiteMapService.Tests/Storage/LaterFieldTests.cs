using Npgsql;
using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.Storage;

/// <summary>The rules of the fields for links, languages and times.</summary>
[Collection(nameof(SharedService))]
public class LaterFieldTests(ServiceFixture fixture)
{
    private static readonly object Bilingual = new { language = "en", languages = new[] { new { tag = "de" } } };

    [Theory]
    [InlineData("""{"kind": "link", "toKey": "nothing"}""", "names no item")]
    [InlineData("""{"kind": "link", "toKey": "product:none"}""", "names no item")]
    [InlineData("""{"kind": "link", "toKey": "page/below"}""", "names no item")]
    [InlineData("""{"kind": "link", "toKey": "link"}""", "another link")]
    [InlineData("""{"kind": "link", "toKey": "new"}""", "itself")]
    [InlineData("""{"kind": "link", "toKey": "order"}""", "a pattern")]
    [InlineData("""{"kind": "link", "toKey": "page", "url": "/x"}""", "either toKey or url")]
    [InlineData("""{"title": "T", "toKey": "page"}""", "kind 'link'")]
    [InlineData("""{"title": "T", "childDepth": 1}""", "kind 'link'")]
    [InlineData("""{"kind": "link", "toKey": "page", "childDepth": 65}""", "from 0 to 64")]
    [InlineData("""{"title": "T", "visibleFrom": "2030-01-01T00:00:00"}""", "offset")]
    [InlineData("""{"title": "T", "visibleUntil": "2030-01-01"}""", "offset")]
    [InlineData("""{"title": "T", "translations": {"fr": {"title": "T"}}}""", "not among the site's languages")]
    [InlineData("""{"title": "T", "translations": {"de": {"name": "T"}}}""", "have no name")]
    [InlineData("""{"title": "T", "translations": {"de": {"url": "javascript:0"}}}""", "translations.de.url")]
    [InlineData("""{"title": "T", "translations": {"de": {"title": "A"}, "DE": {"title": "B"}}}""", "twice")]
    public async Task A_bad_node_is_refused(string node, string cause)
    {
        var site = await fixture.NewSiteAsync(Bilingual);
        await site.AddAsync("page", "/page");
        await site.AddAsync("order", "/orders/{id}");
        await site.WriteAsync("PUT", "/nodes/link", new { kind = "link", toKey = "page" });

        var reply = await site.Admin.SendAsync("PUT", "/nodes/new", node);

        Assert.Equal(400, reply.Status);
        Assert.Contains(cause, (string?)reply.Json["detail"]);
    }

    [Theory]
    [InlineData("""{"language": null, "languages": [{"tag": "de"}]}""", "Set language first")]
    [InlineData("""{"languages": [{"tag": "de"}, {"tag": "DE"}]}""", "already")]
    [InlineData("""{"languages": [{"tag": "en"}]}""", "already")]
    [InlineData("""{"languages": [{"title": "German"}]}""", "no language tag")]
    [InlineData("""{"languages": [{"tag": "de", "fallback": "fr"}]}""", "no language of the site")]
    [InlineData("""{"languages": [{"tag": "de", "fallback": "fr"}, {"tag": "fr", "fallback": "de"}]}""", "loop")]
    [InlineData("""{"languages": [{"tag": "de", "baseUrl": "/de"}]}""", "languages[0].baseUrl")]
    [InlineData("""{"languages": [{"tag": "de", "productUrl": "~/{price}"}]}""", "unknown placeholder")]
    public async Task Bad_languages_are_refused(string patch, string cause)
    {
        var site = await fixture.NewSiteAsync(new { language = "en" });

        (await site.Admin.SendAsync("PATCH", "", patch)).IsProblem(400, "invalid-value", cause);
    }

    [Fact]
    public async Task A_site_has_at_most_50_languages()
    {
        var site = await fixture.NewSiteAsync(new { language = "en" });
        var languages = Enumerable.Range(0, 51).Select(index => new { tag = $"de-x{index}" }).ToArray();

        (await site.Admin.SendAsync("PATCH", "", new { languages })).IsProblem(400, "invalid-value", "limit is 50");
        await site.WriteAsync("PATCH", "", new { languages = languages[1..] });
    }

    [Fact]
    public async Task A_link_outlives_its_target_and_an_import_only_warns()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("page", "/page");
        await site.WriteAsync("PUT", "/nodes/link", new { kind = "link", toKey = "page" });
        await site.WriteAsync("DELETE", "/nodes/page");
        await site.WriteAsync("PATCH", "/nodes/link", new { title = "Soon" });

        var copy = await fixture.NewSiteAsync();
        var imported = await copy.WriteAsync("POST", "/import", (await site.Admin.GetAsync("/export")).Body);

        Assert.Equal("dangling-link", (string?)Assert.Single(imported.Json["warnings"]!.AsArray())!["code"]);
        Assert.Equal("\"page\"", await copy.FieldAsync("/nodes/link", "toKey"));
    }

    [Fact]
    public async Task A_mounted_target_counts_only_if_the_key_sees_it()
    {
        var site = await fixture.NewSiteAsync();
        var other = await fixture.NewSiteAsync();
        await other.AddAsync("open", "/open");
        await other.AddAsync("secret", "/secret", fields: new { roles = new[] { "Staff" } });
        await site.WriteAsync("PUT", "/nodes/m", new { kind = "mount", mount = new { site = other.Name } });
        var key = await fixture.Service.Admin.SendAsync(
            "POST",
            "/api/v1/keys",
            new { role = "editor", sites = new[] { site.Name } }
        );
        var editor = site.Anonymous.With("X-Api-Key", (string)key.Ok().Json["key"]!);
        async Task<int> LinkAsync(Api api, string toKey) =>
            (await api.SendAsync("POST", "/nodes", new { kind = "link", toKey })).Status;

        Assert.Equal(201, await LinkAsync(editor, "m/open"));
        Assert.Equal(400, await LinkAsync(editor, "m/secret"));
        Assert.Equal(201, await LinkAsync(site.Admin, "m/secret"));
        Assert.Equal(400, await LinkAsync(site.Admin, "m/nothing"));
    }

    [Theory]
    [InlineData("m/inside", 200)]
    [InlineData("m/outside", 400)]
    public async Task A_link_may_point_into_a_mount_of_the_same_batch(string toKey, int status)
    {
        var site = await fixture.NewSiteAsync();
        var other = await fixture.NewSiteAsync();
        await other.AddAsync("top", "/top");
        await other.AddAsync("inside", "/inside", "top");
        await other.AddAsync("outside", "/outside");
        object[] operations =
        [
            new
            {
                method = "PUT",
                path = "/nodes/m",
                body = new { kind = "mount", mount = new { site = other.Name, key = "top" } },
            },
            new
            {
                method = "PUT",
                path = "/nodes/link",
                body = new { kind = "link", toKey },
            },
        ];

        Assert.Equal(status, (await site.Admin.SendAsync("POST", "/batch", new { operations })).Status);
    }

    [Theory]
    [InlineData("""{"draft": true}""")]
    [InlineData("""{"importedState": "draft"}""")]
    [InlineData("""{"visibleFrom": "2999-01-01T00:00:00Z"}""")]
    [InlineData("""{"visibleUntil": "2000-01-01T00:00:00Z"}""")]
    public async Task Deleting_a_category_publishes_none_of_its_products(string restriction)
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/1", new { name = "Soon" });
        await site.WriteAsync("PUT", "/products/7", new { name = "Sencha", categoryId = "1" });
        await site.WriteAsync("PATCH", "/categories/1", restriction);

        (await site.Admin.SendAsync("DELETE", "/categories/1?cascade=true")).IsProblem(409, "would-lift-restriction");

        await site.WriteAsync("PATCH", "/products/7", restriction);
        await site.WriteAsync("DELETE", "/categories/1?cascade=true");
    }

    [Fact]
    public async Task Taking_a_language_off_loses_no_translation()
    {
        var site = await fixture.NewSiteAsync(Bilingual);
        await site.WriteAsync("PUT", "/products/1", """{"name": "Tea", "translations": {"DE": {"name": "Tee"}}}""");
        await site.WriteAsync("PATCH", "", """{"languages": null}""");
        await site.WriteAsync("PATCH", "/products/1", new { name = "Teas" });

        Assert.Equal("""{"DE":{"name":"Tee"}}""", await site.FieldAsync("/products/1", "translations"));
        var changed = await site.Admin.SendAsync("PATCH", "/products/1", """{"translations": {"DE": {"name": "T"}}}""");
        changed.IsProblem(400, "invalid-value", "'DE'");
    }

    [Fact]
    public async Task A_time_is_stored_in_utc_to_the_microsecond()
    {
        var site = await fixture.NewSiteAsync();

        var put = await site.AddAsync("a", fields: new { visibleFrom = "2030-01-01T01:30:00.1234567+01:30" });

        Assert.Equal("2030-01-01T00:00:00.123456Z", (string?)put.Json["visibleFrom"]);
        Assert.Equal(put.Header("ETag"), (await site.Admin.GetAsync("/nodes/a")).Header("ETag"));
    }

    [Theory]
    [InlineData("translations = '[]'")]
    [InlineData("translations = '{\"de\": 1}'")]
    [InlineData("translations = '{\"de\": {\"titel\": \"T\"}}'")]
    [InlineData("translations = '{\"de\": {\"title\": [\"T\"]}}'")]
    [InlineData("translations = '{\"de\": {\"hidden\": \"yes\"}}'")]
    [InlineData("skip_in = '{NULL}'")]
    [InlineData("to_key = 'a'")]
    [InlineData("child_depth = 1")]
    public async Task The_database_refuses_what_could_not_be_read(string change)
    {
        var site = await fixture.NewSiteAsync();

        var error = await Assert.ThrowsAsync<PostgresException>(() =>
            fixture.SqlAsync($"UPDATE sitemap.nodes SET {change} WHERE site = $1", site.Name)
        );

        Assert.Equal(PostgresErrorCodes.CheckViolation, error.SqlState);
    }
}
