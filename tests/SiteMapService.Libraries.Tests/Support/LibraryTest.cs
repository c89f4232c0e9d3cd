using Microsoft.Extensions.DependencyInjection;

namespace SiteMapService.Libraries.Tests;

[CollectionDefinition(nameof(SharedService))]
public sealed class SharedService : ICollectionFixture<ServiceFixture>;

/// <summary>Gives each test a site and a relay of its own.</summary>
[Collection(nameof(SharedService))]
public abstract class LibraryTest(ServiceFixture fixture) : IAsyncLifetime
{
    /// <summary>Far above what any call takes, so that a busy machine fails no test.</summary>
    protected const string Patient = "00:01:00";

    private readonly Stack<IAsyncDisposable> _owned = [];

    protected ServiceFixture Fixture => fixture;

    protected Site Site { get; private set; } = null!;

    protected Relay Relay { get; private set; } = null!;

    public virtual async Task InitializeAsync()
    {
        Relay = Own(await Relay.StartAsync(fixture.Service));
        Site = await fixture.NewSiteAsync(new { baseUrl = "https://www.example" });
        await Site.AddAsync("help", "~/help");
        await Site.AddAsync("faq", "~/help/faq", "help");
        await Site.AddAsync("staff", "~/staff", fields: new { roles = new[] { "Staff" } });
    }

    public async Task DisposeAsync()
    {
        foreach (var owned in _owned)
        {
            await owned.DisposeAsync();
        }
    }

    protected static string Titles(IEnumerable<TreeItem>? items) =>
        string.Join(' ', items?.Select(item => item.Title) ?? []);

    protected T Own<T>(T owned)
        where T : IAsyncDisposable
    {
        _owned.Push(owned);
        return owned;
    }

    protected SiteMapClient NewClient(
        Action<SiteMapClientOptions>? configure = null,
        ServiceCollection? services = null
    )
    {
        services ??= [];
        services.AddSiteMapClient(options =>
        {
            options.Address = new Uri(Relay.Url);
            options.Site = Site.Name;
            options.ApiKey = Service.AdminKey;
            options.ReadTimeout = TimeSpan.Parse(Patient);
            configure?.Invoke(options);
        });
        return Own(services.BuildServiceProvider()).GetRequiredService<SiteMapClient>();
    }

    /// <summary>A client with no relay in between.</summary>
    protected SiteMapClient DirectClient() => NewClient(options => options.Address = new Uri(fixture.Service.Url));
}
