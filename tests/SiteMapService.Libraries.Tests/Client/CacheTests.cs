using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace SiteMapService.Libraries.Tests;

public class CacheTests(ServiceFixture fixture) : LibraryTest(fixture)
{
    private static readonly BreadcrumbQuery Faq = new() { Url = "/help/faq" };

    [Fact]
    public async Task A_reply_is_revalidated_and_a_change_shows_at_once()
    {
        var client = NewClient();
        await client.GetBreadcrumbAsync(Faq);
        var version = (await Site.AddAsync("elsewhere")).Version;
        var again = await client.GetBreadcrumbAsync(Faq);
        Assert.Equal(("Home help faq", version), (Titles(again.Value), again.Version));
        await Site.WriteAsync("PATCH", "/nodes/faq", new { title = "Questions" });
        Assert.Equal("Home help Questions", Titles((await client.GetBreadcrumbAsync(Faq)).Value));
        Assert.Equal(["breadcrumb 200", "breadcrumb 304", "breadcrumb 200"], Relay.TakeCalls());
    }

    [Fact]
    public async Task CacheSeconds_saves_calls_until_it_ends_or_the_client_writes()
    {
        await Site.WriteAsync("PATCH", "", new { cacheSeconds = 60 });
        var clock = new Clock();
        var client = NewClient(services: clock.Services);
        await client.GetBreadcrumbAsync(Faq);
        await client.GetBreadcrumbAsync(Faq);
        clock.Ahead = TimeSpan.FromSeconds(61);
        await client.GetBreadcrumbAsync(Faq);
        Assert.Equal(["breadcrumb 200", "breadcrumb 304"], Relay.TakeCalls());
        await client.Edit.Nodes.PatchAsync("faq", new { title = "Questions" });
        Assert.Equal("Home help Questions", Titles((await client.GetBreadcrumbAsync(Faq)).Value));
    }

    [Fact]
    public async Task A_reply_is_kept_until_the_next_publish_time_less_its_time_in_a_proxy()
    {
        await Site.WriteAsync("PATCH", "", new { cacheSeconds = 3600 });
        await Site.AddAsync("sale", fields: new { visibleFrom = DateTimeOffset.UtcNow.AddMinutes(30) });
        var clock = new Clock();
        var client = NewClient(services: clock.Services);
        foreach (var minutes in new[] { 0, 20, 30 })
        {
            clock.Ahead = TimeSpan.FromMinutes(minutes);
            await client.GetMenuAsync(new());
        }

        Assert.Equal(["menu 200", "menu 304"], Relay.TakeCalls());
        Relay.Fault = context =>
        {
            context.Response.Headers.CacheControl = "max-age=60";
            context.Response.Headers.Age = "60";
            return context.Response.WriteAsync("""{"items": []}""");
        };
        await client.GetBreadcrumbAsync(Faq);
        await client.GetBreadcrumbAsync(Faq);
        Assert.Equal(2, Relay.TakeCalls().Length);
    }

    [Fact]
    public async Task An_outage_is_logged_once_and_no_attempt_is()
    {
        var log = new CategoryLog();
        var services = new ServiceCollection();
        services.AddLogging(logging => logging.AddProvider(log));
        var client = NewClient(services: services);
        await client.GetBreadcrumbAsync(Faq);
        Relay.Fault = Relay.Failure("503");
        await client.GetBreadcrumbAsync(Faq);
        await client.GetBreadcrumbAsync(Faq);
        Assert.Equal(["SiteMapService.Client.SiteMapClient"], log.Categories);
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("503")]
    [InlineData("404")]
    [InlineData("200")]
    [InlineData("silent")]
    [InlineData("stalled")]
    public async Task The_last_good_reply_stands_in_for_the_service(string failure)
    {
        var client = NewClient(options => options.ReadTimeout = TimeSpan.FromSeconds(1));

        // With so short a timeout, a busy machine may need several tries.
        await Eventually.TrueAsync(async () =>
            await Record.ExceptionAsync(() => client.GetBreadcrumbAsync(Faq)) is null
        );
        Relay.Fault = Relay.Failure(failure);
        var (known, unknown) = (client.GetBreadcrumbAsync(Faq), client.GetBreadcrumbAsync(new() { Url = "/help" }));
        Assert.Equal(("Home help faq", true), (Titles((await known).Value), (await known).IsStale));
        Assert.Equal("unavailable", (await Assert.ThrowsAsync<SiteMapException>(() => unknown)).Code);
    }

    [Fact]
    public async Task Viewers_never_get_each_others_replies()
    {
        var client = NewClient();
        async Task<string> MenuAsync(Viewer? viewer) =>
            Titles((await client.GetMenuAsync(new() { Viewer = viewer })).Value.Items);
        Assert.Equal(("help", "help staff"), (await MenuAsync(null), await MenuAsync(Viewer.WithRoles("Staff", "B"))));
        Relay.Fault = Relay.Failure("500");
        Assert.Equal(
            ("help", "help staff"),
            (await MenuAsync(Viewer.Anonymous), await MenuAsync(Viewer.WithRoles("B", "Staff")))
        );
        foreach (var other in new[] { Viewer.WithRoles(), Viewer.WithRoles("B,Staff"), Viewer.WithToken("B,Staff") })
        {
            await Assert.ThrowsAsync<SiteMapException>(() => MenuAsync(other));
        }
    }

    [Fact]
    public async Task What_was_hidden_or_refused_does_not_come_back_in_an_outage()
    {
        var client = NewClient();
        await client.GetBreadcrumbAsync(Faq);
        await client.GetMenuAsync(new());
        await Site.WriteAsync("PATCH", "/nodes/faq", new { roles = new[] { "Staff" } });
        await client.GetBreadcrumbAsync(Faq);
        await Site.WriteAsync("DELETE", "");
        await Assert.ThrowsAsync<SiteMapException>(() => client.GetMenuAsync(new()));
        Relay.Fault = Relay.Failure("cut");
        Assert.Null((await client.GetBreadcrumbAsync(Faq)).Value);
        await Assert.ThrowsAsync<SiteMapException>(() => client.GetMenuAsync(new()));
    }

    [Fact]
    public async Task A_reply_stands_in_no_longer_than_MaxStale()
    {
        var clock = new Clock();
        var client = NewClient(services: clock.Services);
        await client.GetBreadcrumbAsync(Faq);
        (Relay.Fault, clock.Ahead) = (Relay.Failure("500"), TimeSpan.FromHours(23));
        Assert.True((await client.GetBreadcrumbAsync(Faq)).IsStale);
        clock.Ahead = TimeSpan.FromHours(25);
        await Assert.ThrowsAsync<SiteMapException>(() => client.GetBreadcrumbAsync(Faq));
    }

    [Fact]
    public async Task A_full_cache_drops_what_was_unused_for_longest()
    {
        var client = NewClient(options => options.CacheBytes = 5000);
        for (var page = 0; page < 20; page++)
        {
            await client.GetBreadcrumbAsync(new() { Url = $"/help?page={page}" });
            await client.GetBreadcrumbAsync(Faq);
        }

        Assert.Equal(19, Relay.TakeCalls().Count(call => call == "breadcrumb 304"));
        await client.GetBreadcrumbAsync(new() { Url = "/help?page=0" });
        Assert.Equal(["breadcrumb 200"], Relay.TakeCalls());
    }

    [Fact]
    public async Task A_read_is_tried_twice_and_a_service_that_stays_down_is_left_alone()
    {
        var client = NewClient();
        await client.GetBreadcrumbAsync(Faq);
        Relay.Fault = context =>
        {
            Relay.Fault = null;
            return Relay.Failure("502")(context);
        };
        Assert.False((await client.GetBreadcrumbAsync(Faq)).IsStale);
        Relay.Fault = Relay.Failure("502");
        await Eventually.TrueAsync(async () =>
            Relay.TakeCalls() is not null
            && (await client.GetBreadcrumbAsync(Faq)).IsStale
            && Relay.TakeCalls().Length == 0
        );
    }

    [Fact]
    public async Task A_tree_that_may_be_behind_is_marked_and_the_callers_cancellation_is_no_outage()
    {
        var client = NewClient();
        Relay.Fault = context =>
        {
            context.Response.Headers["SiteMap-Stale"] = "true";
            return context.Response.WriteAsync("""{"items": []}""");
        };
        Assert.True((await client.GetBreadcrumbAsync(Faq)).IsStale);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            client.GetBreadcrumbAsync(Faq, new CancellationToken(canceled: true))
        );
    }

    private sealed class Clock : TimeProvider
    {
        public TimeSpan Ahead { get; set; }

        public ServiceCollection Services =>
            (ServiceCollection)new ServiceCollection().AddSingleton<TimeProvider>(this);

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
    }
}
