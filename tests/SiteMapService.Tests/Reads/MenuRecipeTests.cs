using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SiteMapService.Tests.Reads;

/// <summary>It has a demo of its own, as one recipe adds to it.</summary>
public sealed class MenuRecipeTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    [Fact]
    public async Task Each_recipe_of_the_manual_gives_its_outline()
    {
        var recipes = Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/menus.md")),
            @"^\| [^|]+ \| `(\w+)` \| `(.+?)` \| `(.+?)` \|$",
            RegexOptions.Multiline
        );
        var shop = new Site(fixture.Service, "shop");
        await shop.WriteAsync("POST", "/batch", Manual.Block("docs/menus.md", "json", "operations"));
        await shop.WriteAsync("PATCH", "", Manual.Block("docs/menus.md", "json", "startKey"));

        Assert.Equal(8, recipes.Count);
        await Assert.AllAsync(recipes, async recipe =>
            Assert.Equal(
                recipe.Groups[3].Value,
                Outline(
                    (
                        await new Site(fixture.Service, recipe.Groups[1].Value).ReadAsync(
                            "/menu?" + recipe.Groups[2].Value
                        )
                    )["items"]!
                )
            )
        );
    }

    private static string Outline(JsonNode items) =>
        string.Join(
            ", ",
            items
                .AsArray()
                .Select(item => item!["title"] + (item["children"] is { } children ? $" ({Outline(children)})" : ""))
        );
}
