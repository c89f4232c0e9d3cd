using SiteMapService.Core.Text;
using static SiteMapService.Core.Tests.Trees;

namespace SiteMapService.Core.Tests;

public class SearchPropertyTests
{
    private static readonly string[] Words =
    [
        "Tea",
        "steam",
        "Thé",
        "pot",
        "Teapot",
        "Чай",
        "a",
        "12",
        "3120",
        "Größe",
    ];

    [Fact]
    public void The_index_finds_what_a_look_at_every_title_finds_also_after_changes()
    {
        var hits = 0;
        foreach (var random in Fuzz.Seeds(4).Select(seed => new Random(seed)))
        {
            var shop = Build(new SiteDocument { Name = "shop" }, Enumerable.Range(0, 900).Select(n => Row(random, n)));
            var portal = Build(
                Page("first") with
                {
                    Title = Title(random),
                },
                Mount("all", new() { Site = "shop" }),
                Page("last") with
                {
                    Title = Title(random),
                },
                Mount(
                    "part",
                    new()
                    {
                        Site = "shop",
                        Key = "category:1",
                        Depth = 2,
                    }
                ) with
                {
                    Title = "",
                }
            );
            for (var round = 0; round < 60; round++)
            {
                var viewer = random.Pick(Viewer.Anonymous, Viewer.SignedIn(["Staff"]));
                var view = new View(
                    random.Pick(shop, portal),
                    viewer,
                    new Dictionary<string, SiteTree> { ["shop"] = shop }
                );
                var title = Title(random);
                var text = title[random.Next(Math.Min(4, title.Length))..]
                    [..^(title.Length > 6 ? random.Next(3) : 0)]
                    .Trim();
                var limit = random.Pick(1, 5, 40);

                var found = TitleSearch.Find(view, text, limit);

                var expected = EveryHit(view, Folding.Accents(text));
                Assert.Equal(expected.Take(limit), found.Hits.Select(hit => hit.Node.Place.Key));
                Assert.Equal(expected.Length > limit, found.More);
                hits += found.Hits.Count;
                shop = shop.With(Row(random, random.Next(1_000)));
            }
        }

        Assert.True(hits > 1_000, $"Only {hits} hits were compared.");
    }

    private static string Title(Random random) =>
        string.Join(
            random.Pick(" ", " ", "-", ""),
            Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Pick(Words))
        );

    private static NodeDocument Mount(string key, MountDocument mount) =>
        Page(key, kind: ItemKind.Mount) with
        {
            Mount = mount,
        };

    /// <summary>The first hundred are categories, each below an earlier one.</summary>
    private static object Row(Random random, int number)
    {
        string[]? roles = random.OneIn(12) ? ["Staff"] : null;
        if (number < 100)
        {
            return Category($"{number}", number < 3 ? null : $"{random.Next(number)}", Title(random)) with
            {
                Roles = roles,
            };
        }

        return Product(
            $"{number}",
            random.Pick("0", $"{random.Next(100)}", $"{random.Next(100)}", null),
            Title(random)
        ) with
        {
            Roles = roles,
        };
    }

    private static string[] EveryHit(View view, string wanted)
    {
        var all = new Navigator(view, new PageQuery { Limit = 10_000 }).Subtree(99, 0)!;
        return
        [
            .. InTreeOrder(all)
                .Select(place => (place.Key, Title: Folding.Accents(place.Title)))
                .Where(item => item.Title.Contains(wanted, StringComparison.Ordinal))
                .OrderBy(item => FitOf(item.Title, wanted))
                .ThenBy(item => item.Title.Length)
                .Select(item => item.Key),
        ];
    }

    private static IEnumerable<Place> InTreeOrder(ListedItem item) =>
        (item.Children ?? []).SelectMany(InTreeOrder).Prepend(item.Place);

    private static int FitOf(string title, string wanted)
    {
        if (title.StartsWith(wanted, StringComparison.Ordinal))
        {
            return 0;
        }

        return
            title.Contains(' ' + wanted, StringComparison.Ordinal)
            || title.Contains('-' + wanted, StringComparison.Ordinal)
            ? 1
            : 2;
    }
}
