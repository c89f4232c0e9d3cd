using System.Text;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

/// <summary>From no site at all to a changed breadcrumb over HTTP.</summary>
[Collection(EditorService.Collection)]
public sealed class JourneyTests(EditorService service) : EditorTest(service)
{
    private const string WebSitemap = """
        <siteMap>
          <siteMapNode title="Home" url="~/">
            <siteMapNode title="About" url="~/about" />
            <siteMapNode title="News" url="~/news" />
            <siteMapNode title="Team" url="~/team" />
            <siteMapNode title="Print" url="javascript:print()" />
          </siteMapNode>
        </siteMap>
        """;

    [Fact]
    public async Task By_mouse()
    {
        var site = new Site(Fixture.Service, "by-mouse");
        await Page.GotoAsync($"{Address}/admin");
        await Field("API key").FillAsync(Service.AdminKey);
        await Button("Sign in").ClickAsync();
        await Field("Name").FillAsync(site.Name);
        await Button("Create site").ClickAsync();
        await Expect(Page.GetByText("This site is empty")).ToBeVisibleAsync();
        await Tab.AssertAccessibleAsync();

        await Link("Import a file").ClickAsync();
        var dataTransfer = await Page.EvaluateHandleAsync(
            "text => { const data = new DataTransfer(); data.items.add(new File([text], 'Web.sitemap')); return data; }",
            WebSitemap
        );
        await Page.GetByText("Drop a file here").DispatchEventAsync("drop", new { dataTransfer });
        await Expect(Page.GetByText("What would change: 4 new")).ToBeVisibleAsync();
        await Expect(Field("Warnings")).ToContainTextAsync("Line 6");
        await Expect(Field("Changes")).ToContainTextAsync("Team");
        await Tab.AssertAccessibleAsync();
        Assert.Null(await site.TrailAsync("/team"));
        await Button("Apply the import").ClickAsync();
        await Link("See the tree").ClickAsync();
        Assert.Contains(Requests, url =>
            url.EndsWith("/import?shopUrls=true&mvcRoutes=true", StringComparison.Ordinal)
        );
        Assert.Equal("Home > Team", await site.TrailAsync("/team"));

        await SelectAsync("Team");
        await Field("Title").FillAsync("Our people");
        await SaveAsync();
        await DragAsync("Our people", "About");
        await HearAsync("Moved “Our people” to place 1 of 1 in “About”.");
        await DragAsync("News", "About", y: 3);
        await HearAsync("Moved “News” to place 1 of 3 in “Home”.");
        await Button("Move down").ClickAsync();
        await HearAsync("Moved “News” to place 2 of 3 in “Home”.");

        await Field("Page URL").FillAsync("/TEAM/?from=mail");
        await Expect(PreviewedTrail).ToHaveTextAsync(["Home", "About", "Our people"]);
        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["About", "Our people", "News", "Print"]);
        await Tab.AssertAccessibleAsync();
        Assert.Equal("Home > About > Our people", await site.TrailAsync("/team"));
    }

    [Fact]
    public async Task By_keyboard_alone()
    {
        var site = new Site(Fixture.Service, "by-keyboard");
        await Page.GotoAsync($"{Address}/admin");
        await SignInAsync();
        await TabToAsync(Field("Name"));
        await Page.Keyboard.TypeAsync(site.Name + "\n");
        await TabToAsync(Link("Import a file"));
        await Tab.PressAsync("Enter");

        await TabToAsync(Page.Locator("input[type=file]").First);
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Tab.PressAsync("Space"));
        await chooser.SetFilesAsync(
            new FilePayload
            {
                Name = "Web.sitemap",
                MimeType = "text/xml",
                Buffer = Encoding.UTF8.GetBytes(WebSitemap),
            }
        );
        await HearAsync("Checked: 4 new");
        await TabToAsync(Button("Apply the import"));
        await Tab.PressAsync("Enter");
        await HearAsync("Imported: 4 new");
        await TabToAsync(Link("See the tree"));
        await Tab.PressAsync("Enter");

        await TabToAsync(Tree);
        await Tab.PressAsync("ArrowDown", "ArrowDown", "ArrowDown", "Enter");
        await Expect(Field("Title")).ToBeFocusedAsync();
        await Tab.PressAsync("Control+a");
        await Page.Keyboard.TypeAsync("Our people\n");
        await HearAsync("Saved “Our people”.");
        await Tab.PressAsync("Escape");
        await Expect(Tree).ToBeFocusedAsync();

        await Tab.PressAsync("Control+ArrowRight");
        await HearAsync("place 1 of 1 in “News”");
        await Tab.PressAsync("Control+ArrowLeft", "Control+ArrowDown");
        await HearAsync("place 4 of 4 in “Home”");
        await Tab.PressAsync("Control+ArrowDown");
        await HearAsync("is already last");
        await Tab.PressAsync("Control+ArrowUp", "Control+ArrowUp");
        await HearAsync("place 2 of 4 in “Home”");
        await Tab.PressAsync("Tab");
        await Expect(Button("Add")).ToBeFocusedAsync();
        await TabToAsync(Button("Move into the item above"));
        await Tab.PressAsync("Enter");
        await HearAsync("place 1 of 1 in “About”");

        await TabToAsync(Field("Page URL"));
        await Page.Keyboard.TypeAsync("/news");
        await Expect(PreviewedTrail).ToHaveTextAsync(["Home", "News"]);
        await Tab.PressAsync("Control+a");
        await Page.Keyboard.TypeAsync("/team");
        await Expect(PreviewedTrail).ToHaveTextAsync(["Home", "About", "Our people"]);
        Assert.Equal("Home > About > Our people", await site.TrailAsync("/team"));
    }

    private async Task TabToAsync(ILocator target)
    {
        await Expect(target).ToBeAttachedAsync();
        for (
            var presses = 0;
            presses < 100 && !await target.EvaluateAsync<bool>("element => element === document.activeElement");
            presses++
        )
        {
            await Tab.PressAsync("Tab");
        }

        await Expect(target).ToBeFocusedAsync();
    }
}
