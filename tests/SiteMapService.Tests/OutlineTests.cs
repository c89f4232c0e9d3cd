using System.Text.Json.Nodes;

namespace SiteMapService.Tests;

[Collection(nameof(SharedService))]
public class OutlineTests(ServiceFixture fixture)
{
    private readonly Site _shop = new(fixture.Service, "shop");

    [Fact]
    public async Task It_lists_hidden_items_with_their_marks()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync(
            "staff",
            "/staff/{id}",
            fields: JsonNode.Parse("""{"roles": ["Staff"], "hiddenIn": ["top"], "sort": "title"}""")
        );
        await site.AddAsync("people", fields: new { kind = "mount", mount = new { site = "hr", depth = 0 } });

        var children = (await OutlineAsync(site))["children"]!;

        Assert.Equal(
            """{"key":"staff","kind":"page","title":"staff","index":0,"childCount":0,"position":10,"url":"/staff/{id}","roles":["Staff"],"hiddenIn":["top"],"sort":"title"}""",
            children[0]!.ToJsonString()
        );
        Assert.Equal(
            "mount hr 0",
            $"{children[1]!["kind"]} {children[1]!["mountedFrom"]} {children[1]!["childCount"]}"
        );
    }

    [Fact]
    public async Task An_index_is_the_offset_at_which_the_parent_lists_the_item()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("broken", fields: new { kind = "mount", mount = new { site = "hr", key = "gone" } });
        await site.AddAsync("first");
        await fixture.SqlAsync(
            "INSERT INTO sitemap.categories (site, id, name, position) SELECT $1, n::text, 'Category', n FROM generate_series(1, 600) n",
            site.Name
        );
        await fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name, position, category_id) SELECT $1, n::text, 'Product', n, '513' FROM generate_series(1, 1000) n",
            site.Name
        );
        await site.AddAsync("second");

        foreach (var number in (int[])[1, 256, 257, 777, 1000])
        {
            var found = await OutlineAsync(site, new { key = $"product:{number}" });
            Assert.Equal(number - 1, (int)found["item"]!["index"]!);
            Assert.Equal("0 514", Site.Outline(found["ancestors"], "index"));
            Assert.Equal("602 1000", Site.Outline(found["ancestors"], "childCount"));
            Assert.Equal(
                $"product:{number}",
                Site.Outline(
                    (
                        await OutlineAsync(
                            site,
                            new
                            {
                                key = "category:513",
                                offset = number - 1,
                                limit = 1,
                            }
                        )
                    )["children"]
                )
            );
        }

        Assert.Equal(
            "category:513",
            Site.Outline((await OutlineAsync(site, new { offset = 514, limit = 1 }))["children"])
        );
    }

    [Theory]
    [InlineData(null, "root category:tea category:green")]
    [InlineData("category:gifts", "root category:gifts")]
    [InlineData("category:pots", "root category:tea category:green")]
    public async Task The_parent_picks_one_of_the_places_of_a_product(string? parentKey, string ancestors) =>
        Assert.Equal(
            ancestors,
            Site.Outline((await OutlineAsync(_shop, new { key = "product:2", parentKey }))["ancestors"])
        );

    [Fact]
    public async Task A_branch_is_counted_and_stays_as_it_is()
    {
        var site = await fixture.NewSiteAsync();
        await site.WriteAsync("PUT", "/categories/tea", new { name = "Tea" });
        await site.WriteAsync("PUT", "/categories/green", new { name = "Green", parentId = "tea" });
        await site.WriteAsync("PUT", "/products/1", new { name = "Sencha", categoryId = "green" });
        await site.AddAsync("guide", parentKey: "category:tea");
        var version = (await site.AddAsync("water", parentKey: "guide")).Version;

        Assert.Equal(
            """{"nodes":2,"categories":1,"products":1}""",
            (await site.Admin.GetAsync("/branch", new { key = "category:tea" })).Ok().Text
        );
        Assert.Equal(
            """{"nodes":1,"categories":0,"products":0}""",
            (await site.Admin.GetAsync("/branch", new { key = "guide" })).Ok().Text
        );
        Assert.Equal(version, (await site.Admin.GetAsync("")).Version);
    }

    [Theory]
    [InlineData("/outline", "no-match")]
    [InlineData("/branch", "not-found")]
    public async Task It_takes_a_key_and_an_item_that_exists(string route, string code)
    {
        (await _shop.Anonymous.GetAsync(route, new { key = "about" })).IsProblem(401, "unauthorized", "editor");
        (await _shop.Admin.GetAsync(route, new { key = "nothing" })).IsProblem(404, code, "nothing");
    }

    private static async Task<JsonNode> OutlineAsync(Site site, object? query = null) =>
        (await site.Admin.GetAsync("/outline", query)).Ok().Json;
}
