using AngleSharp.Dom;

namespace SiteMapService.Libraries.Tests;

// One class, so that all of these share one run of Mono.
public partial class ProviderTests
{
    [Fact]
    public async Task The_controls_render_as_they_do_with_the_stock_provider_on_the_same_file()
    {
        var stock = await LinksAsync("stock");
        Assert.Contains("#trail: Größen  A heading", stock);
        Assert.Equal(stock, await LinksAsync("imported"));

        async Task<string[]> LinksAsync(string provider)
        {
            var page = await forms.App.With("X-Forwarded-Host", provider).PageAsync("/Compare.aspx");
            return [.. new[] { "#trail", "#menu", "#tree", "#near" }.SelectMany(control => LinksIn(page, control))];
        }
    }

    [Fact]
    public async Task Short_titles_and_what_a_link_borrows_are_shown()
    {
        var page = await forms.App.PageAsync("/help/faq?provider=Picked");
        Assert.Equal("Home|Help|faq|answer|Help|faq", page.Texts("#menu a"));
        Assert.Equal("Home|Help|faq", page.Texts("#trail"));
        Assert.Equal(2, page.QuerySelectorAll("#tree a[href='/help/faq']").Length);
    }

    [Theory]
    [InlineData("/de/hilfe?provider=Picked")]
    [InlineData("/help?provider=Cultured&culture=de-AT")]
    [InlineData("/help?provider=German")]
    public async Task The_whole_tree_is_in_the_language_of_the_URL_the_culture_or_the_setting(string url)
    {
        var page = await forms.App.PageAsync(url);
        Assert.Equal("Home|Hilfe", page.Texts("#trail"));
        Assert.Equal("Home|Hilfe|faq|answer|Hilfe|faq", page.Texts("#menu a"));
        Assert.Equal("/de/hilfe", page.QuerySelectorAll("#menu a")[1].GetAttribute("href"));
    }

    [Theory]
    [InlineData("Picked", "~/help/faq", "answer", true)]
    [InlineData("Picked", "~/nowhere", "", false)]
    [InlineData("Own", "~/staff", "", false)]
    [InlineData("Down", "~/help", "", false)]
    public async Task A_starting_node_that_cannot_be_had_empties_the_menu(
        string provider,
        string start,
        string items,
        bool isFound
    )
    {
        var page = await forms.App.PageAsync($"/Start.aspx?provider={provider}&start={start}");
        Assert.Equal((items, items), (page.Texts("#menu a"), page.Texts("#list li")));
        Assert.Equal($"{isFound}", page.Texts("#found"));
    }

    [Theory]
    [InlineData("Guarded")]
    [InlineData("GuardedAbsolute")]
    public async Task What_web_config_denies_is_hidden_everywhere_however_its_URL_is_spelled(string provider)
    {
        var all = string.Join(',', WebFormsFixture.GuardedUrls.Keys);
        var url = $"/Trimmed.aspx?provider={provider}&keys={all}";
        var app = forms.App.With("X-Forwarded-Host", "guarded.example");

        var anonymous = await app.PageAsync(url);
        var signedIn = await app.PageAsync(url + "&user=ada");

        Assert.All(["#children", "#keys", "#parents"], list => Assert.Equal("open,foreign", anonymous.Texts(list)));
        Assert.All(["#children", "#keys", "#parents"], list => Assert.Equal(all, signedIn.Texts(list)));
        Assert.Equal("False|False", anonymous.Texts("#url, #current, #root"));
        Assert.Equal("True|True|Home", signedIn.Texts("#url, #current, #root"));
    }

    [Fact]
    public async Task A_kept_reply_ends_at_the_next_publish_time()
    {
        Assert.Equal("Home", (await ControlsAsync("Timed")).Texts("#menu a"));
        var start = DateTimeOffset.UtcNow.AddSeconds(2);
        await forms.Timed.AddAsync("sale", "~/sale", fields: new { visibleFrom = start });
        await forms.Timed.WriteAsync("PATCH", "", new { cacheSeconds = 600 });
        await ControlsAsync("Timed");

        await Eventually.TrueAsync(() => DateTimeOffset.UtcNow > start);

        Assert.Equal("Home|sale", (await ControlsAsync("Timed")).Texts("#menu a"));
    }

    /// <summary>
    /// Each link's text, URL, tooltip and target. A postback names its node by its key, which differs.
    /// </summary>
    private static IEnumerable<string> LinksIn(IDocument page, string control)
    {
        foreach (var link in page.QuerySelectorAll($"{control} a:not(:has(img))"))
        {
            var url = link.GetAttribute("href")?.Split("javascript:")[0];
            var extras = link.GetAttribute("title") + link.GetAttribute("target");
            yield return $"{control}: {link.TextContent} {url} {extras}";
        }
    }
}
