using System.Text.Json.Nodes;
using AngleSharp.Dom;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SiteMapService.AspNetCore;

namespace SiteMapService.Libraries.Tests;

public class ModelTests(ServiceFixture fixture) : WebAppTest(fixture)
{
    private const string OddTitle = "</script><img src=x> $1";

    [Fact]
    public async Task Bootstraps_navbar_and_breadcrumb_share_the_one_call_and_its_viewer()
    {
        await Site.AddAsync("own", "~/own", "help", new { menuTitle = "Short" });
        var app = (await StartAsync()).With("Role", "Staff");
        await app.PageAsync("/own");
        Relay.TakeCalls();

        var page = await app.PageAsync("/own?again");

        Assert.Equal(["page 200"], Relay.TakeCalls());
        Assert.Equal(("help|staff", "help"), (page.Texts(".nav-link"), page.Texts(".nav-link.active")));
        Assert.Equal("help|faq|Short", page.Texts(".dropdown-item"));
        Assert.Equal("Home|help|own", page.Texts(".breadcrumb-item"));
        Assert.Equal("Home|help|staff", page.Links("sitemap-footer"));
    }

    [Fact]
    public async Task A_component_gets_the_requests_page_or_one_that_it_names()
    {
        await Site.AddAsync("component", "~/component");
        var page = await (await StartAsync()).PageAsync("/component");
        Assert.Equal("component|staff", page.Texts("p"));
    }

    [Theory]
    [InlineData("title", "Home|Order 7 for Ada", "/ /en/adjusted/title")]
    [InlineData("crumbs", $"Home|crumbs|Reviews|{OddTitle}", "/ /en/adjusted/crumbs /products/1/reviews -")]
    [InlineData("under", "Home|help|Search results", "/ /help -")]
    [InlineData("place", "Home|Gifts|Pot", "/ /categories/gifts /en/adjusted/place")]
    public async Task A_page_adjusts_its_trail_and_the_structured_data_follows(string how, string titles, string urls)
    {
        await Site.AddAsync("title", "~/en/adjusted/title", fields: new { menuTitle = "Short" });
        await Site.AddAsync("crumbs", "~/en/adjusted/crumbs");
        await Site.WriteAsync("PUT", "/categories/gifts", new { name = "Gifts" });
        await Site.WriteAsync("PUT", "/categories/pots", new { name = "Pots" });
        await Site.WriteAsync(
            "PUT",
            "/products/1",
            """{"name": "Pot", "url": "~/en/adjusted/place", "categoryId": "pots", "alsoIn": ["gifts"]}"""
        );

        var page = await (await StartAsync()).PageAsync($"/en/adjusted/{how}");

        Assert.Equal((titles, titles), (page.Links("#own"), page.Texts("#model")));
        Assert.Equal(titles.Split('|')[^1], page.Texts("#own [aria-current]"));
        Assert.Single(page.QuerySelectorAll("#own .sitemap-current"));
        Assert.Equal((titles, urls), EntriesOf(page, "script"));
        Assert.Equal((titles, urls), EntriesOf(page, "#data"));
        Assert.Equal("Home|help|faq", page.Links("#other"));
        Assert.Empty(page.Images);
    }

    [Fact]
    public async Task A_placed_page_keeps_its_language_and_does_not_take_the_canonical_link_of_its_parent()
    {
        await Site.AddGermanAsync();
        var page = await (await StartAsync()).PageAsync("/de/adjusted/under");
        Assert.Equal("Home|Hilfe|Search results", page.Links("#own"));
        Assert.Equal("Hilfe", page.Texts("sitemap-menu [aria-current]"));
        Assert.Null(page.QuerySelector("link[rel=canonical]"));
    }

    [Fact]
    public async Task In_an_outage_a_new_URL_has_the_last_menus_of_its_roles_without_marks()
    {
        await Site.AddAsync("own", "~/own", "help", new { title = "a sitemap-current aria-current=\"page\"" });
        var app = await StartAsync();
        var seen = await app.With("Role", "Staff").PageAsync("/own");
        Assert.NotEmpty(seen.QuerySelectorAll(".nav-link.active, .sitemap-in-path"));
        await app.PageAsync("/help/faq");
        Relay.Fault = Relay.Failure("cut");

        var model = await app.With("Role", "Staff").PageAsync("/own/new");
        Assert.Equal(("help|staff", ""), (model.Texts(".nav-link"), model.Texts(".active")));
        var page = await app.PageAsync("/help/new");
        Assert.Equal("help|faq|a sitemap-current aria-current=\"page\"", page.Links("sitemap-menu"));
        Assert.Empty(page.QuerySelectorAll("[aria-current], .sitemap-current, .sitemap-in-path, .sitemap-selected"));
        Assert.Equal("", (await app.With("Role", "Other").PageAsync("/help/new")).Links("sitemap-menu"));
    }

    [Fact]
    public async Task One_visitors_values_are_not_shown_to_the_next_in_an_outage()
    {
        await Site.AddAsync("Order {id}", "~/help/orders/{id}", "help");
        var app = await StartAsync(["Preserve=session"]);
        await app.PageAsync("/help");
        Assert.Contains("secret", (await app.GetAsync("/help/orders/secret")).Text);
        Assert.Contains("secret", (await app.GetAsync("/help?session=secret")).Text);
        Relay.Fault = Relay.Failure("cut");

        var reply = await app.GetAsync("/help/new");

        Assert.Equal("help|faq", reply.Html().Links("sitemap-menu"));
        Assert.DoesNotContain("secret", reply.Text);
    }

    [Fact]
    public async Task Authorization_policies_can_be_the_roles()
    {
        var app = await StartAsync(prepare: builder =>
        {
            builder.Services.AddAuthorizationBuilder().AddPolicy("Staff", policy => policy.RequireRole("Clerk"));
            builder.Services.Configure<SiteMapOptions>(options => options.Viewer = ViewerWithPoliciesAsync);
        });
        Assert.Equal("Home|help|staff", (await app.With("Role", "Clerk").PageAsync("/help")).Links("sitemap-footer"));
        Assert.Equal("Home|help", (await app.With("Role", "Staff").PageAsync("/help")).Links("sitemap-footer"));

        static async ValueTask<Viewer> ViewerWithPoliciesAsync(HttpContext context)
        {
            if (context.User.Identity?.IsAuthenticated != true)
            {
                return Viewer.Anonymous;
            }

            var authorization = context.RequestServices.GetRequiredService<IAuthorizationService>();
            var roles = new List<string>();
            foreach (var policy in new[] { "Staff" })
            {
                if ((await authorization.AuthorizeAsync(context.User, policy)).Succeeded)
                {
                    roles.Add(policy);
                }
            }

            return Viewer.WithRoles(roles);
        }
    }

    /// <summary>The names and the paths of a BreadcrumbList, whose positions must count up.</summary>
    private static (string Names, string Paths) EntriesOf(IDocument page, string selector)
    {
        var entries = JsonNode.Parse(page.Texts(selector))!["itemListElement"]!.AsArray();
        Assert.Equal(Enumerable.Range(1, entries.Count), entries.Select(entry => (int)entry!["position"]!));
        var paths = entries.Select(entry => ((string?)entry!["item"])?["https://www.example".Length..] ?? "-");
        return (string.Join('|', entries.Select(entry => entry!["name"])), string.Join(' ', paths));
    }
}
