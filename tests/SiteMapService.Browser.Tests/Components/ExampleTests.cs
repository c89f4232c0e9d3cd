using System.Text.RegularExpressions;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>The demo page, the sample and the examples of the docs, as they are written.</summary>
[Collection(TestSites.Collection)]
public sealed partial class ExampleTests(TestSites sites) : ComponentTest(sites)
{
    private const string DocumentedAddress = "http://127.0.0.1:5080";

    private ILocator Trail => Page.Locator("sitemap-breadcrumb li");

    [Fact]
    public async Task The_demo_page_shows_all_four_and_leads_to_Swagger_UI()
    {
        await OpenTabAsync();
        await Page.GotoAsync(Sites.Address);
        await RenderedAsync();

        await Button("Tea").ClickAsync();
        await Link("Green tea").ClickAsync();
        await Page.GetByRole(AriaRole.Treeitem, new() { Name = "Sencha" }).ClickAsync();
        await Expect(Trail).ToHaveTextAsync(["Home", "Tea", "Green tea", "Sencha"]);
        await Expect(Page.Locator("h2")).ToHaveTextAsync("Sencha");
        await Tab.AssertAccessibleAsync();

        await Page.GetByLabel("Site").SelectOptionAsync("portal");
        await Page.GetByLabel("URL").FillAsync("https://it.example/helpdesk/42");
        await Tab.PressAsync("Enter");
        await Expect(Trail).ToHaveTextAsync(["Intranet", "IT", "Help desk", "Ticket 42"]);

        await Link("Swagger UI").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"{Sites.Address}/swagger/index.html");
    }

    [Fact]
    public async Task The_plain_sample_works_from_a_file()
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder["index.html"], Read("samples/html/index.html"));
        await OpenTabAsync();
        await Page.GotoAsync(new Uri(folder["index.html"]).AbsoluteUri);
        await RenderedAsync();

        await Page.Locator("sitemap-footer").GetByText("Teaware").ClickAsync();

        await Expect(Trail).ToHaveTextAsync(["Home", "Teaware"]);
        await Tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task Every_example_of_the_docs_renders()
    {
        var examples = Examples();
        Assert.NotEmpty(examples);
        await HostAsync("", string.Concat(examples));
        await GoAsync("/products/1");
        await RenderedAsync();

        await Expect(Page.Locator("em.sitemap-link")).ToHaveTextAsync("Sencha");
        await Expect(Page.Locator(".sitemap-root").Last).ToHaveCSSAsync("text-transform", "uppercase");
        await Page.Locator("[data-key='product:1'] .sitemap-check").ClickAsync();
        await Expect(Page.Locator("#chosen")).ToHaveTextAsync("product:1");
        await Page.RunAndWaitForRequestAsync(() => Button("Reload the navigation").ClickAsync(), ApiCalls);
    }

    [Fact]
    public async Task The_markup_in_the_docs_is_what_the_service_writes()
    {
        var markup = await Sites.ReadAsync("shop", "breadcrumb?url=/help&format=html");

        Assert.Contains(Examples(), example =>
            Indentation().Replace(example, "").Contains(markup, StringComparison.Ordinal)
        );
    }

    [GeneratedRegex(@"```html\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex HtmlBlock();

    [GeneratedRegex(@"\n *")]
    private static partial Regex Indentation();

    private string[] Examples() =>
        [.. HtmlBlock().Matches(Read("docs/components.md")).Select(block => block.Groups[1].Value)];

    private string Read(string path) =>
        File.ReadAllText(Repository.PathOf(path)).Replace(DocumentedAddress, Sites.Address, StringComparison.Ordinal);
}
