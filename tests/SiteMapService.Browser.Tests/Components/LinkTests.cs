namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class LinkTests(TestSites sites) : ComponentTest(sites)
{
    [Fact]
    public async Task A_router_is_offered_plain_clicks_on_links_of_its_own_origin()
    {
        await ShowAsync("""<sitemap-footer></sitemap-footer>""");
        await Link("Tools").EvaluateAsync("link => { link.target = '_blank'; }");
        await Link("Forum").EvaluateAsync("link => { link.target = ''; }");

        // The last listener notes whether the browser would follow each link, and keeps it from doing so.
        await Page.EvaluateAsync(
            """
            window.seen = [];
            addEventListener("sitemap-navigate", (event) => {
              seen.push(`${event.detail.key} ${event.detail.url}`);
              if (event.detail.key === "plants") event.preventDefault();
            });
            addEventListener("click", (event) => { seen.push(`${event.defaultPrevented}`); event.preventDefault(); });
            """
        );
        await Link("Plants").ClickAsync();
        await Link("Seeds").ClickAsync();
        await Link("Plants").ClickAsync(new() { Modifiers = [KeyboardModifier.Control] });
        await Link("Tools").ClickAsync();
        await Link("Forum").ClickAsync();

        Assert.Equal(
            "plants /plants,true,seeds /seeds,false,false,false,false",
            await Page.EvaluateAsync<string>("seen.join()")
        );
    }

    [Fact]
    public async Task A_tree_opens_what_a_link_borrows_and_no_more()
    {
        var site = await Sites.NewSiteAsync();
        await site.AddAsync("a", "~/a");
        await site.AddAsync("b", "~/b", "a");
        await site.AddAsync("c", "~/c", "b");
        await site.AddAsync("d", "~/d", "c");
        await site.WriteAsync("PUT", "/nodes/pick", """{"kind": "link", "toKey": "a", "childDepth": 2}""");
        await ShowAsync("""<sitemap-tree name="" options="depth=1"></sitemap-tree>""", site: site.Name);

        await Item("pick").Locator(".sitemap-toggle").ClickAsync();
        await Item("b").Locator(".sitemap-toggle").ClickAsync();

        await Expect(Item("pick").Locator(".sitemap-link")).ToHaveTextAsync(["a", "b", "c"]);
        await Expect(Item("c").Locator(".sitemap-toggle")).ToHaveCountAsync(0);

        // An element that comes back onto the page does not show what it had when it left.
        await Page.EvaluateAsync("window.tree = document.querySelector('sitemap-tree'); tree.remove()");
        await site.WriteAsync("PATCH", "/nodes/a", new { title = "new" });
        await Page.EvaluateAsync("() => document.body.append(tree)");
        await Expect(Item("pick").Locator(".sitemap-link")).ToHaveTextAsync(["new", "b", "c"]);
    }
}
