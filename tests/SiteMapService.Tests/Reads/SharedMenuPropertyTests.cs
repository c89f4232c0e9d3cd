namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public sealed class SharedMenuPropertyTests(ServiceFixture fixture)
{
    /// <summary>Any <c>limit</c> in the request, even the default, has the menu worked out afresh.</summary>
    [Fact]
    public async Task A_stored_menu_equals_one_worked_out_afresh_on_every_page_and_after_every_change()
    {
        foreach (var random in Fuzz.Seeds(6).Select(seed => new Random(seed)))
        {
            var bar = new
            {
                start = random.Pick("root", "global", "area", "current"),
                depth = random.Next(1, 5),
                showStart = random.OneIn(2),
                hideEmpty = random.OneIn(2),
            };
            var site = await fixture.NewSiteAsync(
                new
                {
                    baseUrl = "https://a.example",
                    language = "en",
                    languages = new object[]
                    {
                        new { tag = "de", baseUrl = "https://a.example/de" },
                        new
                        {
                            tag = "fr",
                            fallback = "de",
                            missing = "hide",
                        },
                    },
                    menus = new { bar, side = new { expand = "path" } },
                }
            );
            for (var round = 0; round < 2; round++)
            {
                await site.WriteAsync(
                    "POST",
                    "/batch",
                    new
                    {
                        operations = Enumerable
                            .Range(0, 20)
                            .Select(number => number < 16 ? RandomNode(random, number) : RandomLink(random, number))
                            .ToArray(),
                    }
                );
                for (var request = 0; request < 24; request++)
                {
                    var url = $"{random.Pick("", "", "/de")}/n/{random.Next(14)}%3Fx=1";
                    var options =
                        random.Pick("", "", "", "&preserve=x", "&links=absolute", "&format=html")
                        + random.Pick("", "", "&lang=de", "&lang=fr");
                    var path = $"{random.Pick("/page?menus=bar,side", "/menu?name=bar")}&url={url}{options}";
                    var viewer = random.OneIn(2)
                        ? site.As(random.Pick("staff", "@", "a,staff", "a%2Cstaff"))
                        : site.Anonymous;
                    Assert.Equal(
                        (await viewer.GetAsync(path + "&limit=100")).Ok().Text,
                        (await viewer.GetAsync(path)).Text
                    );
                }
            }
        }
    }

    [Fact]
    public async Task Shared_menus_count_toward_the_items_of_a_reply()
    {
        var wide = new { depth = 2, limit = 10_000 };
        var site = await fixture.NewSiteAsync(new { menus = new { one = wide, two = wide } });
        await fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name) SELECT $1, n, n FROM generate_series(1, 6000) n",
            site.Name
        );
        await Eventually.TrueAsync(async () => await site.TrailAsync("/products/1") is not null);

        var page = (await site.Anonymous.GetAsync("/page?url=/&menus=one,two")).Ok().Text;

        Assert.InRange(page.Split("\"key\":").Length - 1, 9_900, 10_000);
        Assert.Contains("\"more\":true", page);
    }

    private static object RandomLink(Random random, int number) =>
        new
        {
            method = "PUT",
            path = $"/nodes/n{number}",
            body = new
            {
                kind = "link",
                toKey = random.Pick("root", "n0", "n1"),
                parentKey = $"n{random.Next(6)}",
                childDepth = random.Next(3),
            },
        };

    /// <summary>The first two can be the targets of links.</summary>
    private static object RandomNode(Random random, int number) =>
        new
        {
            method = "PUT",
            path = $"/nodes/n{number}",
            body = new
            {
                title = $"Item {random.Next(100)}",
                parentKey = number < 3 ? "root" : $"n{random.Next(number)}",
                kind = number < 2 ? "area" : random.Pick("page", "page", "area", "link", "heading"),
                url = number >= 2 && random.OneIn(9) ? "~/n/{id}" : $"~/n/{random.Next(12)}",
                skipIn = random.OneIn(7) ? ["bar"] : Array.Empty<string>(),
                translations = new
                {
                    de = random.OneIn(3) ? null : new { title = $"Punkt {random.Next(100)}", hidden = random.OneIn(9) },
                },
                roles = random.OneIn(6) ? random.Pick<string[]>(["staff"], ["?"]) : [],
                hiddenIn = random.OneIn(9) ? ["bar"] : Array.Empty<string>(),
                globalNavigation = random.Pick("own", "inherit"),
            },
        };
}
