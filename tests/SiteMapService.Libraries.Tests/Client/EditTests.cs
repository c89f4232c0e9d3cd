using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace SiteMapService.Libraries.Tests;

public class EditTests(ServiceFixture fixture) : LibraryTest(fixture)
{
    [Fact]
    public async Task The_example_of_the_docs_writes_and_guards_against_lost_updates()
    {
        var siteMap = DirectClient();

        var saved = await siteMap.Edit.Nodes.PutAsync("jobs", new() { Title = "Jobs", Description = "Work with us" });
        var patch = new
        {
            title = "Careers",
            url = "~/jobs",
            description = (string?)null,
        };
        await siteMap.Edit.Nodes.PatchAsync("jobs", patch, ifMatch: saved.ETag);

        var stored = await siteMap.Edit.Nodes.GetAsync("jobs");
        Assert.Equal(("Careers", null, "~/jobs"), (stored.Value!.Title, stored.Value.Description, stored.Value.Url));
        Assert.Equal(
            "precondition-failed",
            (
                await Assert.ThrowsAsync<SiteMapException>(() =>
                    siteMap.Edit.Nodes.DeleteAsync("jobs", ifMatch: saved.ETag)
                )
            ).Code
        );
        var version = await siteMap.Edit.Nodes.DeleteAsync("jobs", ifMatch: stored.ETag);
        Assert.Equal(version, (await siteMap.GetMenuAsync(new() { MinVersion = version })).Version);
        Assert.Null((await siteMap.Edit.Nodes.GetAsync("jobs")).Value);
    }

    [Fact]
    public async Task Every_collection_can_be_written()
    {
        var edit = DirectClient().Edit;
        await edit.Categories.AddAsync(new() { Id = "AB/12 x%", Name = "Tea" });
        await edit.Products.PutAsync(
            "é?#",
            new()
            {
                Name = "Sencha",
                CategoryId = "AB/12 x%",
                Attributes = new Dictionary<string, string> { ["ImageUrl"] = "/a.png" },
            }
        );
        await edit.MoveNodeAsync("faq", new() { ParentKey = "root", Before = "help" });
        var redirect = await edit.Redirects.AddAsync(
            new()
            {
                From = "/old",
                ToKey = "faq",
                Status = 302,
            }
        );
        Assert.Equal("faq help staff category:AB/12 x%(product:é?#)", await Site.OutlineAsync());
        Assert.Equal("/a.png", (await edit.Products.GetAsync("é?#")).Value!.Attributes!["ImageUrl"]);
        Assert.Equal(redirect.Value.Id, (await edit.Redirects.ListAsync().SingleAsync()).Id);
        var batch = await edit.BatchAsync([
            new()
            {
                Method = "PUT",
                Path = "/nodes/tips",
                Body = new NodeDocument { Title = "Tips", ParentKey = "help" },
            },
        ]);
        Assert.Equal(
            (201, (await edit.Nodes.GetAsync("tips")).ETag),
            (batch.Value.Items[0].Status, batch.Value.Items[0].ETag)
        );
        Assert.Equal(
            "has-children",
            (await Assert.ThrowsAsync<SiteMapException>(() => edit.Nodes.DeleteAsync("help"))).Code
        );
        await edit.Nodes.DeleteAsync("help", cascade: true);
        Assert.Null((await edit.Nodes.GetAsync("tips")).Value);
    }

    [Fact]
    public async Task A_site_is_exported_and_imported_and_long_lists_are_whole()
    {
        await Fixture.SqlAsync(
            $"""
            INSERT INTO sitemap.products (site, id, name)
            SELECT '{Site.Name}', n::text, 'p' FROM generate_series(1, 1001) n
            """
        );
        var client = DirectClient();
        var copy = client.ForSite(Site.Name + "-copy").Edit;
        using var file = new MemoryStream();
        await client.Edit.ExportAsync(file);
        Assert.Null((await copy.GetSiteAsync()).Value);
        await copy.PutSiteAsync(new() { Title = "Copy" });
        foreach (var dryRun in new[] { true, false })
        {
            file.Position = 0;
            Assert.Equal(
                1004,
                (await copy.ImportAsync(file, new() { DryRun = dryRun, Mode = "replace" })).Value.Created
            );
        }

        Assert.Equal(1001, await copy.Products.ListAsync().Select(product => product.Id).Distinct().CountAsync());
        var site = (await copy.PatchSiteAsync(new { language = "de" })).Value;
        Assert.Equal(("de", "global"), (site.Language, site.Menus!["top"].Start));
        Assert.Equal(JsonSerializer.Serialize(site), JsonSerializer.Serialize((await copy.PutSiteAsync(site)).Value));
        await copy.DeleteSiteAsync();
        Assert.Equal(
            "site-not-found",
            (await Assert.ThrowsAsync<SiteMapException>(() => copy.ExportAsync(Stream.Null))).Code
        );
    }

    [Theory]
    [InlineData("..")]
    [InlineData(".")]
    [InlineData("")]
    public async Task An_id_that_a_URL_would_fold_away_is_refused(string id)
    {
        await Assert.ThrowsAsync<ArgumentException>(() => NewClient().Edit.Nodes.DeleteAsync(id));
        Assert.Empty(Relay.TakeCalls());
    }

    [Fact]
    public async Task Members_of_a_newer_service_survive_reading_and_replacing()
    {
        var nodes = NewClient().Edit.Nodes;
        Relay.Rewrite = json => json.Replace("\"title\"", "\"publishAt\":{\"year\":2030},\"title\"");
        var node = (await nodes.GetAsync("faq")).Value!;
        Relay.Fault = async context =>
            await context.Response.WriteAsync(await new StreamReader(context.Request.Body).ReadToEndAsync());
        Assert.Equal("""{"year":2030}""", (await nodes.PutAsync("faq", node)).Value.Other!["publishAt"].GetRawText());
    }

    [Fact]
    public async Task A_write_is_sent_once_whatever_the_applications_defaults()
    {
        var services = new ServiceCollection();
        services.ConfigureHttpClientDefaults(http => http.AddStandardResilienceHandler());
        Relay.Fault = Relay.Failure("503");
        await Assert.ThrowsAsync<SiteMapException>(() =>
            NewClient(services: services).Edit.Nodes.AddAsync(new() { Title = "Once" })
        );
        Assert.Equal(["nodes failed"], Relay.TakeCalls());
    }

    [Theory]
    [InlineData(typeof(NodeDocument), typeof(Core.Documents.NodeDocument))]
    [InlineData(typeof(MountDocument), typeof(Core.Documents.MountDocument))]
    [InlineData(typeof(CategoryDocument), typeof(Core.Documents.CategoryDocument))]
    [InlineData(typeof(ProductDocument), typeof(Core.Documents.ProductDocument))]
    [InlineData(typeof(RedirectDocument), typeof(Core.Documents.RedirectDocument))]
    [InlineData(typeof(SiteDocument), typeof(Core.Documents.SiteDocument))]
    [InlineData(typeof(CatalogDocument), typeof(Core.Documents.CatalogDocument))]
    [InlineData(typeof(MenuOptions), typeof(Core.Documents.MenuOptions))]
    public void The_service_knows_every_member_that_the_client_sends(Type ofClient, Type ofService) =>
        Assert.Equal(
            ["Other"],
            ofClient
                .GetProperties()
                .Select(member => member.Name)
                .Except(ofService.GetProperties().Select(member => member.Name))
        );
}
