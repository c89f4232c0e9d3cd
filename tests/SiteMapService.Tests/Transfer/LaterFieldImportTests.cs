using SiteMapService.Tests.Sources;

namespace SiteMapService.Tests.Transfer;

/// <summary>Files and sources that the first release read are read as before, unless they ask for the later fields.</summary>
[Collection(nameof(SharedService))]
public class LaterFieldImportTests(ServiceFixture fixture)
{
    private const string Languages = """{"language": "en", "languages": [{"tag": "de"}, {"tag": "fr"}]}""";

    [Fact]
    public async Task A_column_fills_a_later_field_only_where_it_is_mapped()
    {
        var site = await fixture.NewSiteAsync();
        const string Table = "ProductID,Name,Draft,LastMod\n1,Tea,yes,2024-05-06";

        var warnings = (await site.ImportAsync(Table)).Ok().Json["warnings"]!.ToJsonString();
        Assert.Contains("columns=draft=Draft", warnings);
        Assert.Null(await site.FieldAsync("/products/1", "draft"));

        (await site.ImportAsync(Table, new { columns = "draft=Draft,lastModified=LastMod" })).Ok();
        Assert.Equal("true", await site.FieldAsync("/products/1", "draft"));
        Assert.Equal("\"2024-05-06T00:00:00Z\"", await site.FieldAsync("/products/1", "lastModified"));
    }

    [Theory]
    [InlineData("<siteMap>")]
    [InlineData("<siteMap exportVersion='1'>")]
    public async Task An_attribute_of_an_older_site_map_stays_an_attribute(string start)
    {
        var site = await fixture.NewSiteAsync();

        (await site.ImportAsync(start + "<siteMapNode title='Home' draft='true'/></siteMap>")).Ok();

        Assert.Null(await site.FieldAsync("/nodes/root", "draft"));
        Assert.Equal("""{"draft":"true"}""", await site.FieldAsync("/nodes/root", "attributes"));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public async Task An_export_of_version_1_leaves_the_later_fields_alone(int version, bool areKept)
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PATCH", "", Languages);
        await site.WriteAsync("PATCH", "", """{"onDelete": "gone", "menus": {"top": {"hideEmpty": true}}}""");
        await site.WriteAsync("PUT", "/categories/1", new { name = "Tea", heading = true });

        var file = $$"""{"categories": [{"id": "1", "name": "Teas"}], "formatVersion": {{version}}, "site": {} }""";
        (await site.ImportAsync(file)).Ok();

        var settings = (await site.Admin.GetAsync("")).Json;
        Assert.Equal(areKept, await site.FieldAsync("/categories/1", "heading") is not null);
        Assert.Equal(areKept, settings["languages"] is not null);
        Assert.Equal(areKept, settings["onDelete"] is not null);
        Assert.Equal(areKept, settings["menus"]!["top"]!["hideEmpty"] is not null);
    }

    [Fact]
    public async Task A_url_and_a_target_displace_each_other()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/a");

        (await site.ImportAsync("key,title,To\na,A,root", new { columns = "toKey=To" })).Ok();
        Assert.Equal("\"link\"", await site.FieldAsync("/nodes/a", "kind"));
        Assert.Null(await site.FieldAsync("/nodes/a", "url"));

        (await site.ImportAsync("key,title,url\na,A,/b")).Ok();
        Assert.Null(await site.FieldAsync("/nodes/a", "toKey"));
    }

    [Fact]
    public async Task A_merge_changes_only_the_stated_members_of_the_stated_languages()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PATCH", "", Languages);
        await site.WriteAsync(
            "PUT",
            "/products/1",
            """{"name": "Tea", "translations": {"de": {"name": "Alt", "slug": "alt", "url": "/t"}, "fr": {"name": "The"}}}"""
        );
        const string Table = "ProductID,Name,Title.DE,slug.de,name.it\n1,Tea,Tee,,Te\n2,Cup,Tasse,tasse,Tazza";

        var warnings = (await site.ImportAsync(Table)).Ok().Json["warnings"]!.ToJsonString();

        Assert.Contains("missing-language", warnings);
        Assert.Equal(
            """{"de":{"name":"Tee","url":"/t"},"fr":{"name":"The"}}""",
            await site.FieldAsync("/products/1", "translations")
        );
        Assert.Equal(
            """{"de":{"name":"Tasse","slug":"tasse"}}""",
            await site.FieldAsync("/products/2", "translations")
        );
        Assert.Equal((0, 0, 0, 2), await site.ImportAsync(Table).CountsAsync());
    }

    [Theory]
    [InlineData("[]", "status\ndraft", """["draft"]""", null)]
    [InlineData("""["private"]""", "status\ndraft", """["draft"]""", null)]
    [InlineData("""["Staff"]""", "status\ndraft", """["Staff"]""", "\"draft\"")]
    [InlineData("""["@"]""", "status\ndraft", """["@"]""", "\"draft\"")]
    [InlineData("""["Staff", "draft"]""", "status\ndraft", """["Staff"]""", "\"draft\"")]
    [InlineData("[]", "status,roles\ndraft,Trade", """["Trade"]""", "\"draft\"")]
    public async Task A_state_is_never_one_more_way_in(string before, string cells, string roles, string? mark)
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/nodes/a", $$"""{"title": "A", "roles": {{before}}}""");
        var table = "key,title," + cells.Replace("\n", "\na,A,");

        (await site.ImportAsync(table)).Ok();
        Assert.Equal(roles, await site.FieldAsync("/nodes/a", "roles"));
        Assert.Equal(mark, await site.FieldAsync("/nodes/a", "importedState"));
        Assert.Equal((0, 0, 0, 1), await site.ImportAsync(table).CountsAsync());

        (await site.ImportAsync(table.Replace("draft", "published"))).Ok();
        Assert.Equal(mark is null ? null : roles, await site.FieldAsync("/nodes/a", "roles"));
        Assert.Null(await site.FieldAsync("/nodes/a", "importedState"));
    }

    [Fact]
    public async Task A_source_gives_later_fields_where_they_are_mapped_and_translations_by_their_names()
    {
        var shop = await Shop.CreateAsync(fixture);
        var site = shop.Site;
        await site.WriteAsync("PATCH", "", Languages);
        await shop.SqlAsync(
            """
            CREATE TABLE goods (id int, name text, "name.de" text, noindex bool, hide int, starts timestamptz);
            INSERT INTO goods VALUES (1, 'Tea', 'Tee', true, 1, '2030-01-01 01:00+01'), (2, 'Cup', NULL, NULL, 0, NULL)
            """
        );

        var printed = await shop.LinkAsync("products", "goods", "--columns", "draft=hide,visibleFrom=starts");

        Assert.Contains("--columns noindex=noindex", printed);
        Assert.Null(await site.FieldAsync("/products/1", "noindex"));
        Assert.Equal("true", await site.FieldAsync("/products/1", "draft"));
        Assert.Equal("\"2030-01-01T00:00:00Z\"", await site.FieldAsync("/products/1", "visibleFrom"));
        await fixture.SqlAsync(
            """UPDATE sitemap.products SET translations = translations || '{"fr": {"name": "The"}}' WHERE site = $1""",
            site.Name
        );
        await shop.SqlAsync("""UPDATE goods SET "name.de" = 'Tees' WHERE id = 1""");
        await Eventually.EqualAsync("""{"de":{"name":"Tees"},"fr":{"name":"The"}}""", () =>
            site.FieldAsync("/products/1", "translations")
        );
    }
}
