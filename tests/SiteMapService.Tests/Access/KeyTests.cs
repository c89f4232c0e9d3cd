namespace SiteMapService.Tests.Access;

[Collection(nameof(SharedService))]
public class KeyTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Each_role_may_do_its_part_on_its_own_sites_only()
    {
        var (site, other) = (await fixture.NewSiteAsync(), await fixture.NewSiteAsync());
        var (reader, editor) = (
            await CreateAsync("reader", site.Name),
            await CreateAsync("editor", site.Name, "not-yet")
        );
        var own = $"/api/v1/sites/{site.Name}";
        (string Method, string Path, int Anonymous, int Reader, int Editor)[] cases =
        [
            ("GET", own + "/root", 200, 200, 200),
            ("GET", own + "/status", 401, 200, 200),
            ("GET", own + "/root?view=all", 401, 403, 200),
            ("GET", own + "/explain?url=/", 401, 403, 200),
            ("GET", own + "/nodes", 401, 403, 200),
            ("PATCH", own, 401, 403, 200),
            ("DELETE", own, 401, 403, 403),
            ("PUT", "/api/v1/sites/not-yet", 401, 403, 403),
            ("GET", $"/api/v1/sites/{other.Name}/root", 200, 403, 403),
            ("GET", "/api/v1/keys", 401, 403, 403),
        ];
        foreach (var (method, path, anonymous, asReader, asEditor) in cases)
        {
            async Task<int> StatusAsync(Api api) =>
                (await api.SendAsync(method, path, method == "GET" ? null : "{}")).Status;
            Assert.Equal(
                (path, anonymous, asReader, asEditor),
                (
                    path,
                    await StatusAsync(fixture.Service.Anonymous),
                    await StatusAsync(reader),
                    await StatusAsync(editor)
                )
            );
        }

        Assert.Equal(site.Name, Site.Outline((await editor.GetAsync("/api/v1/sites")).Json["items"], "name"));
    }

    [Fact]
    public async Task A_secret_is_shown_once_stored_hashed_and_can_be_revoked()
    {
        var created = (
            await fixture.Service.Admin.SendAsync("POST", "/api/v1/keys", new { role = "admin", name = "deploy" })
        )
            .Ok()
            .Json;
        var (secret, path) = ((string)created["key"]!, $"/api/v1/keys/{created["id"]}");
        var api = fixture.Service.Anonymous.With("X-Api-Key", secret);
        Assert.DoesNotContain(
            secret,
            (await api.GetAsync(path)).Ok().Text + (await api.GetAsync("/api/v1/keys")).Ok().Text
        );
        Assert.DoesNotContain(
            secret,
            await Sql.ScalarAsync<string>(
                fixture.ConnectionString,
                "SELECT string_agg(key::text, '') FROM sitemap.api_keys key"
            )
        );
        (await api.SendAsync("DELETE", path)).Ok();
        (await api.GetAsync("/api/v1/sites/shop/root")).IsProblem(401, "unauthorized");
    }

    [Fact]
    public async Task The_keys_command_reaches_a_running_service()
    {
        var settings = Service.Settings(fixture.ConnectionString);
        var secret = (
            await ChildProcess.RunAsync(
                [.. Service.Program, "keys", "create", "--role", "reader", "--site", "shop", "--name", "by command"],
                settings
            )
        ).Trim();
        var api = fixture.Service.Anonymous.With("X-Api-Key", secret);
        await Eventually.EqualAsync(200, async () => (await api.GetAsync("/api/v1/sites/shop/status")).Status);
        var line = (await ChildProcess.RunAsync([.. Service.Program, "keys", "list"], settings))
            .Split('\n')
            .Single(each => each.Contains("by command"));
        await ChildProcess.RunAsync([.. Service.Program, "keys", "revoke", line.Split(' ')[0]], settings);
        await Eventually.TrueAsync(async () => (await api.GetAsync("/api/v1/sites/shop/status")).Status is 401 or 429);
    }

    [Fact]
    public async Task Roles_are_believed_only_with_a_key_and_apply_at_every_level()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("staff", fields: new { roles = new[] { "Sales, North", "Büro" } });
        await site.AddAsync("pay", parentKey: "staff", fields: new { roles = new[] { "Payroll" } });
        await site.AddAsync("login", fields: new { roles = new[] { "?" } });
        await site.AddAsync("account", fields: new { roles = new[] { "@" } });
        async Task<string> SeenAsync(Api api) =>
            Site.Outline((await api.GetAsync("/subtree?depth=9")).Ok().Json["children"]);

        Assert.Equal("login", await SeenAsync(site.Admin));
        Assert.Equal("account", await SeenAsync(site.As("payroll,%3F")));
        Assert.Equal("staff account", await SeenAsync(site.As("sales%2C%20north")));
        Assert.Equal("staff(pay) account", await SeenAsync(site.As("B%C3%9CRO, Payroll")));
        (await site.Anonymous.With("X-Viewer-Roles", "Payroll").GetAsync("/root")).IsProblem(
            401,
            "unauthorized",
            "X-Api-Key"
        );
    }

    private async Task<Api> CreateAsync(string role, params string[] sites) =>
        fixture.Service.Anonymous.With(
            "X-Api-Key",
            (string)
                (await fixture.Service.Admin.SendAsync("POST", "/api/v1/keys", new { role, sites })).Ok().Json["key"]!
        );
}
