namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class BreadcrumbTests(TestSites sites) : ComponentTest(sites)
{
    private const string Apples = "/plants/trees/fruit/apples";

    private ILocator Items => Page.Locator("sitemap-breadcrumb li");

    [Fact]
    public async Task The_trail_ends_in_plain_text_and_its_links_lead_up()
    {
        await ShowAsync("<sitemap-breadcrumb></sitemap-breadcrumb>", Apples);

        await Expect(Items).ToHaveTextAsync(["Garden", "Plants", "Trees", "Fruit", "Apples"]);
        await Expect(Page.Locator("span[aria-current=page]")).ToHaveTextAsync("Apples");
        await Expect(Link("Plants")).ToHaveAttributeAsync("title", "All that grows");
        await Tab.AssertAccessibleAsync();

        await Link("Trees").ClickAsync();
        await Expect(Items).ToHaveTextAsync(["Garden", "Plants", "Trees"]);
        await Tab.PressAsync("Tab", "Tab", "Enter");
        await ExpectPathAsync("/plants");
    }

    [Fact]
    public async Task Attributes_set_the_levels_the_direction_the_separator_the_link_and_the_tooltips()
    {
        await ShowAsync(
            """
            <sitemap-breadcrumb parents="1" reverse separator='"/'
            current-link no-tooltips label="Here"></sitemap-breadcrumb>
            """,
            "/plants/trees"
        );

        await Expect(Page.GetByRole(AriaRole.Navigation, new() { Name = "Here" }).GetByRole(AriaRole.Link))
            .ToHaveTextAsync(["Trees", "Plants"]);
        await Expect(Page.Locator("[title]")).ToHaveCountAsync(0);
        Assert.StartsWith("\"\\\"/\"", await SeparatorOfAsync(Items.First), StringComparison.Ordinal);

        await Page.EvaluateAsync("document.querySelector('sitemap-breadcrumb').setAttribute('parents', '0')");
        await Expect(Items).ToHaveTextAsync(["Trees"]);
        Assert.Single(Calls);
    }

    [Fact]
    public async Task Root_middle_and_current_are_styled_apart()
    {
        await ShowAsync(
            """
            <style>:root { --sitemap-root-color: rgb(1, 0, 0); --sitemap-middle-color: rgb(0, 1, 0) }
            .sitemap-current { color: rgb(0, 0, 1) }</style>
            <sitemap-breadcrumb></sitemap-breadcrumb>
            """,
            "/plants/trees"
        );

        await Expect(Link("Garden")).ToHaveCSSAsync("color", "rgb(1, 0, 0)");
        await Expect(Link("Plants")).ToHaveCSSAsync("color", "rgb(0, 1, 0)");
        await Expect(Page.GetByText("Trees")).ToHaveCSSAsync("color", "rgb(0, 0, 1)");
    }

    [Fact]
    public async Task The_skip_link_passes_the_trail_and_leaves_the_url()
    {
        await ShowAsync("""<sitemap-breadcrumb skip-link="Skip the trail"></sitemap-breadcrumb>""", Apples);

        await Tab.PressAsync("Tab");
        await Expect(Focused).ToHaveTextAsync("Skip the trail");
        await Tab.AssertAccessibleAsync();
        await Tab.PressAsync("Enter", "Tab");

        await Expect(Focused).ToHaveTextAsync("After");
        await ExpectPathAsync(Apples);
    }

    [Fact]
    public async Task A_long_trail_folds_and_unfolds()
    {
        await ShowAsync("""<sitemap-breadcrumb max-items="3"></sitemap-breadcrumb>""", Apples);
        await Expect(Items).ToHaveTextAsync(["Garden", "…", "Fruit", "Apples"]);
        await Tab.AssertAccessibleAsync();

        await Tab.PressAsync("Tab", "Tab", "Enter");

        await Expect(Items).ToHaveTextAsync(["Garden", "Plants", "Trees", "Fruit", "Apples"]);
        await Expect(Focused).ToHaveTextAsync("Plants");
        await Link("Trees").ClickAsync();
        await Expect(Items).ToHaveTextAsync(["Garden", "Plants", "Trees"]);
    }

    [Fact]
    public async Task The_up_button_pops_the_trail_out()
    {
        await ShowAsync("<sitemap-breadcrumb popout></sitemap-breadcrumb>", Apples);
        await Expect(Link("Plants")).ToBeHiddenAsync();

        await Tab.PressAsync("Tab", "Enter", "Tab");
        await Expect(Focused).ToHaveTextAsync("Garden");
        Assert.True((await BoxOfAsync(Link("Trees"))).X > (await BoxOfAsync(Link("Plants"))).X);
        await Tab.AssertAccessibleAsync();
        await Tab.PressAsync("Escape");
        await Expect(Button("Navigate up")).ToBeFocusedAsync();
        await Expect(Link("Plants")).ToBeHiddenAsync();

        await Button("Navigate up").ClickAsync();
        await Page.Mouse.ClickAsync(900, 500);
        await Expect(Link("Plants")).ToBeHiddenAsync();
        await Button("Navigate up").ClickAsync();
        await Link("Plants").ClickAsync();
        await ExpectPathAsync("/plants");
    }

    [Fact]
    public async Task Templates_replace_the_items()
    {
        await ShowAsync(
            """
            <sitemap-breadcrumb>
              <template data-for="root"><a href="{url}">Home</a></template>
              <template data-for="current"><b>{title}</b> <i>{attributes.badge}</i></template>
              <template><a href="{url}" data-what="{kind} {key}">[{title}]</a></template>
            </sitemap-breadcrumb>
            """,
            Apples
        );

        await Expect(Items).ToHaveTextAsync(["Home", "[Plants]", "[Trees]", "[Fruit]", "Apples New"]);
        await Expect(Link("[Trees]")).ToHaveAttributeAsync("data-what", "page trees");
        await Expect(Link("[Trees]")).ToHaveAttributeAsync("href", "/plants/trees");
        await Expect(Items.Last).ToHaveAttributeAsync("aria-current", "page");
    }
}
