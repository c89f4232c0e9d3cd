namespace SiteMapService.Tests.Events;

[Collection(nameof(SharedService))]
public sealed class EventStreamTests(ServiceFixture fixture)
{
    [Fact]
    public async Task A_stream_tells_the_version_at_its_start_and_after_a_write_by_the_API_or_by_SQL()
    {
        var site = await fixture.NewSiteAsync();
        var start = await site.AddAsync("first");
        using var stream = await EventStream.OpenAsync(site.Admin);
        Assert.Equal("text/event-stream", stream.Response.Content.Headers.ContentType?.MediaType);
        Assert.Equal($$"""event: changed{{"\n"}}data: {"version": {{start.Version}}}""", await stream.NextBlockAsync());

        var written = await site.AddAsync("second");
        Assert.Equal(written.Version, await stream.NextVersionAsync());

        await fixture.SqlAsync(
            "UPDATE sitemap.nodes SET title = 'By SQL' WHERE site = $1 AND key = 'first'",
            site.Name
        );
        Assert.Equal(written.Version + 1, await stream.NextVersionAsync());
        Assert.Equal("By SQL", (string?)(await site.ReadAsync("/subtree", new { key = "first" }))["title"]);
    }

    [Fact]
    public async Task A_change_in_a_mounted_site_repeats_the_version_of_the_portal()
    {
        var inner = await fixture.NewSiteAsync(new { baseUrl = "https://inner.example" });
        var middle = await fixture.NewSiteAsync(new { baseUrl = "https://middle.example" });
        var portal = await fixture.NewSiteAsync();
        await middle.MountAsync(inner);
        var mounted = await portal.MountAsync(middle);
        using var stream = await EventStream.OpenAsync(portal.Admin);
        Assert.Equal(mounted.Version, await stream.NextVersionAsync());

        await inner.AddAsync("news");

        Assert.Equal(mounted.Version, await stream.NextVersionAsync());
    }

    [Fact]
    public async Task Any_key_of_the_site_may_listen_until_it_is_revoked()
    {
        var site = await fixture.NewSiteAsync();
        var wanted = new { role = "reader", sites = new[] { site.Name } };
        var key = (await fixture.Service.Admin.SendAsync("POST", "/api/v1/keys", wanted)).Ok().Json;
        var secret = (string)key["key"]!;
        (await site.Anonymous.GetAsync("/events")).IsProblem(401, "unauthorized");
        (await site.Admin.GetAsync("/events?since=1")).IsProblem(400, "invalid-option", "since");
        (await new Site(fixture.Service, "shop").Anonymous.With("X-Api-Key", secret).GetAsync("/events")).IsProblem(
            403,
            "forbidden"
        );
        (await new Site(fixture.Service, "absent").Admin.GetAsync("/events")).IsProblem(404, "site-not-found");
        using var stream = await EventStream.OpenAsync(site.Admin, secret);
        Assert.NotNull(await stream.NextVersionAsync());

        (await fixture.Service.Admin.SendAsync("DELETE", $"/api/v1/keys/{key["id"]}")).Ok();
        await site.AddAsync("unheard");

        Assert.Null(await stream.NextVersionAsync());
    }

    [Fact]
    public async Task A_stream_ends_with_its_site()
    {
        var site = await fixture.NewSiteAsync();
        using var stream = await EventStream.OpenAsync(site.Admin);
        Assert.NotNull(await stream.NextVersionAsync());

        await site.WriteAsync("DELETE", "?cascade=true");

        Assert.Null(await stream.NextVersionAsync());
    }
}
