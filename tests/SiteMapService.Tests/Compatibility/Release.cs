using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SiteMapService.Tests.Faults;

namespace SiteMapService.Tests.Compatibility;

/// <summary>What one release offered and stored, and what it answered from that. Once recorded, it never changes.</summary>
internal sealed class Release(string version)
{
    public const string SiteName = "everything";

    private static readonly string Folder = Repository.PathOf("tests/SiteMapService.Tests/Compatibility");
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly string[] Requests =
    [
        "",
        "/nodes",
        "/categories",
        "/products",
        "/redirects",
        "/subtree?depth=9",
        "/subtree?depth=9&view=all",
        "/subtree?depth=9&lang=en",
        "/subtree?depth=9&lang=en-GB",
        "/menu?name=picked",
        "/audit",
        "/search?q=tee",
        "/page?key=product:AB/12+x&menus=top,side",
        .. new[]
        {
            "team",
            "pay.aspx",
            "orders/7",
            "card",
            "old?id=4&x=1",
            "blog/a/b",
            "gone",
            "off",
            "shop",
            "c/teas/gruener-tee",
            "p/teas/gruener-tee/sen",
            "Team/",
            "item.aspx?id=8",
            "en/news",
            "en/goods/large-cup",
            "withdrawn",
        }.Select(path => $"/page?menus=top,side,near,flat&url={Uri.EscapeDataString("/app/" + path)}"),
    ];

    public static string CurrentVersion => typeof(Core.Limits).Assembly.GetName().Version!.ToString(3);

    public static IEnumerable<string> Versions =>
        Directory.GetDirectories(Path.Combine(Folder, "Releases")).Select(Path.GetFileName)!;

    public string PathOf(string file) => Path.Combine(Folder, "Releases", version, file);

    public JsonNode Read(string file) => JsonNode.Parse(File.ReadAllText(PathOf(file)))!;

    /// <summary>Asserts that a service gives all that the release answered. It may give more members.</summary>
    public async Task AssertRepliesAsync(Api site)
    {
        foreach (var (request, recorded) in Read("replies.json").AsObject())
        {
            Assert.Empty(
                Facts
                    .Of(recorded, request)
                    .Except(Facts.Of((await site.With("X-Viewer-Roles", "staff").GetAsync(request)).Ok().Json, request))
            );
        }
    }

    /// <summary>The site that the recorded one mounts.</summary>
    public static async Task AddLinkedSiteAsync(Service service, string database)
    {
        await new Site(service, "linked").WriteAsync(
            "PUT",
            "",
            new { title = "Wiki", baseUrl = "https://wiki.example" }
        );
        await Sql.ExecuteAsync(
            database,
            "CREATE TABLE menu (id int, parent_id int, title text, url text); INSERT INTO menu VALUES (1, NULL, 'Rules', '/rules'), (2, 9, 'Stray', NULL)"
        );
        await ChildProcess.RunAsync(
            [.. Service.Program, "sources", "add", "nodes", "menu", "--site", "linked"],
            Service.Settings(database)
        );
        await Eventually.EqualAsync("Wiki > Rules", () => new Site(service, "linked").TrailAsync("/rules"));
    }

    public async Task RecordAsync()
    {
        using var server = new Server();
        await using var service = await Service.StartAsync(
            Service.Settings(server.ConnectionString, ("SiteMap__WebhookHosts", "hooks.example"))
        );
        await AddLinkedSiteAsync(service, server.ConnectionString);
        var site = new Site(service, SiteName);
        await site.WriteAsync("POST", "/import", File.ReadAllBytes(Path.Combine(Folder, "everything.json")));

        // One automatic redirect of each sort.
        await site.WriteAsync("PATCH", "/nodes/store", new { url = "~/shop" });
        await site.WriteAsync("PATCH", "/nodes/store", new { url = "~/store" });
        await site.WriteAsync("PATCH", "/categories/1", new { slug = "tea" });
        await site.WriteAsync("PATCH", "/categories/2", new { name = "Green" });
        await site.WriteAsync("PATCH", "", new { catalog = new { productUrl = "~/products/{id}" } });
        await site.WriteAsync("PATCH", "/products/10", new { translations = new { en = new { name = "Mug" } } });
        await site.AddAsync("withdrawn", "~/withdrawn", "team", new { roles = new[] { "staff" } });
        await site.WriteAsync("DELETE", "/nodes/withdrawn");
        await site.WriteAsync("POST", "/webhooks", new { url = "https://hooks.example/purge", disabled = true });
        await Sql.ExecuteAsync(
            server.ConnectionString,
            "UPDATE sitemap.webhooks SET secret = 'whsec_' || repeat('A', 32)"
        );
        var key = await service.Admin.SendAsync(
            "POST",
            "/api/v1/keys",
            new
            {
                name = "recorded",
                role = "editor",
                sites = new[] { SiteName },
            }
        );

        // A secret that is plainly none stands in for the random one.
        await Sql.ExecuteAsync(
            server.ConnectionString,
            "UPDATE sitemap.api_keys SET hash = $1 WHERE id = $2",
            Postgres.Keys.ApiKey.Hash(SiteName),
            (string)key.Ok().Json["id"]!
        );
        var replies = new List<string>();
        foreach (var request in Requests)
        {
            replies.Add(
                $"{JsonSerializer.Serialize(request, Readable)}: {(await site.As("staff").GetAsync(request)).Ok().Json.ToJsonString(Readable)}"
            );
        }

        Directory.CreateDirectory(PathOf(""));
        File.WriteAllText(PathOf("replies.json"), $"{{\n{string.Join(",\n", replies)}\n}}\n");
        File.WriteAllBytes(PathOf("export.json"), (await site.Admin.GetAsync("/export")).Ok().Body);
        File.WriteAllBytes(
            PathOf("openapi.json"),
            (await service.Anonymous.GetAsync("/swagger/v1/swagger.json")).Ok().Body
        );

        // Without psql's own commands, so that any client can run it.
        var dump = server.Client("pg_dump", "--inserts", "--no-owner", "--no-privileges").Split('\n');
        File.WriteAllLines(
            PathOf("database.sql"),
            dump.Where(line => line != "" && !line.StartsWith('\\') && !line.StartsWith("--", StringComparison.Ordinal))
        );
    }
}
