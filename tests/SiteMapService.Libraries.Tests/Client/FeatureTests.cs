using System.Text;

namespace SiteMapService.Libraries.Tests;

/// <summary>Links to items, search engines, languages, times and the routes that look after a site.</summary>
public class FeatureTests(ServiceFixture fixture) : LibraryTest(fixture)
{
    [Fact]
    public async Task A_page_has_its_languages_and_what_it_tells_search_engines()
    {
        var client = NewClient();
        await Site.AddGermanAsync();
        await client.Edit.Nodes.PatchAsync("faq", new { noindex = true, menuTitle = "?" });

        var reply = await client.GetPageAsync(new() { Url = "/help", Lang = "de-AT" });
        var page = reply.Value;
        Assert.Equal(("de", "https://www.example/de/hilfe"), (reply.Language, page.Canonical));
        Assert.Equal(["en", null], page.Breadcrumb.Select(item => item.Lang));
        Assert.Equal(["en False", "de True"], page.Languages.Select(each => $"{each.Tag} {each.Current}"));
        Assert.Equal(["en", "de", "x-default"], page.Alternates.Select(each => each.Lang));

        var faq = (await client.GetPageHtmlAsync(new() { Key = "faq", Data = true })).Value;
        Assert.Equal(("en", "ltr", "exact"), (faq.Lang, faq.Dir, faq.Match));
        Assert.Equal((true, "?"), (faq.Data!.Noindex, faq.Data.Current!.Node.MenuTitle));
        Assert.Contains("noindex", faq.Head);
        Assert.Contains("hreflang=\"de\"", faq.Languages);
    }

    [Fact]
    public async Task A_link_borrows_from_its_target_and_the_audit_finds_it_when_that_is_gone()
    {
        var siteMap = DirectClient();
        await siteMap.Edit.Nodes.PutAsync(
            "pick",
            new()
            {
                Kind = "link",
                ToKey = "help",
                ChildDepth = 1,
            }
        );
        var link = (
            await siteMap.GetMenuAsync(
                new()
                {
                    Options = new() { Depth = 2, HideEmpty = true },
                }
            )
        ).Value.Items[^1];
        Assert.Equal(("help", "/help", "faq"), (link.ToKey, link.Url, Titles(link.Children)));

        await siteMap.Edit.Nodes.DeleteAsync("help", cascade: true);
        var finding = Assert.Single(await siteMap.Edit.AuditAsync().ToListAsync());
        Assert.Equal(("dangling-link", "pick"), (finding.Code, finding.Key));
        Assert.Empty(await siteMap.Edit.AuditAsync("url-clash").ToListAsync());
    }

    [Fact]
    public async Task An_editor_previews_drafts_and_other_moments()
    {
        var client = DirectClient();
        var tomorrow = DateTimeOffset.UtcNow.AddDays(1).ToOffset(TimeSpan.FromHours(2));
        await client.Edit.Nodes.PutAsync("draft", new() { Title = "draft", Draft = true });
        await client.Edit.Nodes.PutAsync("sale", new() { Title = "sale", VisibleFrom = tomorrow });

        Assert.Equal("help", await MenuAsync(new()));
        Assert.Equal("help draft", await MenuAsync(new() { Drafts = true }));
        Assert.Equal("help sale", await MenuAsync(new() { At = tomorrow.AddMinutes(1) }));

        async Task<string> MenuAsync(MenuQuery query) => Titles((await client.GetMenuAsync(query)).Value.Items);
    }

    [Fact]
    public async Task A_translators_file_is_exported_and_old_URLs_are_checked()
    {
        var client = DirectClient();
        await Site.AddGermanAsync();
        using var file = new MemoryStream();
        await client.Edit.ExportFileAsync(file, new() { Format = "translations", Lang = "de" });
        Assert.Contains("Hilfe", Encoding.UTF8.GetString(file.ToArray()));

        using var urls = new MemoryStream("https://www.example/staff\nhttps://www.example/old/faq\n"u8.ToArray());
        var check = (await client.Edit.CheckUrlsAsync(urls, new() { Roles = ["Staff"] })).Value;
        Assert.Equal((1, 1, "lost"), (check.Pages, check.Lost, check.Items[0].Outcome));
        Assert.Equal("faq", check.Items[0].Suggestion!.Key);
    }

    [Fact]
    public async Task An_import_takes_the_options_of_MVC()
    {
        var client = DirectClient();
        const string xml = """
            <mvcSiteMap><mvcSiteMapNode title="Home" controller="Home" action="Index">
              <mvcSiteMapNode key="tea" title="Tea" controller="Shop" action="Show" id="7" tab="x" />
            </mvcSiteMapNode></mvcSiteMap>
            """;
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(xml));
        await client.Edit.ImportAsync(
            file,
            new()
            {
                MvcRoutes = true,
                RouteValues = ["tab"],
                ShopUrls = true,
            }
        );
        Assert.Equal("~/Shop/Show/7?tab=x", (await client.Edit.Nodes.GetAsync("tea")).Value!.Url);
    }

    [Fact]
    public async Task A_version_is_listed_reverted_and_restored()
    {
        var edit = DirectClient().Edit;
        var version = (await edit.Nodes.PatchAsync("faq", new { title = "Questions" })).Version!.Value;
        await Site.AddAsync("news");
        var latest = await edit.History.ListAsync("faq").FirstAsync();
        Assert.Equal((version, 1), (latest.Version, latest.Updated));
        var change = Assert.Single(await edit.History.ListChangesAsync(version).ToListAsync());
        Assert.Equal("update faq", $"{change.Action} {change.Before!.Value.GetProperty("title")}");

        Assert.Equal(1, (await edit.History.RevertAsync(version, dryRun: true)).Value.Updated);
        Assert.Equal("Home > help > Questions", await Site.TrailAsync("/help/faq"));
        await edit.History.RevertAsync(version);
        Assert.Equal("Home > help > faq", await Site.TrailAsync("/help/faq"));
        var restored = (await edit.History.RestoreAsync(version)).Value;
        Assert.Equal((1, 1), (restored.Updated, restored.Deleted));
    }

    [Fact]
    public async Task A_webhook_is_added_tested_and_replaced()
    {
        var receiver = Own(await Receiver.StartAsync());
        var edit = DirectClient().Edit;
        var added = (await edit.Webhooks.AddAsync(new() { Url = receiver.Url })).Value;
        Assert.StartsWith("whsec_", added.Secret);

        var tested = (await edit.TestWebhookAsync(added.Id!)).Value;
        Assert.NotNull(tested.DeliveredAt);
        tested.Disabled = true;
        await edit.Webhooks.PutAsync(added.Id!, tested);
        Assert.True(Assert.Single(await edit.Webhooks.ListAsync().ToListAsync()).Disabled);
    }

    [Fact]
    public async Task Changes_come_as_a_stream_and_end_the_life_of_cached_replies()
    {
        var first = (await Site.WriteAsync("PATCH", "", new { cacheSeconds = 600 })).Version;
        var siteMap = DirectClient();
        using var stop = new CancellationTokenSource(TimeSpan.Parse(Patient));
        var seen = new List<string>();
        await foreach (var change in siteMap.WatchAsync(stop.Token))
        {
            var menu = await siteMap.GetMenuAsync(new());
            seen.Add($"{change.Version - first} {Titles(menu.Value.Items)}");
            if (seen.Count == 2)
            {
                break;
            }

            await Site.AddAsync("news");
        }

        Assert.Equal(["0 help", "1 help news"], seen);
    }

    [Fact]
    public async Task The_stream_outlasts_a_lost_connection_and_ends_when_it_is_refused()
    {
        var calls = 0;
        Relay.Fault = async context =>
        {
            calls++;
            if (calls == 2)
            {
                await Relay.Failure("503")(context);
                return;
            }

            var events =
                $": hello\n\nevent: other\ndata: x\n\nevent: changed\ndata: {{\"version\": {calls}}}\n\ndata: {{";
            await context.Response.Body.WriteAsync(Encoding.UTF8.GetBytes(events));
        };
        Assert.Equal([1L, 3L], await NewClient().WatchAsync().Take(2).Select(change => change.Version).ToListAsync());

        Relay.Fault = null;
        var keyless = NewClient(options => options.ApiKey = null).WatchAsync();
        Assert.Equal(401, (await Assert.ThrowsAsync<SiteMapException>(async () => await keyless.FirstAsync())).Status);
    }
}
