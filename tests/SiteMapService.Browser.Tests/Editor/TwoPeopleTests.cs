namespace SiteMapService.Browser.Tests.Editor;

/// <summary>Changes made elsewhere, and saves that fail.</summary>
[Collection(EditorService.Collection)]
public sealed class TwoPeopleTests(EditorService service) : EditorTest(service)
{
    private ILocator Versions => Page.Locator(".conflict .versions p");

    [Fact]
    public async Task A_change_by_SQL_appears_and_leaves_what_is_being_typed()
    {
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        await Field("Description").FillAsync("Mine");

        await Fixture.SqlAsync(
            "INSERT INTO sitemap.nodes (site, key, title, url, parent_key) VALUES ($1, 'faq', 'FAQ', '/faq', 'root')",
            site.Name
        );
        await Fixture.SqlAsync("UPDATE sitemap.nodes SET title = 'Latest' WHERE site = $1 AND key = 'News'", site.Name);

        await Expect(Titles).ToHaveTextAsync(["Home", "About", "Latest", "Contact", "FAQ"]);
        await Expect(Field("Title")).ToHaveValueAsync("Latest");
        await Expect(PreviewedTrail).ToHaveTextAsync(["Home", "Latest"]);
        await Expect(Field("Description")).ToBeFocusedAsync();
        await SaveAsync();
        var stored = await StoredAsync(site, "/nodes/News");
        Assert.Equal("Latest Mine", $"{stored["title"]} {stored["description"]}");
    }

    [Fact]
    public async Task A_change_in_a_mounted_site_appears()
    {
        var (site, other) = (
            await Fixture.NewSiteAsync(),
            await Fixture.NewSiteAsync(new { title = "Branch", baseUrl = "https://branch.example" })
        );
        await site.WriteAsync("PUT", "/nodes/branch", new { kind = "mount", mount = new { site = other.Name } });
        await other.AddAsync("Hours", "/hours");
        await OpenAsync(site);
        await Row("Branch").DblClickAsync();
        await SelectAsync("Hours");
        await Expect(Details).ToContainTextAsync($"belongs to the site {other.Name}");

        await other.WriteAsync("PATCH", "/nodes/Hours", new { title = "Opening hours" });

        await Expect(Selected).ToHaveTextAsync("Opening hours");
    }

    [Theory]
    [InlineData("Keep mine", "Mine")]
    [InlineData("Take theirs", "Theirs")]
    public async Task A_conflict_shows_both_versions_and_overwrites_nothing(string choice, string title)
    {
        ExpectRefusals(412);
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        await Field("Title").FillAsync("Mine");
        await Field("URL").FillAsync("/mine");

        // The other person saves after the click, so that the editor cannot have heard of it.
        await Page.RouteAsync("**/nodes/News", async route =>
        {
            if (route.Request.Method == "PATCH")
            {
                await site.WriteAsync("PATCH", "/nodes/News", new { title = "Theirs" });
            }

            await route.ContinueAsync();
        });
        await Button("Save").ClickAsync();
        await HearAsync("Not saved.");
        await Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.Wait });

        await Expect(Versions).ToHaveTextAsync(["Mine", "Theirs"]);
        await Tab.AssertAccessibleAsync();
        Assert.Equal("Home > Theirs", await site.TrailAsync("/news"));
        await Button(choice).ClickAsync();
        await SaveAsync();
        Assert.Equal($"Home > {title}", await site.TrailAsync("/mine"));
    }

    [Fact]
    public async Task A_conflict_that_is_seen_before_saving_blocks_the_save()
    {
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        await Field("Title").FillAsync("Mine");

        await site.WriteAsync("PATCH", "/nodes/News", new { title = "Theirs" });
        await Expect(Versions).ToHaveTextAsync(["Mine", "Theirs"]);
        await Button("Save").ClickAsync();

        await HearAsync("Not saved.");
        Assert.Equal("Home > Theirs", await site.TrailAsync("/news"));
    }

    [Fact]
    public async Task Undo_leaves_a_later_change_by_someone_else()
    {
        ExpectRefusals(409);
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        await Field("Title").FillAsync("Mine");
        await SaveAsync();

        await site.WriteAsync("PATCH", "/nodes/News", new { title = "Theirs" });
        await ButtonStarting("Undo").ClickAsync();

        await HearAsync("Could not undo the edit of “Mine”.");
        Assert.Equal("Home > Theirs", await site.TrailAsync("/news"));
    }

    [Fact]
    public async Task An_item_that_is_deleted_while_it_is_edited_can_be_saved_again()
    {
        ExpectRefusals(404);
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        await Field("Title").FillAsync("Mine");

        await site.WriteAsync("DELETE", "/nodes/News");
        await Expect(Details).ToContainTextAsync("Someone else has deleted this.");
        await SaveAsync();

        Assert.Equal("Home > Mine", await site.TrailAsync("/news"));
    }

    [Fact]
    public async Task A_click_during_a_refresh_is_kept()
    {
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        var (asked, clicked) = (new TaskCompletionSource(), new TaskCompletionSource());
        await Page.RouteAsync("**/outline?limit=*", async route =>
        {
            asked.TrySetResult();
            await clicked.Task;
            await route.ContinueAsync();
        });

        await site.AddAsync("FAQ");
        await asked.Task.WaitAsync(TimeSpan.FromMinutes(1));
        await SelectAsync("Contact");
        clicked.SetResult();

        await Expect(Row("FAQ")).ToBeVisibleAsync();
        await Expect(Selected).ToHaveTextAsync("Contact");
    }

    [Fact]
    public async Task A_lost_connection_keeps_what_was_typed()
    {
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("News");
        await Field("Title").FillAsync("Mine");
        var warning = Page.GetByRole(AriaRole.Banner).GetByRole(AriaRole.Alert);

        await GoOfflineAsync();
        await Button("Save").ClickAsync();
        await Expect(Details).ToContainTextAsync("Not saved. The service cannot be reached.");
        await Expect(warning).ToContainTextAsync("Trying again");
        await SelectAsync("Contact");
        await site.AddAsync("FAQ");

        await Page.Context.SetOfflineAsync(false);
        await Expect(warning).ToBeHiddenAsync();
        await Expect(Row("FAQ")).ToBeVisibleAsync();
        await Expect(Field("Title")).ToHaveValueAsync("Contact");
        await Button("“News”").ClickAsync();
        await Expect(Field("Title")).ToHaveValueAsync("Mine");
        await SaveAsync();
        Assert.Equal("Home > Mine", await site.TrailAsync("/news"));
    }
}
