namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class TreeTests(TestSites sites) : ComponentTest(sites)
{
    private const string Tree = "<sitemap-tree></sitemap-tree>";

    private ILocator Row(string name) => Page.GetByRole(AriaRole.Treeitem, new() { Name = name, Exact = true });

    private ILocator RowsBelow(string key) => Item(key).Locator("> ul [role=treeitem]:visible");

    private Task ToggleAsync(string key) => Item(key).Locator("> .sitemap-row > .sitemap-toggle").ClickAsync();

    [Theory]
    [InlineData("")]
    [InlineData("options='expand=all&depth=1'")]
    public async Task It_opens_to_the_current_page(string attributes)
    {
        await ShowAsync($"<sitemap-tree lines {attributes}></sitemap-tree>", "/plants/trees/fruit/pears");

        await Expect(RowsBelow("plants")).ToHaveTextAsync(["Trees", "Fruit", "Apples", "Pears", "Conifers", "Herbs"]);
        await Expect(Page.Locator("[aria-current]")).ToHaveTextAsync(["Pears"]);
        await Expect(Row("Tools")).ToHaveAttributeAsync("aria-expanded", "false");
        await Expect(Row("Old news")).ToBeVisibleAsync();
        Assert.Equal(
            "1px",
            await Item("pears").EvaluateAsync<string>("each => getComputedStyle(each, '::before').borderLeftWidth")
        );
        await Tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Children_load_on_demand_once_and_as_the_menu_would_list_them()
    {
        await ShowAsync(Tree);

        await ToggleAsync("plants");
        await Expect(RowsBelow("plants")).ToHaveTextAsync(["Trees", "Herbs"]);
        await ToggleAsync("plants");
        await Expect(RowsBelow("plants")).ToHaveCountAsync(0);
        await ToggleAsync("plants");
        Assert.Single(Calls, call => call.Contains("startKey=plants", StringComparison.Ordinal));

        await Row("Trees").ClickAsync();
        await ExpectPathAsync("/plants/trees");
    }

    [Fact]
    public async Task Expand_depth_opens_the_first_levels_with_one_more_call()
    {
        await ShowAsync("""<sitemap-tree expand-depth="2"></sitemap-tree>""");

        await Expect(RowsBelow("plants")).ToHaveTextAsync(["Trees", "Fruit", "Conifers", "Herbs"]);
        await Expect(RowsBelow("tools")).ToHaveTextAsync(["Spades", "Shears"]);
        await Expect(Row("Seeds")).ToHaveAttributeAsync("aria-expanded", "false");
        Assert.Equal(2, Calls.Count);
    }

    [Fact]
    public async Task More_lists_the_rest_in_order_around_the_current_page()
    {
        await ShowAsync(
            """<sitemap-tree options="startKey=seeds&showStart=true" limit="2"></sitemap-tree>""",
            "/seeds/5"
        );
        await Expect(RowsBelow("seeds")).ToHaveTextAsync(["Seed 1", "Seed 2", "Seed 5", "Show more"]);
        await Tab.AssertAccessibleAsync();

        await Row("Show more").ClickAsync();
        await Expect(RowsBelow("seeds"))
            .ToHaveTextAsync(["Seed 1", "Seed 2", "Seed 3", "Seed 4", "Seed 5", "Show more"]);
        await Expect(Row("Seed 3")).ToBeFocusedAsync();
        await Tab.PressAsync("End", "Enter");
        await Expect(Row("Seed 5")).ToBeFocusedAsync();
        await Tab.PressAsync("End", "Enter");

        string[] all = [.. Enumerable.Range(1, 7).Select(number => $"Seed {number}")];
        await Expect(RowsBelow("seeds")).ToHaveTextAsync(all);
        await Row("Seed 1").ClickAsync();
        await Expect(Page.Locator("[aria-current]")).ToHaveTextAsync("Seed 1");
        await Expect(RowsBelow("seeds")).ToHaveTextAsync(all);
    }

    [Fact]
    public async Task The_first_level_has_more_too()
    {
        await ShowAsync("""<sitemap-tree options="startKey=seeds" limit="4"></sitemap-tree>""");

        await Row("Show more").ClickAsync();

        await Expect(Page.GetByRole(AriaRole.Treeitem))
            .ToHaveTextAsync(Enumerable.Range(1, 7).Select(number => $"Seed {number}"));
    }

    [Fact]
    public async Task The_keyboard_does_it_all()
    {
        await ShowAsync(Tree, "/tools/shears");
        (string Keys, string Row)[] steps =
        [
            ("Tab", "Shears"),
            ("ArrowUp", "Spades"),
            ("ArrowLeft", "Tools"),
            ("ArrowLeft ArrowDown", "Help"),
            ("End", "Forum"),
            ("h", "Help"),
            ("Home", "Plants"),
        ];
        foreach (var (keys, row) in steps)
        {
            await Tab.PressAsync(keys.Split(' '));
            await Expect(Row(row)).ToBeFocusedAsync();
        }

        await Tab.PressAsync("*");
        await Expect(Row("FAQ")).ToBeVisibleAsync();
        await Expect(Row("Trees")).ToBeVisibleAsync();
        await Tab.PressAsync("Tab");
        await Expect(Focused).ToHaveTextAsync("After");
        await Tab.PressAsync("Shift+Tab", "ArrowRight", "ArrowRight");
        await Expect(Row("Fruit")).ToBeVisibleAsync();
        await Tab.PressAsync("ArrowRight", "Enter");
        await ExpectPathAsync("/plants/trees/fruit");
    }

    [Fact]
    public async Task Check_boxes_raise_an_event_for_mouse_and_keyboard()
    {
        await ShowAsync("""<sitemap-tree checkboxes="leaves"></sitemap-tree>""", "/tools");
        await Page.EvaluateAsync(
            """
            window.heard = []; addEventListener('sitemap-check', ({ detail }) =>
            heard.push(`${detail.key} ${detail.checked} ${detail.keys}`))
            """
        );

        await Item("spades").Locator(".sitemap-check").ClickAsync();
        await Tab.PressAsync("ArrowDown", "Space", "ArrowUp", "Space");

        Assert.Equal(
            ["spades true spades", "shears true spades,shears", "spades false shears"],
            await Page.EvaluateAsync<string[]>("heard")
        );
        await Expect(Page.Locator("[aria-checked=true]")).ToHaveTextAsync(["Shears"]);
        await Expect(Item("plants").Locator(".sitemap-check")).ToHaveCountAsync(0);
        await Tab.AssertAccessibleAsync();

        await Page.EvaluateAsync("document.querySelector('sitemap-tree').checkedKeys = ['faq']");
        await Row("Help").ClickAsync();
        await Expect(Page.Locator("[aria-checked=true]")).ToHaveTextAsync(["FAQ"]);
    }

    [Fact]
    public async Task Open_branches_and_the_scroll_position_last_from_page_to_page()
    {
        await ShowAsync("""<aside style="height: 150px; overflow: auto"><sitemap-tree></sitemap-tree></aside>""");
        await ToggleAsync("archive");
        await ToggleAsync("plants");
        await ToggleAsync("seeds");
        await Expect(Row("Seed 7")).ToBeAttachedAsync();
        await Page.Locator("aside")
            .EvaluateAsync(
                """
                each => new Promise(done => { each.onscrollend = () => each.scrollTop === 200 && done();
                each.scrollTop = 200; })
                """
            );

        await Row("Seed 3").ClickAsync();

        await Expect(Row("Seed 3")).ToHaveAttributeAsync("aria-current", "page");
        await Expect(Row("Trees")).ToBeAttachedAsync();
        await Expect(Row("Archive")).ToHaveAttributeAsync("aria-expanded", "false");
        await Expect(Page.Locator("aside")).ToHaveJSPropertyAsync("scrollTop", 200);
    }

    [Fact]
    public async Task After_a_routers_change_the_tree_comes_with_its_open_branches()
    {
        await ShowAsync(Tree);
        await ToggleAsync("tools");
        await Expect(Row("Spades")).ToBeVisibleAsync();

        var shownAtOnce = await Page.EvaluateAsync<bool>(
            """
            new Promise(done => {
              addEventListener('sitemap-render', () =>
              done(document.querySelector('[data-key=spades]').checkVisibility()));
              history.pushState(null, '', '/faq');
            })
            """
        );

        Assert.True(shownAtOnce);
    }

    [Fact]
    public async Task A_branch_that_cannot_load_says_so_and_can_be_tried_again()
    {
        CallsMayFail = true;
        await ShowAsync(Tree);
        await Expect(Row("Old news")).ToBeVisibleAsync();
        await Page.RouteAsync(ApiCalls, route => route.AbortAsync());

        await ToggleAsync("tools");
        await Expect(Page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Could not load. Try again.");
        await Page.UnrouteAsync(ApiCalls);
        await ToggleAsync("tools");

        await Expect(Row("Spades")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Status)).ToBeEmptyAsync();
    }
}
