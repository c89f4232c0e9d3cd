namespace SiteMapService.Tests.Events;

/// <summary>These tests mostly wait, so they have a service of their own and hold up no others.</summary>
public sealed class WebhookDeliveryTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>, IAsyncLifetime
{
    private Receiver _receiver = null!;
    private Site _site = null!;

    public async Task InitializeAsync()
    {
        _receiver = await Receiver.StartAsync();
        _site = await fixture.NewSiteAsync();
    }

    public async Task DisposeAsync()
    {
        await _site.WriteAsync("DELETE", "?cascade=true");
        await _receiver.DisposeAsync();
    }

    [Fact]
    [Trait("Needs", "unix")]
    [Trait("Needs", "curl")]
    public async Task The_recipe_of_the_manual_works()
    {
        var recipe = Manual.Block("docs/events.md", "sh").Replace("https://hooks.example", _receiver.Url);
        var variables = new Dictionary<string, string?>
        {
            ["SERVICE"] = fixture.Service.Url,
            ["ADMIN_KEY"] = Service.AdminKey,
        };

        var printed = await ChildProcess.RunAsync(
            ["sh", "-ec", recipe.Replace("/shop/", $"/{_site.Name}/")],
            variables
        );

        Assert.Matches("\"secret\":\"whsec_.*\"deliveredAt\"", printed);
        Assert.Equal("Bearer a-token", Assert.Single(_receiver.Calls).Headers["Authorization"]);
    }

    [Fact]
    public async Task A_change_is_posted_and_signed()
    {
        var secret = await _site.HookAsync(_receiver);

        var written = await _site.AddAsync("news");

        var call = await _receiver.NextAsync();
        call.AssertSigned(secret);
        Assert.Equal("/hook", call.Path);
        Assert.Equal("application/json", call.Headers["Content-Type"]);
        Assert.Equal("site.changed", (string?)call.Json["type"]);
        Assert.InRange((DateTimeOffset)call.Json["timestamp"]!, call.At.AddMinutes(-1), call.At);
        Assert.Equal(
            $$"""{"site":"{{_site.Name}}","version":{{written.Version}}}""",
            call.Json["data"]!.ToJsonString()
        );
        var hook = await _site.HookWithAsync("deliveredAt");
        Assert.Null(hook["pending"]);
        Assert.Single(_receiver.Calls);
    }

    [Fact]
    public async Task A_change_in_a_mounted_site_is_a_new_message_with_the_same_version()
    {
        var inner = await fixture.NewSiteAsync(new { baseUrl = "https://inner.example" });
        var middle = await fixture.NewSiteAsync(new { baseUrl = "https://middle.example" });
        await middle.MountAsync(inner);
        await _site.HookAsync(_receiver);
        await _site.MountAsync(middle);
        var first = await _receiver.NextAsync();

        await fixture.SqlAsync("UPDATE sitemap.nodes SET title = 'New' WHERE site = $1", inner.Name);

        var second = await _receiver.NextAsync();
        Assert.Equal(first.Version(), second.Version());
        Assert.NotEqual(first.Id(), second.Id());
    }

    [Fact]
    public async Task Publish_times_of_the_site_and_of_a_mounted_one_are_announced_when_they_come()
    {
        var inner = await fixture.NewSiteAsync(new { baseUrl = "https://inner.example" });
        await _site.MountAsync(inner);
        var start = DateTimeOffset.UtcNow.AddSeconds(4);
        var end = start.AddSeconds(2);
        await inner.AddAsync("ending", fields: new { visibleUntil = end });
        var written = await _site.AddAsync("campaign", "/campaign", fields: new { visibleFrom = start });
        await _site.HookAsync(_receiver);
        using var stream = await EventStream.OpenAsync(_site.Admin);
        Assert.Equal(written.Version, await stream.NextVersionAsync());

        foreach (var moment in new[] { start, end })
        {
            Assert.Equal(written.Version, await stream.NextVersionAsync());
            Assert.True(DateTimeOffset.UtcNow >= moment);
            Assert.Equal("Home > campaign", await _site.TrailAsync("/campaign"));
        }

        var first = await _receiver.NextAsync();
        Assert.Equal(written.Version, first.Version());
        Assert.True((DateTimeOffset)first.Json["timestamp"]! >= start);
        await Eventually.TrueAsync(() => _receiver.Calls.Any(call => (DateTimeOffset)call.Json["timestamp"]! >= end));
        await Eventually.TrueAsync(async () => (await _site.Admin.GetAsync("/webhooks/hook")).Json["pending"] is null);
        Assert.InRange(_receiver.Calls.Count, 1, 2);
    }

    [Fact]
    public async Task A_retry_repeats_the_message_and_changes_meanwhile_are_merged_into_a_new_one()
    {
        _receiver.Answer = Receiver.Status(500);
        var secret = await _site.HookAsync(_receiver);
        await _site.AddAsync("first");

        var first = await _receiver.NextAsync();
        var retry = await _receiver.NextAsync();
        retry.AssertSigned(secret);
        Assert.Equal((first.Id(), first.Body), (retry.Id(), retry.Body));
        var failing = await _site.HookWithAsync("lastError");
        Assert.True((bool?)failing["pending"]);

        _receiver.Answer = Receiver.Status(204);
        await fixture.SqlAsync(
            """
            DO $$ BEGIN
                UPDATE sitemap.nodes SET title = 'Second' WHERE key = 'first';
                COMMIT;
                UPDATE sitemap.nodes SET title = 'Third' WHERE key = 'first';
            END $$
            """
        );
        var merged = await _receiver.NextAsync();
        Assert.Equal(first.Version() + 2, merged.Version());
        Assert.NotEqual(first.Id(), merged.Id());
        Assert.True(retry.At - first.At >= TimeSpan.FromSeconds(1) && merged.At - retry.At >= TimeSpan.FromSeconds(2));
        Assert.Null((await _site.HookWithAsync("deliveredAt"))["lastError"]);
    }

    [Theory]
    [InlineData(3, null, 8)]
    [InlineData(5000, null, 3600)]
    [InlineData(0, "120", 120)]
    [InlineData(0, "999999", 3600)]
    public async Task The_pause_doubles_up_to_an_hour_and_heeds_Retry_After(int failures, string? wish, int seconds)
    {
        _receiver.Answer = Receiver.Status(503, "Retry-After", wish);
        await _site.HookAsync(_receiver);
        await fixture.SqlAsync("UPDATE sitemap.webhooks SET failures = $1", failures);
        var before = DateTime.UtcNow;

        await _site.WriteAsync("POST", "/webhooks/hook/test");

        var retryAt = await Sql.ScalarAsync<DateTime>(
            fixture.ConnectionString,
            "SELECT retry_at FROM sitemap.webhooks"
        );
        Assert.InRange(retryAt, before.AddSeconds(seconds), DateTime.UtcNow.AddSeconds(seconds + 1));
    }

    [Fact]
    public async Task A_redirect_is_a_failure_and_a_mended_url_is_tried_at_once()
    {
        await using var target = await Receiver.StartAsync();
        _receiver.Answer = Receiver.Status(307, "Location", target.Url);
        await _site.HookAsync(_receiver);
        await fixture.SqlAsync("UPDATE sitemap.webhooks SET failures = 20");
        await _site.AddAsync("news");

        Assert.Contains("307. A redirect", (string?)(await _site.HookWithAsync("lastError"))["lastError"]);
        Assert.Empty(target.Calls);

        await _site.WriteAsync("PATCH", "/webhooks/hook", new { url = target.Url });
        Assert.Equal((await _receiver.NextAsync()).Id(), (await target.NextAsync()).Id());
    }

    [Fact]
    public async Task A_410_disables_the_webhook_and_enabling_it_delivers_what_it_missed()
    {
        await using var witness = await Receiver.StartAsync();
        _receiver.Answer = Receiver.Status(410);
        await _site.HookAsync(_receiver);
        await _site.AddAsync("first");
        await _receiver.NextAsync();
        await _site.HookWithAsync("disabled");

        _receiver.Answer = Receiver.Status(200);
        await _site.HookAsync(witness, "witness");
        await fixture.SqlAsync("UPDATE sitemap.webhooks SET retry_at = now()");
        var missed = await _site.AddAsync("second");
        await _site.HookWithAsync("deliveredAt", "witness");
        Assert.Single(_receiver.Calls);

        await _site.WriteAsync("PATCH", "/webhooks/hook", new { disabled = false });
        Assert.Equal(missed.Version, (await _receiver.NextAsync()).Version());
    }

    [Fact]
    public async Task A_connection_that_is_cut_is_a_failure()
    {
        _receiver.Answer = context =>
        {
            context.Abort();
            return Task.CompletedTask;
        };
        await _site.HookAsync(_receiver);

        var tested = await _site.WriteAsync("POST", "/webhooks/hook/test");

        Assert.StartsWith("The receiver", (string?)tested.Json["lastError"]);
        Assert.True((bool?)tested.Json["pending"]);
    }
}
