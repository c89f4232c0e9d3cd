using System.Text.Json.Nodes;
using SiteMapService.Core.Documents;
using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.Storage;

/// <summary>Walks the table of fields, so that a field which is forgotten anywhere fails.</summary>
[Collection(nameof(SharedService))]
public class EveryFieldTests(ServiceFixture fixture)
{
    /// <summary>For each field that takes no value of its kind, or none by itself: an item's members that set it.</summary>
    private static readonly Dictionary<string, string> Particular = new()
    {
        ["parentKey"] = """{"parentKey": "other"}""",
        ["parentId"] = """{"parentId": "other"}""",
        ["categoryId"] = """{"categoryId": "other"}""",
        ["alsoIn"] = """{"alsoIn": ["other"]}""",
        ["kind"] = """{"kind": "area"}""",
        ["sort"] = """{"sort": "title"}""",
        ["globalNavigation"] = """{"globalNavigation": "own"}""",
        ["localNavigation"] = """{"localNavigation": "siblings"}""",
        ["hideKinds"] = """{"hideKinds": ["link"]}""",
        ["mount"] = """{"kind": "mount", "mount": {"site": "shop", "key": "about", "depth": 1}}""",
        ["toKey"] = """{"kind": "link", "toKey": "other"}""",
        ["childDepth"] = """{"kind": "link", "toKey": "other", "childDepth": 2}""",
        ["translations"] = """{"translations": {"de": {"menuTitle": "Kurz", "url": "~/de", "hidden": true}}}""",
        ["attributes"] = """{"attributes": {"icon": "leaf"}}""",
    };

    public static TheoryData<string> Collections => [.. ItemTable.All.Select(items => items.Name)];

    [Theory]
    [MemberData(nameof(Collections))]
    public void Every_property_of_a_document_is_a_field(string collection)
    {
        var items = ItemTable.Find(collection)!;
        var members = DocumentJson.Default.GetTypeInfo(items.Empty.GetType())!.Properties;

        Assert.Equal(members.Select(member => member.Name).Order(), items.Fields.Select(field => field.Name).Order());
        Assert.InRange(Fields.All.Count, 1, 63);
    }

    [Theory]
    [MemberData(nameof(Collections))]
    public async Task Every_field_goes_through_the_api_sql_and_each_export(string collection)
    {
        var items = ItemTable.Find(collection)!;
        var site = await NewSiteAsync();
        foreach (var field in FieldsOf(items))
        {
            await site.WriteAsync("PUT", $"/{collection}/{field.Name}", ItemWith(items, field));
        }

        await AssertEveryFieldAsync(site, items);

        var bySql = await NewSiteAsync();
        var columns = string.Join(", ", items.Fields.Select(ColumnsOf));
        await fixture.SqlAsync(
            $"""
            INSERT INTO sitemap.{collection} (site, {columns})
            SELECT $1, {columns} FROM sitemap.{collection} WHERE site = $2 ON CONFLICT DO NOTHING
            """,
            bySql.Name,
            site.Name
        );
        await AssertEveryFieldAsync(bySql, items);

        string[] formats = items == ItemTable.Nodes ? ["json", "csv", "websitemap"] : ["json"];
        foreach (var format in formats)
        {
            var export = (await site.Admin.GetAsync("/export", new { format })).Ok();
            foreach (var copy in (Site[])[await NewSiteAsync(), await NewSiteWithPlainItemsAsync(items)])
            {
                await copy.WriteAsync("POST", "/import", export.Body);
                await AssertEveryFieldAsync(copy, items);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Collections))]
    public async Task Every_field_can_come_from_a_column(string collection)
    {
        var items = ItemTable.Find(collection)!;
        var site = await NewSiteAsync();
        foreach (var field in FieldsOf(items))
        {
            var item = ItemWith(items, field);
            item[items.Id.Name] = field.Name;
            var header = string.Join(',', item.Select(member => "My " + member.Key));
            var cells = string.Join(',', item.Select(member => CellOf(member.Value!)));
            var columns = string.Join(',', item.Select(member => $"{member.Key}=My {member.Key}"));
            (await site.ImportAsync($"{header}\n{cells}", new { format = collection, columns })).Ok();
        }

        await AssertEveryFieldAsync(site, items);
    }

    private static IEnumerable<Field> FieldsOf(ItemTable items) => items.Fields.Where(field => field != items.Id);

    private static string ColumnsOf(Field field) =>
        field == Fields.Mount ? "mount_site, mount_key, mount_depth" : field.Column;

    private static string CellOf(JsonNode value)
    {
        var text = value is JsonValue ? value.ToString() : value.ToJsonString();
        return $"\"{text.Replace("\"", "\"\"")}\"";
    }

    private static JsonObject ItemWith(ItemTable items, Field field)
    {
        var item = Particular.TryGetValue(field.Name, out var members)
            ? JsonNode.Parse(members)!.AsObject()
            : new JsonObject { [field.Name] = SampleOf(field) };
        item[items.Title.Name] ??= "Plain";
        return item;
    }

    private static JsonNode SampleOf(Field field) =>
        field.Kind switch
        {
            ValueKind.Text => $"some-{field.Name}",
            ValueKind.List => new JsonArray("one", "two"),
            ValueKind.Number => 7,
            ValueKind.Flag => true,
            ValueKind.Time => "2031-02-03T04:05:06.789Z",
            _ => throw new InvalidOperationException($"Add a sample of {field.Name} to {nameof(Particular)}."),
        };

    private static async Task AssertEveryFieldAsync(Site site, ItemTable items)
    {
        var stored = (await site.Admin.GetAsync($"/{items.Name}")).Ok().Json["items"]!.AsArray();
        foreach (var field in FieldsOf(items))
        {
            var item = stored.Single(each => (string?)each![items.Id.Name] == field.Name)!;
            var expected = ItemWith(items, field)[field.Name];
            Assert.True(JsonNode.DeepEquals(expected, item[field.Name]), $"{field.Name} is lost: {item}");
        }

        Assert.NotNull(await site.EverythingAsync());
    }

    private async Task<Site> NewSiteAsync()
    {
        var site = await fixture.NewSiteAsync(new { language = "en", languages = new[] { new { tag = "de" } } });
        await site.AddAsync("other", "/other");
        await site.WriteAsync("PUT", "/categories/other", new { name = "Other" });
        return site;
    }

    /// <summary>An import then updates the items, which is other SQL than adding them.</summary>
    private async Task<Site> NewSiteWithPlainItemsAsync(ItemTable items)
    {
        var site = await NewSiteAsync();
        await fixture.SqlAsync(
            $"INSERT INTO sitemap.{items.Name} (site, {items.Id.Column}, {items.Title.Column}) SELECT $1, unnest($2), 'Old'",
            site.Name,
            FieldsOf(items).Select(field => field.Name).ToArray()
        );
        return site;
    }
}
