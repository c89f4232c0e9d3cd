using System.Text.Json.Nodes;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>What the four components have in common.</summary>
[Collection(TestSites.Collection)]
public sealed class PageTests(TestSites sites) : ComponentTest(sites)
{
    private const string AllFour = """
        <sitemap-menu></sitemap-menu><sitemap-breadcrumb></sitemap-breadcrumb>
        <sitemap-tree options="exclude=heading"></sitemap-tree><sitemap-footer></sitemap-footer>
        """;

    private const string BoxesOfRows = """
        [...document.querySelectorAll('.sitemap-link, h1')]
          .filter(each => each.checkVisibility({ opacityProperty: true })
          && each.closest('nav > ul')?.clientHeight !== 0 && each.tagName !== 'BUTTON')
          .map(each => { const box = each.getBoundingClientRect();
          return `${each.textContent} ${Math.round(box.x)} ${Math.round(box.y)}`; }).sort()
        """;

    private ILocator Trail => Page.Locator("sitemap-breadcrumb li");

    [Fact]
    public async Task They_share_one_call_and_follow_a_router()
    {
        await ShowAsync(
            """
            <sitemap-menu></sitemap-menu><sitemap-breadcrumb></sitemap-breadcrumb>
            <sitemap-tree name="plain"></sitemap-tree><sitemap-footer></sitemap-footer>
            """,
            "/tools?a=1#top"
        );
        Assert.Equal(["/garden/page?format=parts&url=/tools?a=1&menus=footer,plain,top"], Calls);
        await Page.Locator("sitemap-footer").GetByText("Seeds").FocusAsync();

        await Page.EvaluateAsync("history.pushState(null, '', '/faq')");
        await Expect(Trail).ToHaveTextAsync(["Garden", "Help", "FAQ"]);
        await Expect(Focused).ToHaveTextAsync("Seeds");
        await Page.EvaluateAsync("history.replaceState(null, '', '/faq#part')");
        await Page.GoBackAsync();
        await Expect(Trail).ToHaveTextAsync(["Garden", "Tools"]);
        Assert.Equal(3, Calls.Count(call => call.Contains("/page?", StringComparison.Ordinal)));

        await Page.EvaluateAsync("history.pushState(null, '', '/nowhere')");
        await Expect(Trail).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_late_reply_does_not_replace_a_newer_one()
    {
        await ShowAsync("<sitemap-breadcrumb></sitemap-breadcrumb>");
        var held = new TaskCompletionSource<IRoute>();
        await Page.RouteAsync(url => url.EndsWith("faq", StringComparison.Ordinal), held.SetResult);
        await Page.EvaluateAsync(
            """
            { const trail = document.querySelector('sitemap-breadcrumb'); trail.setAttribute('url', '/faq');
            window.late = trail.refresh(); trail.removeAttribute('url'); } 0
            """
        );
        var route = await held.Task;

        await Page.EvaluateAsync("history.pushState(null, '', '/tools')");
        await Expect(Trail).ToHaveTextAsync(["Garden", "Tools"]);
        await route.ContinueAsync();
        await Page.EvaluateAsync("late");

        await Expect(Trail).ToHaveTextAsync(["Garden", "Tools"]);
    }

    [Theory]
    [InlineData(false, "", "", "")]
    [InlineData(true, "", "parents='2' reverse", "checkboxes lines")]
    [InlineData(false, "orientation='vertical' static-levels='2'", "max-items='3' separator='//'", "")]
    [InlineData(false, "static-levels='2' flyout-levels='0'", "popout", "")]
    public async Task They_take_over_the_servers_markup_with_no_call_and_nothing_moves(
        bool phone,
        string menu,
        string breadcrumb,
        string tree
    )
    {
        const string url = "/plants/trees/fruit/apples";
        Device = phone ? Phone() : Device;
        await HostAsync(Stylesheet(), await RenderedByServerAsync(url, menu, breadcrumb, tree));
        await GoAsync(url);
        var before = await Page.EvaluateAsync<string[]>(BoxesOfRows);

        await Page.AddScriptTagAsync(new() { Url = $"{Sites.Address}/assets/sitemap.js" });
        await RenderedAsync();

        Assert.Contains(before, row => row.StartsWith("Pears", StringComparison.Ordinal));
        Assert.Equal(before, await Page.EvaluateAsync<string[]>(BoxesOfRows));
        Assert.Empty(Calls);
    }

    [Fact]
    public async Task With_no_script_the_flyouts_open_for_the_pointer_and_the_keyboard()
    {
        Device.JavaScriptEnabled = false;
        await HostAsync(Stylesheet(), await RenderedByServerAsync("/"));
        await GoAsync("/");

        await Tab.PressAsync("Tab", "Tab", "Tab", "Enter");
        await ExpectPathAsync("/plants/trees/fruit");
        await Page.Locator("sitemap-menu").GetByText("Help").HoverAsync();
        await Page.Locator("sitemap-menu").GetByText("Contact").ClickAsync();
        await ExpectPathAsync("/contact");
    }

    [Fact]
    public async Task They_keep_what_they_show_while_the_service_is_down()
    {
        CallsMayFail = true;
        await ShowAsync("<sitemap-breadcrumb></sitemap-breadcrumb>", "/tools");
        await Page.RouteAsync(ApiCalls, route => route.AbortAsync());

        await Page.EvaluateAsync(
            """
            new Promise(done => { addEventListener('sitemap-error', () => done());
            history.pushState(null, '', '/faq'); })
            """
        );
        await Expect(Trail).ToHaveTextAsync(["Garden", "Tools"]);

        await Page.UnrouteAsync(ApiCalls);
        await Page.EvaluateAsync("SiteMap.refresh()");
        await Expect(Trail).ToHaveTextAsync(["Garden", "Help", "FAQ"]);
    }

    [Fact]
    public async Task An_unknown_menu_is_reported_and_the_others_still_show()
    {
        CallsMayFail = true;
        await HostAsync(
            Script(),
            """
            <script>addEventListener('sitemap-error', event => { document.title = event.detail.message; })</script>
            <sitemap-menu name="tpo"></sitemap-menu><sitemap-breadcrumb></sitemap-breadcrumb>
            <sitemap-footer></sitemap-footer>
            """
        );
        await GoAsync("/tools");

        await Expect(Trail).ToHaveTextAsync(["Garden", "Tools"]);
        await Expect(Link("Seeds")).ToBeVisibleAsync();
        await Page.WaitForFunctionAsync("document.title.includes('tpo')");
    }

    [Fact]
    public async Task A_token_shows_what_its_roles_allow()
    {
        await ShowAsync("<sitemap-menu></sitemap-menu>");
        await Expect(Link("Staff")).ToHaveCountAsync(0);

        await Page.EvaluateAsync(
            "token => { SiteMap.token = async () => token; return SiteMap.refresh(); }",
            TestSites.TokenFor("staff")
        );
        await Expect(Link("Staff")).ToBeVisibleAsync();

        await Page.EvaluateAsync("SiteMap.token = null; SiteMap.refresh()");
        await Expect(Link("Staff")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Hostile_text_stays_text()
    {
        await ShowAsync(
            AllFour
                + """
                <sitemap-breadcrumb label="Template">
                  <template><a href="{attributes.link}" onmouseover="'{title}'"
                  data-title="{title}">{title}</a></template>
                </sitemap-breadcrumb>
                """,
            "/outer",
            TestSites.Hostile
        );
        await Page.Locator("sitemap-tree [data-key=inner] .sitemap-toggle").ClickAsync();
        await Expect(Page.Locator("sitemap-tree [data-key=innermost]")).ToHaveTextAsync(TestSites.HostileText);

        await Expect(Trail.Last).ToHaveTextAsync(TestSites.HostileText);
        await Expect(Page.Locator("sitemap-footer [data-key=outer] a"))
            .ToHaveAttributeAsync("title", TestSites.HostileText);
        await Expect(Page.Locator("main :is(img, script, [onmouseover], [onerror], [href^='javascript:' i])"))
            .ToHaveCountAsync(0);
        Assert.Equal("Test", await Page.TitleAsync());
    }

    [Fact]
    public async Task The_whole_page_as_html_holds_hostile_text_as_text_too()
    {
        await HostAsync("", await Sites.ReadAsync(TestSites.Hostile, "page?url=/outer&menus=top&format=html"));
        await GoAsync("/");

        var data = JsonNode.Parse(await Page.Locator("script[type='application/ld+json']").TextContentAsync() ?? "");
        Assert.Equal(TestSites.HostileText, (string?)data!["itemListElement"]![1]!["name"]);
        await Expect(Page.Locator("img, [onmouseover], script:not([type])")).ToHaveCountAsync(0);
        await Expect(Item("inner").Locator("a").First).ToHaveAttributeAsync("href", "/inner?q=%22%3E%3Cimg%20src=x%3E");
        Assert.Equal("Test", await Page.TitleAsync());
    }

    [Fact]
    public async Task They_work_under_a_strict_security_policy()
    {
        SecurityPolicy = $"default-src {Sites.Address}/; img-src 'self'";
        await ShowAsync(
            AllFour + "<sitemap-breadcrumb popout separator='/' label='Up'></sitemap-breadcrumb>",
            "/tools"
        );

        await Button("Navigate up").ClickAsync();
        await Button("Plants").ClickAsync();

        await Expect(Link("Trees")).ToBeInViewportAsync();
    }

    [Theory]
    [InlineData("light dark", "rgb(230, 234, 240)")]
    [InlineData("normal", "rgb(28, 36, 48)")]
    public async Task They_turn_dark_only_with_the_page(string pageScheme, string textColor)
    {
        Device.ColorScheme = ColorScheme.Dark;
        await ShowAsync(
            $"<style>:root {{ color-scheme: {pageScheme}; background: Canvas }}</style>{AllFour}",
            "/plants/trees"
        );

        await Button("Plants").ClickAsync();

        await Expect(Page.Locator("sitemap-menu nav")).ToHaveCSSAsync("color", textColor);
        await Tab.AssertAccessibleAsync();
    }

    private async Task<string> RenderedByServerAsync(
        string url,
        string menu = "",
        string breadcrumb = "",
        string tree = ""
    )
    {
        var parts = JsonNode.Parse(
            await Sites.ReadAsync(TestSites.Garden, $"page?format=parts&url={url}&menus=top,plain,footer")
        )!;
        return $"""
            <sitemap-menu {menu}>{parts["menus"]!["top"]}</sitemap-menu>
            <sitemap-breadcrumb {breadcrumb}>{parts["breadcrumb"]}</sitemap-breadcrumb>
            <sitemap-tree name="plain" {tree}>{parts["menus"]!["plain"]}</sitemap-tree>
            <sitemap-footer>{parts["menus"]!["footer"]}</sitemap-footer>
            """;
    }
}
