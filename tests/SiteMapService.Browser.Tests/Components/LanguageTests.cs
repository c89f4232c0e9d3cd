namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class LanguageTests(TestSites sites) : ComponentTest(sites)
{
    private const string SumLayoutShifts = """
        window.shift = 0;
        new PerformanceObserver((list) => list.getEntries().forEach((entry) => { window.shift += entry.value; }))
          .observe({ type: "layout-shift", buffered: true });
        """;

    private ILocator Crumbs => Page.Locator("sitemap-breadcrumb li");

    [Fact]
    public async Task The_demo_holds_still_and_its_switcher_leads_to_the_same_product_right_to_left()
    {
        await OpenTabAsync();
        await Page.AddInitScriptAsync(SumLayoutShifts);

        // The markup comes only after the empty page was painted, as on a slow line.
        await Page.RouteAsync(ApiCalls, async route =>
        {
            await TwoFramesAsync();
            await route.ContinueAsync();
        });
        await Page.GotoAsync($"{Sites.Address}/?url=/products/1");
        await RenderedAsync();
        await TwoFramesAsync();
        Assert.InRange(await Page.EvaluateAsync<double>("shift"), 0, 0.1);

        await Page.Locator("sitemap-languages [hreflang=ar]").ClickAsync();

        await Expect(Page.Locator("sitemap-breadcrumb nav")).ToHaveAttributeAsync("lang", "ar");
        await Expect(Crumbs.Last).ToHaveAttributeAsync("data-key", "product:1");
        await Expect(Page.Locator("sitemap-languages [aria-current]")).ToBeFocusedAsync();
        await Expect(Page.Locator("head > [rel=canonical][href^='https://shop.example/ar/']")).ToHaveCountAsync(1);
        Assert.True((await BoxOfAsync(Crumbs.First)).X > (await BoxOfAsync(Crumbs.Last)).X);

        var columns = Page.Locator("sitemap-footer > nav > ul > li");
        var first = await BoxOfAsync(columns.First);
        var second = await BoxOfAsync(columns.Nth(1));
        Assert.True(first.Y == second.Y && first.X > second.X);
        Assert.True((await BoxOfAsync(columns.First.Locator("li").First)).Y > first.Y);
        await Tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task The_head_and_our_own_words_follow_the_language_of_the_URL()
    {
        const string body = """
            <sitemap-head html-lang></sitemap-head>
            <sitemap-languages label="Language" label-ar="اللغة"></sitemap-languages>
            """;
        await HostAsync(Script("shop") + """<link rel="canonical" href="/stale">""", body);
        await GoAsync("/ar/");
        await Expect(Page.Locator("html[lang=ar][dir=rtl] nav")).ToHaveAttributeAsync("aria-label", "اللغة");
        Assert.Single(Calls);

        await Page.EvaluateAsync("history.pushState(null, '', '/products/1')");

        await Expect(Page.Locator("html[lang=en][dir=ltr] nav")).ToHaveAttributeAsync("aria-label", "Language");
        await Expect(Page.Locator("[rel=canonical]")).ToHaveAttributeAsync("href", "https://shop.example/products/1");
        await Expect(Page.Locator("head > [hreflang=x-default]")).ToHaveCountAsync(1);
    }

    private async Task TwoFramesAsync() =>
        await Page.EvaluateAsync("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
}
