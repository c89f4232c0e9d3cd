namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class MountTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_mount_shows_a_branch_to_a_depth_and_follows_changes_without_a_rebuild()
    {
        var (portal, hr) = await PortalAsync();
        await hr.AddAsync("deep", "/deep", "leave");
        await portal.WriteAsync(
            "PATCH",
            "/nodes/m",
            new { title = "People", mount = new { key = "staff", depth = 1 } }
        );
        var status = (await portal.Admin.GetAsync("/status")).Text;
        await hr.WriteAsync("PATCH", "/nodes/leave", new { title = "Holidays", url = "/holidays" });

        Assert.Equal("m(m/leave)", await portal.OutlineAsync());
        Assert.Equal("Home > People > Holidays", await portal.TrailAsync("https://hr.example/holidays"));
        Assert.Equal(
            "https://hr.example/holidays",
            (string?)(await portal.ReadAsync("/page?url=https://hr.example/leave"))["location"]
        );
        Assert.Equal(
            (null, null, null),
            (
                await portal.TrailAsync("https://hr.example/deep"),
                await portal.TrailAsync("https://hr.example/"),
                await portal.TrailAsync("/holidays")
            )
        );
        Assert.Equal(status, (await portal.Admin.GetAsync("/status")).Text);
    }

    [Fact]
    public async Task Mounts_nest()
    {
        var (portal, _) = await PortalAsync();
        var group = await fixture.NewSiteAsync();
        await MountAsync(group, portal.Name);
        Assert.Equal("m(m/m(m/m/staff(m/m/leave)))", await group.OutlineAsync());
        Assert.Equal(
            "https://hr.example/leave",
            (string?)(await group.ReadAsync("/current?key=m/m/leave"))["node"]!["url"]
        );
        Assert.Equal("Home > Home > HR > staff > leave", await group.TrailAsync("https://hr.example/leave"));
    }

    [Fact]
    public async Task Roles_above_the_mounted_item_apply_and_a_key_vouches_only_for_its_own_sites()
    {
        var (portal, hr) = await PortalAsync();
        await hr.WriteAsync("PATCH", "/nodes/staff", new { roles = new[] { "Staff" } });
        await portal.WriteAsync("PATCH", "/nodes/m", new { mount = new { key = "leave" } });
        var secret = (string)
            (
                await fixture.Service.Admin.SendAsync(
                    "POST",
                    "/api/v1/keys",
                    new { role = "editor", sites = new[] { portal.Name } }
                )
            ).Json["key"]!;
        var limited = portal.Anonymous.With("X-Api-Key", secret);
        async Task<string> SeenAsync(Api api, string query = "") =>
            Site.Outline((await api.GetAsync("/menu" + query)).Ok().Json["items"]);

        Assert.Equal(("", "m"), (await SeenAsync(portal.Anonymous), await SeenAsync(portal.As("Staff"))));
        Assert.Equal(
            ("", ""),
            (await SeenAsync(limited.With("X-Viewer-Roles", "Staff")), await SeenAsync(limited, "?view=all"))
        );
        var mount = new { kind = "mount", mount = new { site = hr.Name } };
        (await limited.SendAsync("PUT", "/nodes/x", mount)).IsProblem(403, "forbidden", hr.Name);
        (
            await limited.SendAsync(
                "POST",
                "/batch",
                new
                {
                    operations = new[]
                    {
                        new
                        {
                            method = "PUT",
                            path = "/nodes/x",
                            body = mount,
                        },
                    },
                }
            )
        ).IsProblem(403, "forbidden");
        (await limited.SendAsync("PATCH", "/nodes/m", new { title = "Renamed" })).Ok();
    }

    [Fact]
    public async Task A_cycle_is_refused_by_the_api_and_cut_and_reported_if_sql_makes_it()
    {
        var (portal, hr) = await PortalAsync();
        (
            await hr.Admin.SendAsync("PUT", "/nodes/back", new { kind = "mount", mount = new { site = portal.Name } })
        ).IsProblem(409, "cycle");
        await fixture.SqlAsync(
            "INSERT INTO sitemap.nodes (site, key, kind, mount_site) VALUES ($1, 'back', 'mount', $2)",
            hr.Name,
            portal.Name
        );
        await Eventually.EqualAsync("mount-cycle", async () =>
            Site.Outline((await portal.Admin.GetAsync("/status")).Json["problems"], "code")
        );
        Assert.Equal("m(m/staff(m/leave))", await portal.OutlineAsync());
    }

    [Fact]
    public async Task A_mount_whose_target_is_gone_is_left_out_and_reported()
    {
        var (portal, hr) = await PortalAsync();
        await portal.AddAsync("news", "/news");
        await hr.WriteAsync("DELETE", "");
        Assert.Equal("news", await portal.OutlineAsync());
        Assert.Equal(
            "mount-target-missing",
            Site.Outline((await portal.Admin.GetAsync("/status")).Json["problems"], "code")
        );
        Assert.Contains(
            hr.Name,
            Site.Outline((await portal.Admin.GetAsync("/explain?url=/news")).Json["problems"], "message")
        );
    }

    private static Task<Reply> MountAsync(Site site, string other) =>
        site.WriteAsync("PUT", "/nodes/m", new { kind = "mount", mount = new { site = other } });

    private async Task<(Site Portal, Site Hr)> PortalAsync()
    {
        var (portal, hr) = (
            await fixture.NewSiteAsync(new { baseUrl = "https://portal.example" }),
            await fixture.NewSiteAsync(new { title = "HR", baseUrl = "https://hr.example" })
        );
        await hr.AddAsync("staff", "/staff");
        await hr.AddAsync("leave", "/leave", "staff");
        await MountAsync(portal, hr.Name);
        return (portal, hr);
    }
}
