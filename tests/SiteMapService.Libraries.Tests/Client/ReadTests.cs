using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace SiteMapService.Libraries.Tests;

public class ReadTests(ServiceFixture fixture) : LibraryTest(fixture)
{
    [Fact]
    public async Task The_example_of_the_docs_reads_the_demo()
    {
        var builder = Host.CreateEmptyApplicationBuilder(
            new()
            {
                Args =
                [
                    $"SiteMap:Address={Fixture.Service.Url}",
                    "SiteMap:Site=shop",
                    $"SiteMap:ApiKey={Service.AdminKey}",
                    $"SiteMap:ReadTimeout={Patient}",
                ],
            }
        );
        builder.Services.AddSiteMapClient(builder.Configuration.GetSection("SiteMap"));
        using var host = builder.Build();
        var siteMap = host.Services.GetRequiredService<SiteMapClient>();

        var trail = await siteMap.GetBreadcrumbAsync(new() { Url = "/products/1" });
        var query = new MenuQuery { Name = "top", Viewer = Viewer.WithRoles("Trade") };
        query.Url = "/products/1";
        var menu = await siteMap.GetMenuAsync(query);

        Assert.Equal("Home Tea Green tea Sencha", Titles(trail.Value));
        Assert.Contains(menu.Value.Items, item => item.ToKey == "wholesale");
        Assert.Equal("Tea", Titles(menu.Value.Items.Where(item => item.InPath)));
        Assert.True(trail is { Version: > 0, IsStale: false });
    }

    [Fact]
    public async Task Each_read_passes_its_options()
    {
        var shop = DirectClient().ForSite("shop");
        var page = (
            await shop.GetPageAsync(
                new()
                {
                    Url = "/products/1?a=b c&x=1",
                    Menus = ["top", "side"],
                    Preserve = ["a"],
                    Parents = 1,
                    Reverse = true,
                    Links = "absolute",
                }
            )
        ).Value;
        Assert.Equal(
            ("Sencha Green tea", "Gyokuro", 2),
            (Titles(page.Breadcrumb), page.Current!.Previous!.Title, page.Menus.Count)
        );
        Assert.Equal("https://shop.example/products/1?a=b%20c", page.Current.Node.Url);
        Assert.Equal("BreadcrumbList", page.JsonLd!.Value.GetProperty("@type").GetString());
        Assert.Equal("/about", (await shop.GetPageAsync(new() { Url = "/AboutUs.aspx", Menus = [] })).Value.Location);
        Assert.Equal(
            "7",
            (await shop.GetCurrentAsync(new() { Url = "/orders/7", Viewer = Viewer.WithRoles() })).Value!.Values["id"]
        );
        Assert.Equal(
            "Gifts",
            (await shop.GetCurrentAsync(new() { Key = "product:2", Via = "category:gifts" })).Value!.Parent!.Title
        );
        Assert.Equal(
            "ancestor",
            (await shop.GetCurrentAsync(new() { Url = "/help/x", Fallback = "ancestor" })).Value!.Match
        );
        var help = (
            await shop.GetSubtreeAsync(
                new()
                {
                    Key = "help",
                    Offset = 1,
                    Limit = 1,
                }
            )
        ).Value!;
        Assert.Equal(("Returns", true), (Titles(help.Children), help.More));
        var categories = new MenuOptions { ShowStart = false, Exclude = ["page", "link"] };
        var side = await shop.GetMenuAsync(new() { Name = "side", Options = categories });
        Assert.Equal("Tea Teaware Gifts", Titles(side.Value.Items));
        Assert.Equal(
            "Home Tea Herbal tea Maté",
            Titles((await shop.SearchAsync(new() { Text = "mate" })).Value.Items.Single().Breadcrumb)
        );
        Assert.NotNull(
            (
                await shop.GetCurrentAsync(
                    new()
                    {
                        Key = "wholesale",
                        Other = new Dictionary<string, string> { ["view"] = "all" },
                    }
                )
            ).Value
        );
    }

    [Fact]
    public async Task No_match_is_null_and_a_refusal_names_its_cause()
    {
        var client = DirectClient();
        Assert.Null((await client.GetBreadcrumbAsync(new() { Url = "/nowhere" })).Value);
        var missing = await Assert.ThrowsAsync<SiteMapException>(() =>
            client.ForSite("no-such-site").GetBreadcrumbAsync(new() { Url = "/" })
        );
        Assert.Equal((404, "site-not-found"), (missing.Status, missing.Code));
        Assert.Contains("no-such-site", missing.Message);
        Assert.Equal(
            401,
            (
                await Assert.ThrowsAsync<SiteMapException>(() =>
                    client.GetMenuAsync(new() { Viewer = Viewer.WithToken("not-a-token") })
                )
            ).Status
        );
    }

    [Fact]
    public async Task Roles_arrive_as_they_are_written_and_only_from_signed_in_identities()
    {
        const string role = @"CORP\Zürich, 100%";
        await Site.AddAsync("zurich", fields: new { roles = new[] { role } });
        var user = new ClaimsPrincipal([
            new ClaimsIdentity([new("groups", role)], "test", "name", "groups"),
            new ClaimsIdentity([new(ClaimTypes.Role, "Staff")]),
        ]);
        Assert.Equal(
            "help zurich",
            Titles((await DirectClient().GetMenuAsync(new() { Viewer = Viewer.From(user) })).Value.Items)
        );
        Assert.Same(Viewer.Anonymous, Viewer.From(new ClaimsPrincipal(new ClaimsIdentity())));
    }

    [Fact]
    public async Task Members_and_kinds_of_a_newer_service_do_no_harm()
    {
        Relay.Rewrite = json =>
            json.Replace("\"kind\":\"page\"", "\"kind\":\"gallery\",\"publishAt\":{\"times\":[1,null]}");
        var trail = await NewClient().GetBreadcrumbAsync(new() { Key = "faq" });
        Assert.Equal(["area", "gallery", "gallery"], trail.Value!.Select(item => item.Kind));
    }

    [Fact]
    public async Task The_deepest_tree_can_be_read()
    {
        var client = DirectClient();
        await client.Edit.BatchAsync(
            Enumerable
                .Range(1, 63)
                .Select(level => new BatchOperation
                {
                    Method = "PUT",
                    Path = $"/nodes/n{level}",
                    Body = new NodeDocument { Title = "n", ParentKey = level == 1 ? "root" : $"n{level - 1}" },
                })
        );
        static int Height(TreeItem item) => item.Children.Select(child => 1 + Height(child)).DefaultIfEmpty().Max();
        Assert.Equal(63, Height((await client.GetSubtreeAsync(new() { Depth = 64 })).Value!));
    }

    [Fact]
    public async Task Any_route_can_be_called_but_the_key_stays_with_the_service()
    {
        var client = NewClient();
        using var status = await client.SendAsync(new HttpRequestMessage(HttpMethod.Get, "status"));
        Assert.Contains("nodeCount", await status.Content.ReadAsStringAsync());
        await Assert.ThrowsAsync<ArgumentException>(() =>
            client.SendAsync(new HttpRequestMessage(HttpMethod.Get, Fixture.Service.Url + "/api/v1/keys"))
        );
    }

    [Fact]
    public void Bad_settings_are_named_together()
    {
        var error = Assert.Throws<OptionsValidationException>(() =>
            NewClient(options =>
                (options.Address, options.Site, options.ReadTimeout) = (null, "My Shop", TimeSpan.FromDays(2))
            )
        );
        Assert.All(["Address is ''", "Site is 'My Shop'", "ReadTimeout is 2.00:00:00"], words =>
            Assert.Contains(words, error.Message)
        );
    }
}
