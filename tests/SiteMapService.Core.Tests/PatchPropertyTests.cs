using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class PatchPropertyTests
{
    /// <summary>Large enough that runs split and empty, and that indexes grow.</summary>
    [Fact]
    public void A_patched_tree_equals_one_built_afresh_and_leaves_the_old_one_as_it_was()
    {
        foreach (var random in Fuzz.Seeds(4).Select(seed => new Random(seed)))
        {
            var site = new SiteDocument
            {
                Catalog = new() { ProductUrl = random.Pick("/p/{id}", "/p/{path}/{slug}", "/p/{slug}") },
            };
            var rows = new Dictionary<string, object>
            {
                ["category:a"] = Category("a"),
                ["category:b"] = Category("b", "a"),
            };
            var tree = Build(site, rows.Values);
            for (var round = 0; round < 5; round++)
            {
                var (old, described) = (tree, Describe(tree));
                for (var step = 0; step < 300; step++)
                {
                    tree = tree.Apply(RandomChange(random, rows, removals: round == 3 ? 1 : 6));
                }

                Assert.Equal(Describe(Build(site, rows.Values)), Describe(tree));
                Assert.Equal(described, Describe(old));
            }
        }
    }

    private static TreeChange RandomChange(Random random, Dictionary<string, object> rows, int removals)
    {
        var id = $"{random.Next(1_500)}";
        if (random.OneIn(removals))
        {
            rows.Remove("product:" + id);
            return new TreeChange(default) { RemovedKeys = { "product:" + id } };
        }

        var (key, row) = random.OneIn(50)
            ? ("category:b", (object)Category("b", random.Pick("a", null), $"B {random.Next(3)}"))
            : (
                "product:" + id,
                Product(
                    id,
                    random.Pick("a", "a", "a", "a", "a", "a", "b", null),
                    $"{random.Pick("é", "E", "e", "f", "Ж", "e\u0301")}{random.Next(400)}"
                ) with
                {
                    AlsoIn = random.OneIn(9) ? ["b"] : null,
                    Url = random.OneIn(9) ? $"/own?type=p&id={id}" : null,
                    Roles = random.OneIn(9) ? ["Staff"] : null,
                }
            );
        rows[key] = row;
        return Change(row);
    }

    private static string[] Describe(SiteTree tree)
    {
        var page = tree.At(null, query: new PageQuery { Limit = 10_000 });
        return [.. Lines(page.Subtree(9, 0)!), $"{tree.Count} rows"];

        IEnumerable<string> Lines(ListedItem item) =>
            [
                $"{item.Place.Key} {item.Place.Title} {page.Links.Href(item.Place)} {tree.KeyAt(page.Links.Href(item.Place) ?? "/")}",
                .. item.Children?.SelectMany(Lines) ?? [],
            ];
    }
}
