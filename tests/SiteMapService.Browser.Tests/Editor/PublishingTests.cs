using System.Text.RegularExpressions;

namespace SiteMapService.Browser.Tests.Editor;

/// <summary>Languages, drafts and publish times.</summary>
[Collection(EditorService.Collection)]
public sealed class PublishingTests(EditorService service) : EditorTest(service)
{
    [Fact]
    public async Task A_site_gets_a_second_language_and_is_translated()
    {
        var site = await SmallSiteAsync();
        await OpenAsync(site, "settings");
        await Field("Main language").FillAsync("en");
        await Button("Add a language").ClickAsync();
        await Field("Language code").FillAsync("de");
        await Tab.AssertAccessibleAsync();
        await SaveAsync();

        await Link("Navigation").ClickAsync();
        await Field("Language").SelectOptionAsync("German");
        await SelectAsync("News");
        await Expect(Field("Title")).ToHaveAccessibleDescriptionAsync("News");
        await Field("Title").FillAsync("Neues");
        await Field("URL").FillAsync("/neues");
        await SaveAsync();
        await Expect(PreviewedTrail).ToHaveTextAsync(["Home", "Neues"]);
        Assert.Equal("Home > Neues", await site.TrailAsync("/neues"));
        Assert.Equal("Home > News", await site.TrailAsync("/news"));

        await Page.ReloadAsync();
        await Expect(Selected).ToHaveTextAsync("Neues");
        await Field("Only what is not translated yet").CheckAsync();
        await Expect(Titles).ToHaveTextAsync(["Home", "About", "Contact"]);
        await Expect(Row("Contact")).ToHaveAccessibleNameAsync("Contact (page, not translated)");
        await Tab.AssertAccessibleAsync();

        // Each save leads to the next item that is left.
        await Row("About").DblClickAsync();
        await SelectAsync("Team");
        await Field("Title").FillAsync("Wir");
        await Tab.PressAsync("Enter");
        await Expect(Field("Title")).ToHaveAccessibleDescriptionAsync("About");
        await Expect(Field("Title")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("Firma\n");
        await Expect(Titles).ToHaveTextAsync(["Home", "Contact"]);
        await Expect(Selected).ToHaveTextAsync("Contact");

        await Link("Import and export").ClickAsync();
        var table = await Page.RunAndWaitForDownloadAsync(() => ButtonStarting("Translations").ClickAsync());
        var filled = (await File.ReadAllTextAsync(await table.PathAsync())).Replace(
            "Firma",
            "Über uns",
            StringComparison.Ordinal
        );
        await ChooseFileAsync("Drop a file here", table.SuggestedFilename, filled);
        await Button("Apply the import").ClickAsync();
        await HearAsync("0 new, 1 changed");
        Assert.Equal("Home > Über uns > Wir", await site.TrailAsync("/team", new { lang = "de" }));
    }

    [Fact]
    public async Task Drafts_and_times_are_set_in_local_time_marked_and_previewed()
    {
        var site = await SmallSiteAsync();
        await site.WriteAsync("PATCH", "/nodes/Contact", new { importedState = "private" });
        await OpenAsync(site);

        await SelectAsync("News");
        await UnfoldAsync("Publish times");
        await Field("Visible from").FillAsync("2090-01-15T09:30");
        await SaveAsync();
        var stored = (DateTimeOffset)(await StoredAsync(site, "/nodes/News"))["visibleFrom"]!;
        Assert.Equal(new DateTimeOffset(2090, 1, 15, 9, 30, 0, TimeZoneOffset), stored);
        await Expect(Field("Visible from")).ToHaveValueAsync("2090-01-15T09:30");
        await Expect(Row("News")).ToHaveAccessibleNameAsync(new Regex("visible from .*2090.*9:30"));

        await SelectAsync("About");
        await Field("Draft: no visitor sees it").CheckAsync();
        await SaveAsync();
        await Expect(Row("Contact")).ToHaveAccessibleNameAsync("Contact (page, imported as private)");
        await SelectAsync("Contact");
        await Details.GetByLabel("an imported file marked it “private”").UncheckAsync();
        await Tab.AssertAccessibleAsync();
        await SaveAsync();

        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["Contact"]);
        await Field("As it will be on").FillAsync("2090-01-15T09:30");
        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["News", "Contact"]);
        await Field("With drafts").CheckAsync();
        await Field("As it will be on").FillAsync("2090-01-15T09:29");
        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["About", "Team", "Contact"]);
        Assert.Equal("Contact", await site.MenuAsync(new { name = "top" }));
    }
}
