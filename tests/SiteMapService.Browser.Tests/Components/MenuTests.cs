namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class MenuTests(TestSites sites) : ComponentTest(sites)
{
    private const string Menu = "<sitemap-menu></sitemap-menu>";

    private ILocator Highlighted => Page.Locator(".sitemap-selected > .sitemap-row:visible");

    [Fact]
    public async Task Hover_opens_at_once_and_closes_after_the_delay()
    {
        await ShowAsync("""<sitemap-menu close-delay="800"></sitemap-menu>""");
        await Page.Clock.InstallAsync(new() { TimeDate = DateTime.UnixEpoch.AddDays(1) });
        await Page.Clock.PauseAtAsync(DateTime.UnixEpoch.AddDays(2));

        await Link("Plants").HoverAsync();
        await Link("Trees").HoverAsync();
        await Expect(Link("Conifers")).ToBeVisibleAsync();

        await Page.Mouse.MoveAsync(900, 600);
        await Page.Clock.RunForAsync(799);
        await Expect(Link("Conifers")).ToBeVisibleAsync();
        await Page.Clock.RunForAsync(1);
        await Expect(Link("Trees")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_click_holds_a_flyout_open_until_another_click()
    {
        await ShowAsync("""<sitemap-menu close-delay="0"></sitemap-menu>""");

        await Page.GetByText("Help").ClickAsync();
        await Page.Mouse.MoveAsync(900, 600);
        await Tab.AssertAccessibleAsync();
        await Expect(Button("Help")).ToHaveAttributeAsync("aria-expanded", "true");
        await Button("Help").ClickAsync();
        await Expect(Link("FAQ")).ToBeHiddenAsync();

        await Button("Plants").ClickAsync();
        await Page.Mouse.ClickAsync(900, 600);
        await Expect(Link("Trees")).ToBeHiddenAsync();

        await Button("Plants").ClickAsync();
        await Link("Trees").ClickAsync();
        await ExpectPathAsync("/plants/trees");
    }

    [Fact]
    public async Task Tab_Enter_Space_and_Escape_follow_the_disclosure_pattern()
    {
        await ShowAsync(Menu);

        await Tab.PressAsync("Tab", "Tab", "Enter", "Tab", "Tab", "Space", "Tab");
        await Expect(Link("Fruit")).ToBeFocusedAsync();
        await Tab.AssertAccessibleAsync();
        await Tab.PressAsync("Escape");
        await Expect(Button("Trees")).ToBeFocusedAsync();
        await Expect(Link("Fruit")).ToBeHiddenAsync();

        await Tab.PressAsync("Tab", "Tab");
        await Expect(Link("Tools")).ToBeFocusedAsync();
        await Expect(Button("Plants")).ToHaveAttributeAsync("aria-expanded", "false");
    }

    [Fact]
    public async Task Arrows_move_along_the_bar_and_into_flyouts()
    {
        await ShowAsync(Menu);

        await Tab.PressAsync("Tab", "ArrowRight", "ArrowRight");
        await Expect(Button("Help")).ToBeFocusedAsync();
        await Tab.PressAsync("End");
        await Expect(Link("Forum")).ToBeFocusedAsync();
        await Tab.PressAsync("Home", "ArrowDown", "ArrowRight", "ArrowDown");
        await Expect(Link("Conifers")).ToBeFocusedAsync();
        await Tab.PressAsync("ArrowLeft");
        await Expect(Link("Conifers")).ToBeHiddenAsync();
        await Tab.PressAsync("ArrowDown", "Enter");
        await ExpectPathAsync("/plants/herbs");
    }

    [Fact]
    public async Task A_touch_opens_and_closes_a_flyout()
    {
        Device.HasTouch = true;
        await ShowAsync(Menu);

        await Button("Tools").TapAsync();
        await Expect(Link("Spades")).ToBeVisibleAsync();
        await Button("Tools").TapAsync();
        await Expect(Link("Spades")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_vertical_menu_has_static_levels_then_flyouts_then_no_more()
    {
        await ShowAsync(
            """
            <sitemap-menu orientation="vertical" static-levels="2" flyout-levels="1"
            style="width: 12em"></sitemap-menu>
            """,
            "/plants/trees/fruit/apples"
        );
        await Expect(Highlighted).ToHaveTextAsync(["Trees"]);
        Assert.True((await BoxOfAsync(Link("Tools"))).Y > (await BoxOfAsync(Link("Trees"))).Y);

        await Link("Trees").HoverAsync();

        await Expect(Highlighted).ToHaveTextAsync(["Trees", "Fruit"]);
        Assert.True((await BoxOfAsync(Link("Fruit"))).X > (await BoxOfAsync(Button("Trees"))).X);
        await Expect(Item("apples")).ToHaveCountAsync(0);
        await Tab.AssertAccessibleAsync();
    }

    [Theory]
    [InlineData("horizontal", "/plants/trees/fruit", "Plants")]
    [InlineData("vertical", "/plants/trees/fruit", "Fruit")]
    [InlineData("vertical", "/plants/secret", "Plants")]
    public async Task The_nearest_visible_item_is_highlighted(string orientation, string url, string expected)
    {
        await ShowAsync($"""<sitemap-menu orientation="{orientation}"></sitemap-menu>""", url);

        await Expect(Highlighted).ToHaveTextAsync([expected]);
        await Expect(Highlighted).ToHaveCSSAsync("font-weight", "600");
        await Expect(Page.Locator("[aria-current]:visible")).ToHaveTextAsync([expected]);
    }

    [Theory]
    [InlineData("horizontal", "right: 0; bottom: 0")]
    [InlineData("vertical", "right: 0; bottom: 0")]
    [InlineData("vertical", "left: 0; top: 0")]
    public async Task Flyouts_stay_on_screen_and_escape_a_clipping_container(string orientation, string corner)
    {
        Device.ViewportSize = new() { Width = 700, Height = 120 };
        await ShowAsync(
            $"""
            <sitemap-menu orientation="{orientation}" static-levels="1" options="startKey=plants&showStart=true"
              style="position: fixed; overflow: hidden; transform: scale(1); {corner}"></sitemap-menu>
            """
        );

        foreach (var name in new[] { "Plants", "Trees", "Fruit" })
        {
            await Button(name).ClickAsync();
        }

        foreach (var key in new[] { "plants", "trees", "fruit" })
        {
            await Expect(Item(key).Locator("> ul")).ToBeInViewportAsync(new() { Ratio = 1 });
        }
    }

    [Fact]
    public async Task On_a_phone_it_collapses_behind_a_button_and_opens_in_place()
    {
        Device = Phone();
        await ShowAsync(Menu);
        await Expect(Link("Plants")).ToBeHiddenAsync();

        await Button("Menu").TapAsync();
        await Button("Plants").TapAsync();
        Assert.True((await BoxOfAsync(Link("Tools"))).Y > (await BoxOfAsync(Link("Trees"))).Y);
        await Tab.AssertAccessibleAsync();
        await Tab.PressAsync("Escape", "Escape");
        await Expect(Button("Menu")).ToBeFocusedAsync();
        await Expect(Link("Plants")).ToBeHiddenAsync();

        await Tab.PressAsync("Enter");
        await Button("Tools").TapAsync();
        await Link("Spades").TapAsync();
        await ExpectPathAsync("/tools/spades");
    }

    [Fact]
    public async Task Target_image_and_selectable_are_honoured()
    {
        await ShowAsync("""<sitemap-menu orientation="vertical"></sitemap-menu>""");

        await Expect(Link("Forum")).ToHaveAttributeAsync("target", "_blank");
        await Expect(Link("Forum")).ToHaveAttributeAsync("rel", "noopener noreferrer");
        await Expect(Item("herbs").GetByAltText("Leaf")).ToHaveAttributeAsync("src", "/leaf.svg");
        await Expect(Page.GetByText("Archive")).ToBeVisibleAsync();
        await Expect(Link("Archive")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Right_to_left_mirrors_the_bar_the_flyouts_and_the_arrows()
    {
        await ShowAsync(Menu, site: TestSites.Arabic);
        Assert.True((await BoxOfAsync(Item("books"))).X > (await BoxOfAsync(Item("about"))).X);

        await Tab.PressAsync("Tab", "ArrowDown", "ArrowLeft");

        await Expect(Item("verse").Locator("a")).ToBeFocusedAsync();
        Assert.True((await BoxOfAsync(Item("verse"))).X < (await BoxOfAsync(Item("poetry"))).X);
        await Tab.AssertAccessibleAsync();
    }

    [Theory]
    [InlineData("footer")]
    [InlineData("top")]
    public async Task The_footer_is_one_row_with_separators_between(string menu)
    {
        await ShowAsync(
            $"""<sitemap-footer name="{menu}" options="startKey=help&showStart=true" separator="|"></sitemap-footer>"""
        );
        var rows = Page.Locator(".sitemap-row");

        await Expect(rows).ToHaveTextAsync(["Help", "FAQ", "Contact"]);
        Assert.Equal((await BoxOfAsync(rows.First)).Y, (await BoxOfAsync(rows.Last)).Y);
        Assert.StartsWith("\"|\"", await SeparatorOfAsync(rows.Nth(1)), StringComparison.Ordinal);
        Assert.Equal("none", await SeparatorOfAsync(rows.Last));
        await Tab.AssertAccessibleAsync();

        await Tab.PressAsync("Tab", "Enter");
        await ExpectPathAsync("/faq");
        await Link("Contact").ClickAsync();
        await ExpectPathAsync("/contact");
    }
}
