using System.Text.Json.Nodes;

namespace SiteMapService.Tests.Access;

[Collection(nameof(SharedService))]
public class HiddenIsAbsentPropertyTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Every_read_equals_that_of_the_same_tree_with_the_hidden_items_deleted()
    {
        var deleted = 0;
        foreach (var seed in Fuzz.Seeds(12))
        {
            var random = new Random(seed);
            var roles = random.Pick(null, "@", "a", "A,b");
            var settings = new
            {
                baseUrl = "https://a.example",
                ignoreQuery = random.OneIn(3),
                onDelete = random.Pick("notFound", "gone", "parent"),
                catalog = new
                {
                    hideEmptyCategories = random.OneIn(2),
                    productUrl = random.Pick("/p/{id}", "/p/{slug}"),
                },
            };
            var (mounted, site) = (
                await fixture.NewSiteAsync(new { baseUrl = "https://b.example" }),
                await fixture.NewSiteAsync(settings)
            );
            var hiddenThere = await FillAsync(mounted, random, roles, null);
            var hidden = await FillAsync(site, random, roles, mounted.Name);
            var requests = Requests(random).ToArray();
            var before = await AskAsync(site, roles, requests);

            await DeleteAsync(mounted, hiddenThere);
            await DeleteAsync(site, hidden);
            deleted += hidden.Count;
            Assert.All(before.Zip(await AskAsync(site, roles, requests)), pair =>
                Assert.Equal($"seed {seed} {pair.Second}", $"seed {seed} {pair.First}")
            );
        }

        Assert.True(deleted > 50, "The trees must have something to hide.");
    }

    /// <returns>The paths of the items that the viewer may not see, judged here by the documented rule.</returns>
    private static async Task<List<string>> FillAsync(Site site, Random random, string? viewer, string? mountedSite)
    {
        var (operations, hiddenPaths, hiddenKeys) = (new List<object>(), new List<string>(), new HashSet<string>());
        List<string> parents = ["root"];
        List<string?> categories = [null];
        for (var number = 0; number < 24; number++)
        {
            var roles = random.OneIn(3) ? random.Pick<string[]>(["a"], ["B"], ["c", "a"], ["?"], ["@"], ["*"]) : [];
            var category = random.Pick(categories);
            var (path, key, parent, body) = (number % 3) switch
            {
                0 when number < 12 => (
                    $"/categories/{number}",
                    $"category:{number}",
                    $"category:{category}",
                    new JsonObject { ["name"] = $"Item {number}", ["parentId"] = category }
                ),
                1 => (
                    $"/products/{number}",
                    $"product:{number}",
                    $"category:{category}",
                    new JsonObject { ["name"] = $"Item {number % 4}", ["categoryId"] = category }
                ),
                _ => ($"/nodes/n{number}", $"n{number}", random.Pick(parents), RandomNode(random, number, mountedSite)),
            };
            body["roles"] = new JsonArray([.. roles.Select(role => JsonValue.Create(role))]);
            var isUnpublished = random.OneIn(8);
            if (isUnpublished)
            {
                var (field, value) = random.Pick<(string, JsonNode)>(
                    ("draft", true),
                    ("visibleFrom", "2999-01-01T00:00:00Z"),
                    ("visibleUntil", "2001-01-01T00:00:00Z")
                );
                body[field] = value;
            }

            if (key[0] == 'n')
            {
                body["parentKey"] = parent;
            }

            operations.Add(
                new
                {
                    method = "PUT",
                    path,
                    body,
                }
            );
            operations.Add(
                new
                {
                    method = "POST",
                    path = "/redirects",
                    body = new { from = $"/old/{number}", toKey = key },
                }
            );
            if (
                random.OneIn(3)
                && body["mount"] is null
                && (string?)body["kind"] != "link"
                && (string?)body["url"] != "/n/{id}"
            )
            {
                operations.Add(
                    new
                    {
                        method = "PUT",
                        path = $"/nodes/to{number}",
                        body = new
                        {
                            kind = "link",
                            toKey = key,
                            childDepth = 1,
                        },
                    }
                );
            }

            parents.AddRange(key[0] == 'p' || body["mount"] is not null ? [] : [key]);
            categories.AddRange(key[0] == 'c' ? [$"{number}"] : []);
            if (hiddenKeys.Contains(parent) || !Admits(roles, viewer) || isUnpublished)
            {
                hiddenKeys.Add(key);
                hiddenPaths.Add(path);
            }
        }

        await site.WriteAsync("POST", "/batch", new { operations });
        return hiddenPaths;
    }

    private static JsonObject RandomNode(Random random, int number, string? mountedSite) =>
        mountedSite is not null && random.OneIn(6)
            ? new()
            {
                ["kind"] = "mount",
                ["mount"] = new JsonObject
                {
                    ["site"] = mountedSite,
                    ["key"] = random.Pick("root", "n2", "category:3"),
                },
            }
            : new()
            {
                ["title"] = $"Item {number}",
                ["kind"] = random.Pick("page", "page", "area", "heading", "link"),
                ["url"] = random.Pick($"/n/{number % 5}", $"/n/{number % 5}?x=1", "/n/{id}", $"/n/{number}"),
            };

    private static bool Admits(string[] roles, string? viewer) =>
        roles.Length == 0
        || roles.Any(role =>
            role switch
            {
                "*" => true,
                "?" => viewer is null,
                "@" => viewer is not null,
                _ => viewer?.Split(',').Contains(role, StringComparer.OrdinalIgnoreCase) == true,
            }
        );

    private static Task<Reply> DeleteAsync(Site site, List<string> paths) =>
        site.WriteAsync(
            "POST",
            "/batch",
            new { operations = Enumerable.Reverse(paths).Select(path => new { method = "DELETE", path }) }
        );

    private static IEnumerable<string> Requests(Random random)
    {
        string[] whole =
        [
            "/root",
            "/sitemap.xml",
            "/search?q=item&limit=3",
            "/search?q=1",
            "/subtree?depth=9",
            "/subtree?limit=2&offset=1",
            "/subtree?key=uncategorized",
        ];
        return whole.Concat(
            Enumerable
                .Range(0, 24)
                .SelectMany(number =>
                {
                    var key = random.Pick($"n{number}", $"category:{number}", $"product:{number}", $"n{number}/n2");
                    var url = Uri.EscapeDataString(
                        random.Pick(
                            $"/n/{number % 6}?x=1",
                            $"/n/{number}/more",
                            $"/p/{number}",
                            $"/p/item-{number % 4}",
                            $"/categories/{number}",
                            $"https://b.example/n/{number % 5}"
                        )
                    );
                    return (string[])
                        [
                            $"/current?url={url}&via={key}",
                            $"/current?key={key}",
                            $"/breadcrumb?url={url}&fallback=ancestor",
                            $"/subtree?key={key}&limit=1",
                            $"/page?url={url}&menus=top,side,footer&limit=2",
                            $"/page?url=/old/{number}",
                            $"/page?url={url}",
                            $"/menu?url={url}&startKey={key}&showStart=true",
                            $"/menu?url={url}&expand=branch&trimNonAncestor=heading",
                        ];
                })
        );
    }

    private static async Task<List<string>> AskAsync(Site site, string? roles, string[] requests)
    {
        var answers = new List<string>();

        // sitemap.xml is the anonymous view whoever asks, so deleting for another viewer would change it.
        foreach (var request in requests.Where(request => roles is null || request != "/sitemap.xml"))
        {
            var reply = await (roles is null ? site.Anonymous : site.As(roles)).GetAsync(request);
            Assert.True(reply.Status is 200 or 404, reply.Text);
            answers.Add($"{request} {reply.Status} {reply.Text}");
        }

        return answers;
    }
}
