using System.Text.RegularExpressions;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

/// <summary>Several items at once, pickers, and the address.</summary>
[Collection(EditorService.Collection)]
public sealed class DailyWorkTests(EditorService service) : EditorTest(service)
{
    [Fact]
    public async Task Several_items_are_hidden_restricted_moved_and_deleted_in_one_version_each()
    {
        var site = await SmallSiteAsync();
        await site.WriteAsync("PATCH", "/nodes/News", new { hiddenIn = (string[])["side"] });
        await OpenAsync(site);
        var version = await VersionAsync(site);

        await SelectAsync("News");
        await Tab.PressAsync("Shift+ArrowDown");
        await Expect(Selected).ToHaveTextAsync(["News", "Contact"]);
        await Tab.AssertAccessibleAsync();
        await Details.GetByLabel("footer").CheckAsync();
        await Field("Only for these roles").FillAsync("Staff");
        await Button("Apply to all").ClickAsync();
        await HearAsync("Changed 2 items.");
        await Expect(Row("News")).ToHaveAccessibleNameAsync("News (page, only for Staff, hidden in side and footer)");
        await Expect(Row("Contact")).ToHaveAccessibleNameAsync("Contact (page, only for Staff, hidden in footer)");

        await DragAsync("Contact", "About", y: 9);
        await HearAsync("Moved 2 items to place 1 of 3");
        Assert.Equal("News Contact About(Team)", await site.OutlineAsync());
        await PickAsync("Move into", "Team");
        await HearAsync("in “Team”");
        Assert.Equal("About(Team(News Contact))", await site.OutlineAsync());

        // The preview may still be asking for an item as it is deleted.
        ExpectRefusals(404);
        await Button("Delete all").ClickAsync();
        await Dialog.GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await HearAsync("Deleted 2 items.");
        Assert.Equal("About(Team)", await site.OutlineAsync());
        Assert.Equal(version + 4, await VersionAsync(site));
    }

    [Fact]
    public async Task Items_are_picked_by_title_and_the_address_follows()
    {
        var site = await SmallSiteAsync();
        await site.WriteAsync("PUT", "/categories/1", new { name = "Tea" });
        await site.WriteAsync("PUT", "/categories/2", new { name = "Gifts" });
        await site.WriteAsync("PUT", "/products/a%2Fb", new { name = "Gift tin", categoryId = "1" });
        await Page.GotoAsync($"{Address}/admin#/{site.Name}/tree/product%3Aa%2Fb");
        await SignInAsync();

        await Expect(Field("Category")).ToHaveValueAsync("Tea");
        await Field("Also in").FillAsync("gift");
        await Expect(Details.GetByRole(AriaRole.Option)).ToHaveTextAsync(["Gifts Home"]);
        await Tab.AssertAccessibleAsync();
        await Tab.PressAsync("Enter");
        await SaveAsync();
        Assert.Equal("[\"2\"]", (await StoredAsync(site, "/products/a%2Fb"))["alsoIn"]!.ToJsonString());

        await SelectAsync("Contact");
        await Field("URL").FillAsync("www.example.com/contact");
        await Button("Use https://www.example.com/contact").ClickAsync();
        await UnfoldAsync("More");
        await PickAsync("Belongs under", "Team");
        await Expect(Field("Belongs under")).ToHaveAccessibleDescriptionAsync("In Home › About");
        await SaveAsync();

        // The message of the first save may still be on show, so it does not prove that this one has ended.
        await Eventually.EqualAsync("Home > About > Team > Contact", () =>
            site.TrailAsync("https://www.example.com/contact")
        );

        await Link("Redirects").ClickAsync();
        await Field("Old URL").FillAsync("/staff");
        await PickAsync("Leads to this item", "Team");
        await Button("Add redirect").ClickAsync();
        await HearAsync("Added");
        Assert.Equal("/team", (string?)(await site.ReadAsync("/page", new { url = "/staff" }))["location"]);

        await Page.GoBackAsync();
        await Expect(Selected).ToHaveTextAsync("Contact");
        await Page.GoBackAsync();
        await Expect(Selected).ToHaveTextAsync("Gift tin");
        await Expect(Page).ToHaveURLAsync(new Regex("/tree/product%3Aa%2Fb$"));
    }

    private static async Task<long> VersionAsync(Site site) => (long)(await StoredAsync(site, "/status"))["version"]!;
}
