using System.Text.RegularExpressions;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

[Collection(EditorService.Collection)]
public sealed class EditingTests(EditorService service) : EditorTest(service)
{
    [Fact]
    public async Task Each_kind_can_be_added()
    {
        var site = await Fixture.NewSiteAsync();
        await OpenAsync(site);

        await AddAsync("Area", ("Title", "Support"));
        await AddAsync("Heading", ("Title", "Guides"));
        await AddAsync("Page", ("Title", "Setup"), ("URL", "/setup"));
        await AddAsync("Link", ("Title", "Forum"), ("Or to this URL", "https://forum.example/"));
        await AddAsync("Category", ("Name", "Tea"), ("Id in your shop", "a/b c"));
        await AddAsync("Product", ("Name", "Sencha"), ("Id in your shop", "7"));
        await AddAsync("Mount", ("Title", "People"), ("Site to show", "hr"), ("Levels to show", "0"));

        var everything = (await site.EverythingAsync())["children"];
        Assert.Equal("Support(Guides(Setup(Forum))) Tea(People Sencha)", Site.Outline(everything, "title"));
        Assert.Equal("area(heading(page(link))) category(area product)", Site.Outline(everything, "kind"));
        await Expect(Row("People")).ToHaveAccessibleNameAsync("People (mount, mounted from hr)");
    }

    [Fact]
    public async Task An_error_stands_beside_its_field_and_the_text_stays()
    {
        ExpectRefusals(400);
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");

        await Field("Title").FillAsync("Latest");
        await Field("URL").FillAsync("javascript:alert(1)");
        await Button("Save").ClickAsync();

        await Expect(Field("URL")).ToHaveAccessibleDescriptionAsync(new Regex("^URL .* is not allowed"));
        await Expect(Field("URL")).ToBeFocusedAsync();
        await Tab.AssertAccessibleAsync();
        await Field("URL").FillAsync("/latest");
        await SaveAsync();
        Assert.Equal("Home > Latest", await site.TrailAsync("/latest"));
    }

    [Fact]
    public async Task Hiding_and_restricting_show_in_the_tree_and_the_preview()
    {
        await OpenAsync(await SmallSiteAsync());
        await SelectAsync("News");

        await UnfoldAsync("In menus");
        await Page.GetByRole(AriaRole.Group, new() { Name = "Hide in" }).GetByLabel("footer").CheckAsync();
        await Field("Only for these roles").FillAsync("Sales, Köln");
        await SaveAsync();

        await Expect(Row("News")).ToHaveAccessibleNameAsync("News (page, only for Sales, Köln, hidden in footer)");
        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["About", "Team", "Contact"]);
        await Expect(Page.Locator("[data-part=breadcrumb]")).ToContainTextAsync("Sales, Köln");
        await Field("Visitor").SelectOptionAsync("Signed in");
        await Field("Visitor's roles").FillAsync("Sales, Köln");
        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["About", "Team", "News", "Contact"]);
        await Expect(PreviewedMenu("footer")).ToHaveTextAsync(["Home", "About", "Contact"]);
    }

    [Fact]
    public async Task An_area_can_take_over_the_top_menu()
    {
        var site = await SmallSiteAsync();
        await site.WriteAsync("PATCH", "/nodes/About", new { kind = "area" });
        await OpenAsync(site);
        await SelectAsync("About");

        await Page.GetByRole(AriaRole.Group, new() { Name = "The top menu" })
            .GetByLabel("This area's own items")
            .CheckAsync();
        await SaveAsync();

        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["Team"]);
    }

    [Fact]
    public async Task Automatic_sorting_reorders_the_tree_and_refuses_a_move_by_hand()
    {
        await OpenAsync(await SmallSiteAsync());

        await UnfoldAsync("Order of the items below");
        await Field("Order").SelectOptionAsync("By title");
        await SaveAsync();
        await Expect(Titles).ToHaveTextAsync(["Home", "About", "Contact", "News"]);

        await SelectAsync("News");
        await Button("Move up").ClickAsync();
        await HearAsync("sorts its items automatically");
    }

    [Fact]
    public async Task Delete_says_how_much_goes_with_it()
    {
        var site = await SmallSiteAsync();
        await site.AddAsync("Jobs", parentKey: "Team");
        await OpenAsync(site);
        await SelectAsync("About");

        await Button("Delete").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("This also deletes 2 items below it.");
        await Tab.AssertAccessibleAsync();
        await Button("Cancel").ClickAsync();
        await Expect(Dialog).ToBeHiddenAsync();
        Assert.Equal("About(Team(Jobs)) News Contact", await site.OutlineAsync());

        // A refresh may still be asking for the branch as it is deleted.
        ExpectRefusals(404);
        await Button("Delete").ClickAsync();
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await HearAsync("Deleted “About”.");
        Assert.Equal("News Contact", await site.OutlineAsync());
    }

    [Fact]
    public async Task The_last_edit_or_move_can_be_undone()
    {
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");

        await Field("Title").FillAsync("Latest");
        await Field("Description").FillAsync("What is new");
        await SaveAsync();
        await ButtonStarting("Undo").ClickAsync();
        await HearAsync("Undid the edit");
        await Expect(Field("Title")).ToHaveValueAsync("News");
        Assert.Null((await StoredAsync(site, "/nodes/News"))["description"]);

        await Tree.PressAsync("Control+ArrowRight");
        await HearAsync("Moved");
        Assert.Equal("About(Team News) Contact", await site.OutlineAsync());
        await Tab.PressAsync("Control+z");
        await HearAsync("Undid the move");
        Assert.Equal("About(Team) News Contact", await site.OutlineAsync());
    }

    [Fact]
    public async Task Products_move_within_and_between_categories()
    {
        var site = await Fixture.NewSiteAsync();
        await Fixture.SqlAsync(
            "INSERT INTO sitemap.categories (site, id, name) VALUES ($1, 'g', 'Gifts'), ($1, 't', 'Tea')",
            site.Name
        );
        await Fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name, category_id) SELECT $1, name, name, 't' FROM unnest('{Assam,Bancha,Ceylon}'::text[]) name",
            site.Name
        );
        await OpenAsync(site);
        await Row("Tea").DblClickAsync();

        await DragAsync("Ceylon", "Bancha", y: 3);
        await Expect(Titles).ToHaveTextAsync(["Home", "Gifts", "Tea", "Assam", "Ceylon", "Bancha"]);
        await ButtonStarting("Undo").ClickAsync();
        await Expect(Titles).ToHaveTextAsync(["Home", "Gifts", "Tea", "Assam", "Bancha", "Ceylon"]);

        await DragAsync("Bancha", "Gifts");
        await HearAsync("in “Gifts”");
        Assert.Equal("Home > Gifts > Bancha", await site.TrailAsync("/products/Bancha"));
    }

    [Fact]
    public async Task Search_jumps_into_a_long_list_of_which_only_a_part_is_fetched()
    {
        var site = await SmallSiteAsync();
        await Fixture.SqlAsync(
            "INSERT INTO sitemap.nodes (site, key, title, parent_key, position) SELECT $1, 'n' || n, 'Story ' || n, 'News', n * 10 FROM generate_series(1, 5000) n",
            site.Name
        );
        await OpenAsync(site);
        await Expect(Row("News")).ToContainTextAsync("5,000");

        await Search.FillAsync("story 3456");
        await Search.PressAsync("Enter");
        await Expect(Row("Story 3456")).ToBeInViewportAsync();
        await Expect(Row("Story 3456")).ToHaveAttributeAsync("aria-posinset", "3456");
        await Tab.PressAsync("End", "ArrowUp");
        await Expect(Selected).ToHaveTextAsync("Story 5000");
        await Expect(Selected).ToBeInViewportAsync();

        Assert.InRange(await Titles.CountAsync(), 10, 50);
        Assert.DoesNotContain(Requests, url => url.Contains("offset=2000", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Linked_items_are_marked_and_read_only_and_their_problems_are_listed()
    {
        var site = await Fixture.NewSiteAsync();
        await Fixture.SqlAsync(
            "CREATE TABLE public.ranges AS SELECT * FROM (VALUES (1, 'Tea', NULL), (2, 'Orphan', 9)) AS rows (id, name, parent_id)"
        );
        await ChildProcess.RunAsync(
            [.. Service.Program, "sources", "add", "categories", "public.ranges", "--site", site.Name],
            Service.Settings(Fixture.ConnectionString)
        );
        await OpenAsync(site);
        await SelectAsync("Tea");

        await Expect(Row("Tea")).ToHaveAccessibleNameAsync("Tea (category, linked to the table public.ranges)");
        await Expect(Field("Name")).ToBeDisabledAsync();
        await Tab.PressAsync("Delete");
        await HearAsync("comes from the table public.ranges");
        await Tab.PressAsync("Enter");
        await Expect(Details.GetByRole(AriaRole.Note)).ToBeFocusedAsync();
        await Page.GetByText("1 problem in linked tables").ClickAsync();
        await Expect(Field("Left out of the tree").GetByRole(AriaRole.Listitem)).ToContainTextAsync("'9'");
        await Expect(Button("Edit the mount")).ToHaveCountAsync(0);
        await Tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task A_mount_that_leads_nowhere_can_be_mended()
    {
        ExpectRefusals(404);
        var site = await Fixture.NewSiteAsync();
        await site.AddAsync("People", fields: new { kind = "mount", mount = new { site = "hr", key = "gone" } });
        await OpenAsync(site);

        await Button("Edit the mount").ClickAsync();
        await PickAsync("Item of that site", "People");
        await SaveAsync();

        await Expect(Selected).ToHaveTextAsync("People");
        await Expect(Field("Left out of the tree")).ToBeHiddenAsync();
    }

    private async Task AddAsync(string kind, params (string Label, string Text)[] fields)
    {
        await Button("Add").ClickAsync();
        await Dialog.GetByText(kind, new() { Exact = true }).ClickAsync();
        await Expect(Details.GetByRole(AriaRole.Heading)).ToContainTextAsync("New");
        foreach (var (label, text) in fields)
        {
            await Field(label).FillAsync(text);
        }

        await Button($"Add {kind.ToLowerInvariant()}").ClickAsync();
        await HearAsync($"Added “{fields[0].Text}”.");
    }
}
