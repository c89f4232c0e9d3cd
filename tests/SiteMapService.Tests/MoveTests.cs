namespace SiteMapService.Tests;

[Collection(nameof(SharedService))]
public sealed class MoveTests(ServiceFixture service)
{
    [Fact]
    public async Task Products_move_into_the_middle_of_thousands_that_go_by_name()
    {
        var site = await ShopAsync();
        await service.SqlAsync(
            """
            INSERT INTO sitemap.products (site, id, name, category_id)
            SELECT $1, n::text, 'Tea ' || n, 'tea' FROM generate_series(1000, 2999) n
            """,
            site.Name
        );

        await site.WriteAsync("POST", "/move", Move("category:tea", "product:2999 product:1000", "product:1800"));

        var expected = Enumerable.Range(1001, 1998).ToList();
        expected.InsertRange(expected.IndexOf(1800) + 1, [2999, 1000]);
        var children = (await site.ReadAsync("/subtree", new { key = "category:tea", limit = 10_000 }))["children"];
        Assert.Equal(string.Join(' ', expected.Select(id => $"product:{id}")), Site.Outline(children));
    }

    [Fact]
    public async Task Items_of_every_collection_move_together_and_a_product_keeps_its_other_places()
    {
        var site = await ShopAsync();
        await site.AddAsync("a");
        await site.AddAsync("b");
        await site.AddAsync("first", parentKey: "category:sale");
        await site.AddAsync("last", parentKey: "category:sale");
        await site.WriteAsync(
            "PUT",
            "/products/1",
            new
            {
                name = "One",
                categoryId = "tea",
                alsoIn = (string[])["gifts"],
            }
        );
        object[] items =
        [
            new { key = "b" },
            new { key = "a" },
            new { key = "product:1", from = "category:gifts" },
            new { key = "category:gifts" },
        ];

        await site.WriteAsync(
            "POST",
            "/move",
            new
            {
                items,
                parentKey = "category:sale",
                after = "first",
            }
        );

        Assert.Equal(
            "category:sale(first b a last category:gifts product:1) category:tea(product:1)",
            await site.OutlineAsync()
        );
    }

    [Fact]
    public async Task Positions_at_the_end_of_their_range_are_renumbered()
    {
        var site = await ShopAsync();
        await site.WriteAsync("PATCH", "/categories/tea", new { position = int.MaxValue });

        await site.WriteAsync("POST", "/move", Move("root", "category:gifts", "category:tea"));

        Assert.Equal("category:sale category:tea category:gifts", await site.OutlineAsync());
    }

    [Theory]
    [InlineData("category:tea", "a category:tea", null, 409)]
    [InlineData("category:tea", "a missing", null, 404)]
    [InlineData("a", "category:tea", null, 400)]
    [InlineData("root", "uncategorized", null, 400)]
    [InlineData("root", "product:1", null, 400)]
    [InlineData("category:tea", "a category:gifts", "category:sale", 400)]
    [InlineData("root", "", null, 400)]
    public async Task A_refused_move_changes_nothing(string parentKey, string keys, string? after, int status)
    {
        var site = await ShopAsync();
        await site.AddAsync("a");
        var before = await site.OutlineAsync();

        var reply = await site.Admin.SendAsync("POST", "/move", Move(parentKey, keys, after));

        Assert.Equal(status, reply.Status);
        Assert.Equal(before, await site.OutlineAsync());
    }

    private static object Move(string parentKey, string keys, string? after)
    {
        var items = keys.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(key => new { key });
        return new
        {
            items,
            parentKey,
            after,
        };
    }

    private async Task<Site> ShopAsync()
    {
        var site = await service.NewSiteAsync();
        foreach (var id in (string[])["gifts", "sale", "tea"])
        {
            await site.WriteAsync("PUT", $"/categories/{id}", new { name = id });
        }

        return site;
    }
}
