namespace SiteMapService.Testing;

/// <summary>A shop whose lists are long enough for their renderings to be kept in pieces.</summary>
public static class WideShop
{
    public const int Products = 600;

    /// <summary>A version is compressed in pieces only after some hundred replies.</summary>
    private const int RepliesToWarmUp = 310;

    public static async Task<Site> CreateAsync(Service service, int seed)
    {
        var random = new Random(seed);
        var site = await Site.CreateAsync(service);
        var settings = new
        {
            baseUrl = "https://a.example",
            language = "en",
            languages = new[] { new { tag = "de", baseUrl = "https://a.example/de" } },
            catalog = new { hideEmptyCategories = random.OneIn(2) },
            menus = new
            {
                top = new { depth = 2 },
                side = new { expand = random.Pick("path", "branch"), limit = random.Pick(40, 100) },
            },
        };
        var categories = Enumerable
            .Range(1, 80)
            .Select(id => Row(random, id, "parentId", id <= 20 ? null : $"{random.Next(1, 4)}"));
        var products = Enumerable
            .Range(1, Products)
            .Select(id => Row(random, id, "categoryId", $"{random.Pick(4, 4, 5, 21, 22, 23, random.Next(1, 81))}"));
        await site.WriteAsync(
            "POST",
            "/import",
            System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    formatVersion = 2,
                    site = settings,
                    categories,
                    products,
                }
            )
        );
        await WarmUpAsync(site);
        return site;
    }

    public static async Task WarmUpAsync(Site site)
    {
        var accepting = site.Anonymous.With("Accept-Encoding", "gzip");
        await Parallel.ForAsync(0, RepliesToWarmUp, async (_, _) =>
            (await accepting.GetAsync("/menu?key=root&name=top")).Ok()
        );
    }

    private static Dictionary<string, object?> Row(Random random, int id, string parentField, string? parent) =>
        new()
        {
            ["id"] = $"{id}",
            ["name"] = $"{random.Pick("Tea", "\"Cup\" <b>", "Größe \\", "Чай")} {random.Next(1_000)}",
            [parentField] = parent,
            ["roles"] = id > 25 && random.OneIn(9) ? ["staff"] : Array.Empty<string>(),
            ["hiddenIn"] = id > 25 && random.OneIn(15) ? [random.Pick("top", "side")] : Array.Empty<string>(),
            ["translations"] = new { de = new { name = $"Tee {random.Next(1_000)}" } },
        };
}
