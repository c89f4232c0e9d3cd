using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Postgres;

namespace SiteMapService.Tests.Compatibility;

public sealed class ReleaseTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    [Fact]
    public async Task This_version_is_recorded_with_every_field_in_use()
    {
        var release = new Release(Release.CurrentVersion);
        if (Environment.GetEnvironmentVariable("SITEMAP_RECORD_RELEASE") == "1")
        {
            await release.RecordAsync();
        }

        var (export, schemas) = (release.Read("export.json"), release.Read("openapi.json")["components"]!["schemas"]!);
        Assert.Empty(
            (string[])
                [
                    .. Unused("Site", [export["site"]]),
                    .. Unused("Catalog", [export["site"]!["catalog"]]),
                    .. Unused("Language", export["site"]!["languages"]!.AsArray()),
                    .. Unused("MenuOptions", export["site"]!["menus"]!.AsObject().Select(menu => menu.Value)),
                    .. Unused("Node", export["nodes"]!.AsArray()),
                    .. Unused("Category", export["categories"]!.AsArray()),
                    .. Unused("Product", export["products"]!.AsArray()),
                    .. Unused("Redirect", export["redirects"]!.AsArray()),
                    .. Unused("Former", export["redirects"]!.AsArray().Select(redirect => redirect!["former"])),
                ]
        );

        IEnumerable<string> Unused(string schema, IEnumerable<JsonNode?> documents) =>
            schemas[schema]!["properties"]!
                .AsObject()
                .Select(field => $"{schema}.{field.Key}")
                .Where(field =>
                    field != "Site.name" && documents.All(document => document?[field.Split('.')[1]] is null)
                );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_database_of_a_release_opens_with_its_tree_keys_and_sources(string version)
    {
        var (release, database) = (new Release(version), await fixture.Postgres.CreateDatabaseAsync());
        await Sql.ExecuteAsync(database, File.ReadAllText(release.PathOf("database.sql")));

        await using var service = await Service.StartAsync(Service.Settings(database));

        await release.AssertRepliesAsync(
            new Site(service, Release.SiteName).Anonymous.With("X-Api-Key", Release.SiteName)
        );
        await Sql.ExecuteAsync(database, "UPDATE menu SET title = 'Customs' WHERE id = 1");
        await Eventually.EqualAsync("Everything > Wiki > Customs", () =>
            new Site(service, Release.SiteName).TrailAsync("https://wiki.example/rules")
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_export_of_a_release_imports_as_the_same_site(string version)
    {
        var (release, database) = (new Release(version), await fixture.Postgres.CreateDatabaseAsync());
        await using var service = await Service.StartAsync(Service.Settings(database));
        await Release.AddLinkedSiteAsync(service, database);
        var site = new Site(service, Release.SiteName);

        await site.WriteAsync("POST", "/import", File.ReadAllBytes(release.PathOf("export.json")));

        await release.AssertRepliesAsync(site.Admin);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task No_route_option_field_or_code_of_a_release_is_gone_or_changed(string version) =>
        Assert.Empty(
            Facts.Breaks(
                new Release(version).Read("openapi.json"),
                (await fixture.Service.Anonymous.GetAsync("/swagger/v1/swagger.json")).Json
            )
        );

    [Theory]
    [InlineData("/breadcrumb\"", "/trail\"")]
    [InlineData("\"name\": \"hideNephews\"", "\"name\": \"hideNieces\"")]
    [InlineData("\"description\": {", "\"about\": {")]
    [InlineData("\"no-match\",", "")]
    [InlineData("\"type\": \"boolean\"", "\"type\": \"string\"")]
    [InlineData("\"name\": \"reverse\",", "\"name\": \"reverse\", \"required\": true,")]
    public void The_guard_notices_a_break(string before, string after)
    {
        var released = File.ReadAllText(new Release(Release.CurrentVersion).PathOf("openapi.json"));
        Assert.NotEmpty(Facts.Breaks(JsonNode.Parse(released)!, JsonNode.Parse(released.Replace(before, after))!));
    }

    [Fact]
    public async Task The_model_has_no_change_that_lacks_a_migration()
    {
        await using var database = new Database(fixture.ConnectionString);
        await using var db = database.NewContext();
        Assert.False(db.Database.HasPendingModelChanges());
    }
}
