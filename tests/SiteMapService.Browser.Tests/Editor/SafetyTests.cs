using SiteMapService.Browser.Tests.Components;
using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Editor;

[Collection(EditorService.Collection)]
public sealed class SafetyTests(EditorService service) : EditorTest(service)
{
    private const string Hostile = TestSites.HostileText;

    [Fact]
    public async Task Hostile_text_stays_text()
    {
        var site = await Fixture.NewSiteAsync();
        var attributes = new Dictionary<string, string>
        {
            ["imageUrl"] = $"{Fixture.Origin}/picture.png",
            ["imageAlt"] = Hostile,
            ["__proto__"] = Hostile,
        };
        await site.WriteAsync(
            "PUT",
            $"/categories/{Uri.EscapeDataString(Hostile)}",
            new
            {
                name = Hostile,
                description = Hostile,
                attributes,
            }
        );
        await OpenAsync(site);

        await Search.FillAsync("onerror");
        await Page.GetByRole(AriaRole.Option).Filter(new() { HasText = Hostile }).ClickAsync();
        await Expect(Selected).ToHaveTextAsync(Hostile);
        await Expect(Field("Name")).ToHaveValueAsync(Hostile);
        await Field("Name").FillAsync("<b>" + Hostile);
        await SaveAsync();
        await HearAsync("“<b></script>");
        await Expect(PreviewedTrail).ToHaveTextAsync(["Home", "<b>" + Hostile]);
        await Expect(PreviewedMenu("top")).ToHaveTextAsync(["<b>" + Hostile]);
        await Button("Delete").ClickAsync();
        await Expect(Dialog).ToContainTextAsync("Delete “<b></script>");

        await Expect(Page.Locator("body :is(b, script, img:not(header img))")).ToHaveCountAsync(0);
        Assert.Equal(
            Hostile,
            (string?)
                (await StoredAsync(site, $"/categories/{Uri.EscapeDataString(Hostile)}"))["attributes"]!["__proto__"]
        );
    }

    [Fact]
    public async Task The_key_is_in_no_URL_and_is_kept_for_the_tab_alone()
    {
        await OpenAsync(await SmallSiteAsync());
        await SelectAsync("News");
        await Page.ReloadAsync();
        await Expect(Selected).ToHaveTextAsync("News");

        Assert.DoesNotContain(Requests.Append(Page.Url), url =>
            url.Contains(Service.AdminKey, StringComparison.Ordinal)
        );
        Assert.Equal(
            0,
            await Page.EvaluateAsync<int>(
                "async () => localStorage.length + document.cookie.length + (await indexedDB.databases()).length"
            )
        );
        await Button("Sign out").ClickAsync();
        await Expect(Field("API key")).ToBeEmptyAsync();
        var kept = await Page.EvaluateAsync<string>("JSON.stringify(sessionStorage)");
        Assert.DoesNotContain(Service.AdminKey, kept, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_revoked_key_asks_for_another_and_keeps_what_was_typed()
    {
        ExpectRefusals(401);
        var site = await SmallSiteAsync();
        var key = (
            await Fixture.Service.Admin.SendAsync(
                "POST",
                "/api/v1/keys",
                new
                {
                    name = "Leaver",
                    role = "editor",
                    sites = new[] { site.Name },
                }
            )
        ).Ok().Json;
        await Page.GotoAsync($"{Address}/admin");
        await SignInAsync((string)key["key"]!);
        await SelectAsync("News");
        await Expect(Link("Keys")).ToBeHiddenAsync();
        await Field("Title").FillAsync("Mine");

        (await Fixture.Service.Admin.SendAsync("DELETE", $"/api/v1/keys/{key["id"]}")).Ok();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("no longer accepted");
        await SignInAsync();

        await Expect(Field("Title")).ToHaveValueAsync("Mine");
    }

    [Fact]
    public async Task The_page_forbids_framing_and_foreign_code()
    {
        var reply = (await Page.GotoAsync($"{Address}/admin/"))!;

        Assert.Equal($"{Address}/admin", reply.Url);
        var policy = reply.Headers["content-security-policy"].Split("; ");
        Assert.All(["default-src 'none'", "script-src 'self'", "style-src 'self'", "frame-ancestors 'none'"], rule =>
            Assert.Contains(rule, policy)
        );
    }

    [Fact]
    public async Task It_works_without_a_path_base()
    {
        Address = Fixture.Origin;

        await OpenAsync(await SmallSiteAsync());

        await Expect(Titles).ToHaveTextAsync(["Home", "About", "News", "Contact"]);
    }
}
