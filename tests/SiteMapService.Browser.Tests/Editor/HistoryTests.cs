namespace SiteMapService.Browser.Tests.Editor;

[Collection(EditorService.Collection)]
public sealed class HistoryTests(EditorService service) : EditorTest(service)
{
    [Fact]
    public async Task A_change_by_SQL_is_shown_and_reverted_and_the_site_is_restored()
    {
        var site = await SmallSiteAsync();
        await Fixture.SqlAsync("UPDATE sitemap.nodes SET title = 'Latest' WHERE site = $1 AND key = 'News'", site.Name);
        await site.WriteAsync("DELETE", "/nodes/About", query: new { cascade = true });
        await OpenAsync(site);
        await SelectAsync("Latest");

        await Link("History of this item").ClickAsync();
        await Expect(Page.Locator(".version summary span")).ToHaveTextAsync(["Changed “Latest”", "Added “News”"]);
        await Page.Locator(".version summary").First.PressAsync("Enter");
        await Expect(Page.Locator(".differences")).ToHaveTextAsync("Title: News → Latest");
        await Tab.AssertAccessibleAsync();
        await ButtonStarting("Undo this version").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("0 new, 1 changed, 0 deleted");
        await Tab.AssertAccessibleAsync();
        Assert.Equal("Home > Latest", await site.TrailAsync("/news"));
        await Button("Undo it").ClickAsync();
        await HearAsync("Undid version");
        Assert.Equal("Home > News", await site.TrailAsync("/news"));

        // The restore takes away the item that is selected in the tree.
        ExpectRefusals(404);
        await Link("Whole site").ClickAsync();
        await UnfoldAsync("Added “Team”");
        await ButtonStarting("Restore the site").ClickAsync();
        await Button("Restore").ClickAsync();
        await HearAsync("Restored the site");
        Assert.Equal("About(Team)", await site.OutlineAsync());
    }

    [Fact]
    public async Task Ctrl_Z_undoes_an_import_and_then_the_delete_before_it()
    {
        ExpectRefusals(404);
        var site = await SmallSiteAsync();
        await OpenAsync(site);
        await SelectAsync("About");
        await Tab.PressAsync("Delete");
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await HearAsync("Deleted “About”.");

        await Link("Import and export").ClickAsync();
        await ChooseFileAsync("Drop a file here", "tea.csv", "CategoryID,CategoryName\n1,Tea\n");
        await Button("Apply the import").ClickAsync();
        await HearAsync("Imported: 1 new");
        Assert.Equal("News Contact category:1", await site.OutlineAsync());

        await Tab.PressAsync("Control+z");
        await HearAsync("Undid the import of tea.csv.");
        await Tab.PressAsync("Control+z");
        await HearAsync("Undid the deletion of “About”.");
        Assert.Equal("About(Team) News Contact", await site.OutlineAsync());
    }
}
