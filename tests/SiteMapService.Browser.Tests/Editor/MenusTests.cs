using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

[Collection(EditorService.Collection)]
public sealed class MenusTests(EditorService service) : EditorTest(service)
{
    [Fact]
    public async Task A_menu_of_five_is_built_without_a_key_or_URL_and_follows_a_rename()
    {
        var site = await SmallSiteAsync();
        await site.WriteAsync("PUT", "/categories/1", new { name = "Tea" });
        await site.WriteAsync("PUT", "/products/7", new { name = "Sencha", categoryId = "1" });
        await OpenAsync(site, "menus");
        await Button("New menu").ClickAsync();
        await Field("Name").FillAsync("main bar");
        await Tab.PressAsync("Enter");
        await HearAsync("Added the main-bar menu.");

        // Three by mouse, and two by keyboard.
        await Field("Tea").CheckAsync();
        await Field("News").CheckAsync();
        await Button("Look inside About").ClickAsync();
        await Field("Team").CheckAsync();
        foreach (var text in (string[])["sench", "conta"])
        {
            await Field("Find items to add").FillAsync(text);
            await Tab.PressAsync("Enter");
            await Expect(Field("Find items to add")).ToBeEmptyAsync();
        }

        await Tab.PressAsync("Enter");
        await HearAsync("Added 5 items.");
        await Expect(PreviewedMenu("main-bar")).ToHaveTextAsync(["Tea", "News", "Team", "Sencha", "Contact"]);
        await DragAsync("Sencha", "Tea");
        await HearAsync("in “Tea”");
        await DragAsync("Contact", "News", y: 11);
        await HearAsync("to place 2 of 4");
        await Tab.AssertAccessibleAsync();

        await Link("Navigation").ClickAsync();
        await SelectAsync("News");
        await Field("Title").FillAsync("Journal");
        await Field("URL").FillAsync("/journal");
        await SaveAsync();
        await Expect(PreviewedMenu("main-bar")).ToHaveTextAsync(["Tea", "Sencha", "Contact", "Journal", "Team"]);
        Assert.Equal("/categories/1(/products/7) /contact /journal /team", await UrlsAsync(site, "main-bar"));
        Assert.Equal("About(Team) News Contact category:1(product:7)", await site.MenuAsync(new { name = "top" }));
    }

    [Fact]
    public async Task The_footer_becomes_hand_picked_and_a_link_that_loses_its_target_is_mended()
    {
        ExpectRefusals(404);
        var site = await SmallSiteAsync();
        await OpenAsync(site, "menus/footer");
        await Button("Pick its items by hand").ClickAsync();
        await Button("Keep its items").ClickAsync();
        await HearAsync("is now picked by hand");

        await UnfoldAsync("A heading");
        await Field("Heading text").FillAsync("Elsewhere");
        await Tab.PressAsync("Enter");
        await HearAsync("Added “Elsewhere”.");
        await UnfoldAsync("A custom link");
        await Field("Web address").FillAsync("www.example.com");
        await Field("Link text").FillAsync("Blog");
        await Button("Add the link to “Elsewhere”").ClickAsync();
        await Expect(Page.Locator("sitemap-footer .sitemap-link"))
            .ToHaveTextAsync(["Home", "About", "News", "Contact", "Elsewhere", "Blog"]);
        Assert.Equal("/ /about /news /contact (https://www.example.com)", await UrlsAsync(site, "footer"));

        await site.WriteAsync("DELETE", "/nodes/News");
        await Link("Problems").ClickAsync();
        var problem = Page.GetByRole(AriaRole.Listitem).Filter(new() { HasText = "Link to nothing" });
        await Expect(problem).ToContainTextAsync("Choose another target");
        await Tab.AssertAccessibleAsync();
        await problem.GetByRole(AriaRole.Link).PressAsync("Enter");
        await Expect(Details).ToContainTextAsync("does not exist any more");
        await PickAsync("Leads to this item", "Team");
        await SaveAsync();
        await Page.GoBackAsync();
        await Expect(Page.GetByText("No problems were found.")).ToBeVisibleAsync();

        await Link("Menus").ClickAsync();
        await Row("Menu “footer”").ClickAsync();
        await Button("Delete menu").ClickAsync();
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await HearAsync("Deleted the footer menu.");
        Assert.Equal("About(Team) Contact", await site.OutlineAsync());
    }

    private static async Task<string> UrlsAsync(Site site, string name) =>
        Site.Outline((await site.ReadAsync("/menu", new { name }))["items"], "url");
}
