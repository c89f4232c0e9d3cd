using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SiteMapService.Tests.Storage;

/// <summary>
/// Two sites get the same batches. For the second, a write that changes nothing stands before each operation, so that
/// no two of them share a set.
/// </summary>
[Collection(nameof(SharedService))]
public sealed partial class BatchPropertyTests(ServiceFixture fixture)
{
    private const int Ids = 10;

    private static readonly Step Separator = new("PATCH", "/nodes/root", new { });

    [Fact]
    public async Task Random_batches_give_the_same_in_sets_as_one_by_one()
    {
        var statuses = new List<int>();
        foreach (var random in Fuzz.Seeds(3).Select(seed => new Random(seed)))
        {
            var twins = await NewTwinsAsync();
            for (var round = 0; round < 12; round++)
            {
                var runs = Enumerable.Range(0, 2).SelectMany(_ => RandomRun(random));
                statuses.Add((await ApplyToBothAsync(twins, [.. runs])).Status);
            }
        }

        Assert.InRange(statuses.Count(status => status == 200), statuses.Count / 4, statuses.Count - 3);
    }

    [Fact]
    public async Task Writes_that_depend_on_each_other_keep_their_order()
    {
        var twins = await NewTwinsAsync();
        var rename = Patch("/categories/5", new { name = "Renamed" });

        var cycle = await ApplyToBothAsync(
            twins,
            Patch("/categories/1", new { parentId = "2" }),
            Patch("/categories/2", new { parentId = "1" }),
            Patch("/categories/1", new { parentId = "3" })
        );
        cycle.IsProblem(409, "cycle", "operations[1]");

        var childFirst = await ApplyToBothAsync(
            twins,
            rename,
            Put("/categories/child", new { name = "Child", parentId = "late" }),
            Put("/categories/late", new { name = "Late" })
        );
        childFirst.IsProblem(400, "invalid-value", "operations[1]");

        var swapped = await ApplyToBothAsync(
            twins,
            Patch("/products/1", new { url = "/one" }),
            Patch("/products/2", new { url = "/two" }),
            Patch("/products/1", new { url = "/two" }),
            Patch("/products/2", new { url = "/one" })
        );
        var tags = swapped.Ok().Json["items"]!.AsArray().Select(item => (string?)item!["etag"]).ToArray();
        var current = Patch("/products/1", new { name = "Current" }) with { IfMatch = tags[2] };
        var other = Patch("/products/3", new { name = "Other" });
        (await ApplyToBothAsync(twins, other, current, current)).IsProblem(412, "precondition-failed", "operations[2]");
        (await ApplyToBothAsync(twins, other, current, other)).Ok();

        (await ApplyToBothAsync(twins, new Step("DELETE", "/categories/4?cascade=true", null))).Ok();
        var back = Put("/categories/4", new { name = "Category 4" });
        (await ApplyToBothAsync(twins, Put("/categories/new", new { name = "New" }), rename, back)).Ok();
    }

    [Fact]
    public async Task A_long_run_takes_one_statement_for_each_thousand_writes()
    {
        var site = await fixture.NewSiteAsync();
        var operations = Enumerable.Range(0, 1_500).Select(id => Put($"/products/{id}", new { name = "P" }).ToJson());

        var reply = await site.WriteAsync("POST", "/batch", new { operations });

        Assert.Equal(1_500, reply.Json["items"]!.AsArray().Count(item => (int)item!["status"]! == 201));
        const string Statements = "SELECT count(*) FROM sitemap.changes WHERE site = $1 AND collection = 'products'";
        Assert.Equal(2, await Sql.ScalarAsync<long>(fixture.ConnectionString, Statements, site.Name));
    }

    private static Step Put(string path, object body) => new("PUT", path, body);

    private static Step Patch(string path, object body) => new("PATCH", path, body);

    private static IEnumerable<Step> RandomRun(Random random)
    {
        var collection = random.Pick("products", "categories");
        for (var left = random.Next(3, 9); left > 0; left--)
        {
            var id = $"{random.Next(Ids)}";
            var body = RandomBody(random, collection);
            yield return random.Next(30) switch
            {
                0 or 1 => new Step("DELETE", $"/{collection}/{id}?cascade=true", null),
                2 or 3 => new Step("POST", $"/{collection}", Named(body, $"{random.Next(100)}")),
                < 18 => Put($"/{collection}/{id}", Named(body, id)),
                _ => Patch($"/{collection}/{id}", body),
            };
        }
    }

    private static Dictionary<string, object?> Named(Dictionary<string, object?> body, string id)
    {
        body["id"] = id;
        body.TryAdd("name", $"Item {id}");
        return body;
    }

    private static Dictionary<string, object?> RandomBody(Random random, string collection)
    {
        var number = random.Next(Ids);
        Dictionary<string, object?> all = new()
        {
            ["name"] = $"Name {number}",
            ["slug"] = random.Pick(null, $"slug-{number}"),
            ["url"] = random.Pick(null, $"/own/{number}"),
            ["roles"] = random.Pick<string[]>([], ["staff"], ["a,b", "c"]),
            ["position"] = number,
            ["draft"] = random.OneIn(2),
            ["visibleFrom"] = random.Pick(null, "2020-01-02T03:04:05.1234567+02:00"),
            ["attributes"] = new { size = $"{number}" },
            ["translations"] = new { de = new { name = $"Name {number} auf Deutsch" } },
        };
        if (collection == "products")
        {
            all["categoryId"] = $"{number}";
            all["alsoIn"] = new[] { $"{(number + 1) % Ids}" };
        }
        else
        {
            all["parentId"] = $"{number}";
        }

        return all.Where(_ => random.OneIn(5)).ToDictionary();
    }

    [GeneratedRegex(@"operations\[(\d+)\]")]
    private static partial Regex Place();

    private static string WithoutSeparators(string problem) =>
        Place().Replace(problem, place => $"operations[{int.Parse(place.Groups[1].Value) / 2}]");

    private static string ProblemOf(Reply reply, Site site) =>
        $"{reply.Json["code"]} {reply.Json["detail"]} {reply.Json["errors"]}".Replace(site.Name, "");

    private async Task<Twins> NewTwinsAsync() => new(await NewShopAsync(), await NewShopAsync());

    private async Task<Site> NewShopAsync()
    {
        var site = await fixture.NewSiteAsync(
            new
            {
                language = "en",
                languages = new[] { new { tag = "de" } },
                catalog = new { categoryUrl = "/c/{path}", productUrl = "/p/{path}/{slug}" },
            }
        );
        await fixture.SqlAsync(
            $"""
            INSERT INTO sitemap.categories (site, id, name)
            SELECT '{site.Name}', n, 'Category ' || n FROM generate_series(0, {Ids - 1}) n;
            INSERT INTO sitemap.products (site, id, name, category_id)
            SELECT '{site.Name}', n, 'Product ' || n, n FROM generate_series(0, {Ids - 1}) n
            """
        );
        return site;
    }

    private async Task<Reply> ApplyToBothAsync(Twins twins, params Step[] steps)
    {
        var together = steps.Select(step => step.ToJson());
        var apart = steps.SelectMany(step => new[] { Separator.ToJson(), step.ToJson() });
        var inSets = await twins.InSets.Admin.SendAsync("POST", "/batch", new { operations = together });
        var oneByOne = await twins.OneByOne.Admin.SendAsync("POST", "/batch", new { operations = apart });

        Assert.Equal(oneByOne.Status, inSets.Status);
        if (inSets.Status == 200)
        {
            var results = oneByOne.Json["items"]!.AsArray().Where((_, index) => index % 2 == 1);
            Assert.Equal(results.Select(TextOf), inSets.Json["items"]!.AsArray().Select(TextOf));
            Assert.Equal(oneByOne.Version, inSets.Version);
            Assert.Equal(await ChangesAsync(twins.OneByOne, oneByOne), await ChangesAsync(twins.InSets, inSets));
        }
        else
        {
            Assert.Equal(WithoutSeparators(ProblemOf(oneByOne, twins.OneByOne)), ProblemOf(inSets, twins.InSets));
        }

        Assert.Equal(await RowsAsync(twins.OneByOne), await RowsAsync(twins.InSets));
        Assert.Equal(await twins.OneByOne.OutlineAsync(), await twins.InSets.OutlineAsync());
        return inSets;

        static string TextOf(JsonNode? result) => result!.ToJsonString();

        static async Task<string> ChangesAsync(Site site, Reply written) =>
            TextOf((await site.Admin.GetAsync($"/history/{written.Version}")).Ok().Json["items"]);
    }

    /// <summary>All rows, with the old URLs. The two sites' times differ, so each is given as its rank.</summary>
    private async Task<string[]> RowsAsync(Site site)
    {
        var rows = await Sql.ScalarAsync<string[]>(
            fixture.ConnectionString,
            """
            WITH stored AS (
                SELECT to_jsonb(t) AS row FROM sitemap.products t WHERE site = $1
                UNION ALL SELECT to_jsonb(t) FROM sitemap.categories t WHERE site = $1
                UNION ALL SELECT to_jsonb(t) - 'id' FROM sitemap.redirects t WHERE site = $1),
            members AS (
                SELECT row, key, value, key ~ '_at$|^former_(until|since)$' AND value <> 'null' AS is_time
                FROM stored, jsonb_each(row - 'site')),
            ranked AS (
                SELECT row, key, CASE WHEN is_time THEN to_jsonb(dense_rank() OVER times) ELSE value END AS value
                FROM members WINDOW times AS (PARTITION BY is_time ORDER BY value::text COLLATE "C"))
            SELECT ARRAY(SELECT jsonb_object_agg(key, value)::text FROM ranked GROUP BY row ORDER BY 1)
            """,
            site.Name
        );
        return rows!;
    }

    private sealed record Twins(Site InSets, Site OneByOne);

    private sealed record Step(string Method, string Path, object? Body, string? IfMatch = null)
    {
        public object ToJson() =>
            new
            {
                method = Method,
                path = Path,
                body = Body,
                ifMatch = IfMatch,
            };
    }
}
