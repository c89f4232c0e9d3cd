using System.Collections.Concurrent;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>
/// Shows a user's page with components on it. Every test also fails on an error in the browser's console.
/// </summary>
public abstract class ComponentTest(TestSites sites) : IAsyncLifetime
{
    protected const string ApiCalls = "**/api/v1/**";

    private Website? _website;
    private Tab? _tab;

    protected TestSites Sites => sites;

    protected Tab Tab => _tab ?? throw new InvalidOperationException("No page is on show.");

    protected IPage Page => Tab.Page;

    protected BrowserNewContextOptions Device { get; set; } =
        new()
        {
            ViewportSize = new() { Width = 1100, Height = 700 },
        };

    protected string? SecurityPolicy { get; set; }

    /// <summary>The browser reports each failed call on the console, which a test of failures expects.</summary>
    protected bool CallsMayFail { get; set; }

    /// <summary>Each call to the service's API, from the site's name on.</summary>
    protected ConcurrentQueue<string> Calls { get; } = new();

    protected ILocator Focused => Page.Locator(":focus");

    protected static BrowserNewContextOptions Phone() =>
        new()
        {
            ViewportSize = new() { Width = 375, Height = 667 },
            HasTouch = true,
            IsMobile = true,
        };

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        var errors = _tab
            ?.Errors.Where(error =>
                !(CallsMayFail && error.StartsWith("Failed to load resource", StringComparison.Ordinal))
            )
            .ToArray();
        await (_tab?.DisposeAsync() ?? default);
        await (_website?.DisposeAsync() ?? default);
        Assert.Empty(errors ?? []);
    }

    protected string Script(string site = TestSites.Garden) =>
        $"""<script src="{sites.Address}/assets/sitemap.js" data-site="{site}" defer></script>""";

    protected string Stylesheet() => $"""<link rel="stylesheet" href="{sites.Address}/assets/sitemap.css">""";

    /// <summary>Opens the page and waits until each element holds live markup.</summary>
    protected async Task ShowAsync(string body, string url = "/", string site = TestSites.Garden)
    {
        await HostAsync(Script(site), body);
        await GoAsync(url);
        await RenderedAsync();
    }

    protected Task HostAsync(string head, string body) =>
        HostAsync(
            $"""
            <!doctype html><html lang="en"><head><title>Test</title>
            <meta name="viewport" content="width=device-width, initial-scale=1">{head}</head>
            <body><main>{body}<h1>Page</h1><p><a href="/after">After</a></p></main></body></html>
            """
        );

    protected async Task HostAsync(string html)
    {
        _website = await Website.StartAsync(html, SecurityPolicy);
        await OpenTabAsync();
    }

    protected async Task OpenTabAsync()
    {
        _tab = await Chromium.OpenAsync(Device);
        Page.Request += (_, request) =>
        {
            if (request.Url.Contains("/api/v1/", StringComparison.Ordinal))
            {
                Calls.Enqueue(Uri.UnescapeDataString(new Uri(request.Url).PathAndQuery).Split("/api/v1/sites")[1]);
            }
        };
    }

    protected Task GoAsync(string url) => Page.GotoAsync(_website!.Origin + url);

    protected Task RenderedAsync() =>
        Expect(
                Page.Locator(
                    ":is(sitemap-menu, sitemap-tree, sitemap-breadcrumb, sitemap-footer):not(:has(> .sitemap-live))"
                )
            )
            .ToHaveCountAsync(0);

    protected Task ExpectPathAsync(string path) => Expect(Page).ToHaveURLAsync(_website!.Origin + path);

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Item(string key) => Page.Locator($"[data-key='{key}']");

    protected static async Task<LocatorBoundingBoxResult> BoxOfAsync(ILocator locator) =>
        await locator.BoundingBoxAsync() ?? throw new InvalidOperationException($"{locator} is not shown.");

    protected static Task<string> SeparatorOfAsync(ILocator locator) =>
        locator.EvaluateAsync<string>("each => getComputedStyle(each, '::after').content");
}
