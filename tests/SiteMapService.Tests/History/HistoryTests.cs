using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging.Abstractions;
using SiteMapService.Postgres;
using SiteMapService.Postgres.History;
using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.History;

/// <summary>What the history tells. It has a service of its own, as the shared one is busy the longest.</summary>
public class HistoryTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    [Fact]
    public async Task A_version_says_who_changed_what()
    {
        var site = await fixture.NewSiteAsync();
        var body = new
        {
            name = "Ada",
            role = "editor",
            sites = new[] { site.Name },
        };
        var key = (await fixture.Service.Admin.SendAsync("POST", "/api/v1/keys", body)).Ok().Json;
        var ada = site.Anonymous.With("X-Api-Key", (string)key["key"]!);
        await site.WriteAsync("PUT", "/products/7", new { name = "Sencha" });
        var renamed = (await ada.SendAsync("PATCH", "/products/7", new { name = "Bancha" })).Ok().Version;
        await fixture.SqlAsync(
            $"""
            CREATE ROLE {site.Name}; GRANT USAGE ON SCHEMA sitemap TO {site.Name};
            GRANT SELECT, DELETE ON sitemap.products TO {site.Name};
            SET ROLE {site.Name}; DELETE FROM sitemap.products WHERE site = '{site.Name}'
            """
        );

        var versions = await site.HistoryAsync(query: new { key = "product:7" });
        var change = Assert.Single(await site.HistoryAsync($"/{renamed}"))!;

        Assert.Equal([$"{site.Name} 0 0 1", "Ada 0 1 0", "The operator's key 1 0 0"], versions.Select(Summary));
        Assert.InRange(
            (DateTimeOffset)versions[0]!["at"]!,
            DateTimeOffset.UtcNow.AddHours(-1),
            DateTimeOffset.UtcNow.AddHours(1)
        );
        Assert.Equal("products product:7 update", $"{change["collection"]} {change["key"]} {change["action"]}");
        Assert.Equal("""{"id":"7","name":"Sencha","position":0}""", change["before"]!.ToJsonString());
        Assert.Equal("Bancha", (string?)change["after"]!["name"]);
        Assert.Equal(401, (await site.Anonymous.GetAsync("/history")).Status);
    }

    [Fact]
    public async Task A_version_counts_each_item_once_and_leaves_out_what_is_automatic_or_unchanged()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/a");
        await site.AddAsync("b", "/b");
        await fixture.SqlAsync(
            """
            UPDATE sitemap.nodes SET url = '/moved' WHERE site = @site AND key = 'a';
            UPDATE sitemap.nodes SET title = 'Again' WHERE site = @site AND key = 'a';
            UPDATE sitemap.nodes SET title = title WHERE site = @site;
            UPDATE sitemap.nodes SET key = 'c' WHERE site = @site AND key = 'b';
            INSERT INTO sitemap.products (site, id, name) VALUES (@site, 'brief', 'Brief');
            DELETE FROM sitemap.products WHERE site = @site;
            UPDATE sitemap.sites SET cache_seconds = 5 WHERE name = @site
            """.Replace("@site", $"'{site.Name}'")
        );

        var latest = (await site.HistoryAsync())[0]!;
        var changes = await site.HistoryAsync($"/{latest["version"]}");

        Assert.EndsWith(" 1 2 1", Summary(latest));
        Assert.Equal(
            ["update a", "delete b", "create c", $"update {site.Name}"],
            changes.Select(change => $"{change!["action"]} {change["key"]}")
        );
        Assert.Equal(
            "/a /moved Again",
            $"{changes[0]!["before"]!["url"]} {changes[0]!["after"]!["url"]} {changes[0]!["after"]!["title"]}"
        );
        Assert.Equal(5, (int)changes[3]!["after"]!["cacheSeconds"]!);
    }

    [Fact]
    public async Task Both_lists_come_a_page_at_a_time()
    {
        var site = await fixture.NewSiteAsync();
        var rows = Enumerable.Range(1, 2_500).Select(number => $"A/{number},Tea {number}");
        var imported = (await site.ImportAsync("ProductID,Name\n" + string.Join('\n', rows))).Ok().Version;
        await fixture.SqlAsync("UPDATE sitemap.products SET name = name || '!' WHERE site = $1", site.Name);

        var versions = await AllAsync(site, "/history", limit: 2);
        var inserted = await AllAsync(site, $"/history/{imported}", limit: 1_000);
        var updated = await AllAsync(site, $"/history/{imported + 1}", limit: 1_000);

        Assert.Equal([3, 2, 1], versions.Select(entry => (int)entry["version"]!));
        Assert.Equal(2_500, inserted.Select(change => (string?)change["key"]).Distinct().Count());
        Assert.Equal(2_500, updated.Count);
        Assert.All(updated, change =>
            Assert.Equal($"Tea {((string)change["key"]!)[10..]}!", (string?)change["after"]!["name"])
        );
        Assert.Single(await site.HistoryAsync($"/{imported}", new { key = "product:A/2000" }));
    }

    [Theory]
    [InlineData("GET", "/history/9", 404)]
    [InlineData("GET", "/history/0", 404)]
    [InlineData("GET", "/history/latest", 400)]
    [InlineData("GET", "/history?after=x", 400)]
    [InlineData("GET", "/history/1?after=x", 400)]
    [InlineData("GET", "/history?key=%00", 400)]
    [InlineData("POST", "/history/9/revert", 404)]
    [InlineData("POST", "/history/99999999999999999999/restore", 400)]
    public async Task A_bad_version_or_option_is_refused(string method, string path, int status)
    {
        var site = await fixture.NewSiteAsync();

        Assert.Equal(status, (await site.Admin.SendAsync(method, path)).Status);
    }

    [Fact]
    public async Task Pruning_waits_for_no_writer_and_a_pruned_version_is_refused()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("old");
        await site.AddAsync("young");
        await fixture.SqlAsync(
            $"""
            UPDATE sitemap.history SET changed_at = now() - interval '91 days' WHERE site = '{site.Name}' AND version <= 2;
            INSERT INTO sitemap.history (site, version, changed_at, author, collection, action, size, ids)
            SELECT site, version, changed_at, author, collection, action, size, ids
            FROM sitemap.history, generate_series(1, 250) WHERE site = '{site.Name}' AND version = 2
            """
        );
        await using var writer = await Sql.OpenAsync(fixture.ConnectionString);
        await writer.ExecuteAsync($"BEGIN; UPDATE sitemap.nodes SET title = 'Busy' WHERE site = '{site.Name}'");
        await using var database = new Database(fixture.ConnectionString);

        var options = new HistoryOptions(TimeSpan.FromDays(90));
        await new HistoryPruner(database, options, NullLogger<HistoryPruner>.Instance).PruneAsync(default);
        await writer.ExecuteAsync("ROLLBACK");

        Assert.Equal(
            1,
            await writer.ScalarAsync<long>("SELECT count(*) FROM sitemap.history WHERE site = $1", site.Name)
        );
        Assert.Equal(3, (int)Assert.Single(await site.HistoryAsync())!["version"]!);
        (await site.Admin.GetAsync("/history/2")).IsProblem(410, "version-pruned", "after version 2");
        (await site.RevertAsync(2)).IsProblem(410, "version-pruned");
        (await site.RestoreAsync(1)).IsProblem(410, "version-pruned");
        (await site.RestoreAsync(2)).Ok();
        Assert.Equal("old", await site.OutlineAsync());
    }

    [Fact]
    public async Task A_site_that_is_made_anew_shows_nothing_of_the_old_one()
    {
        var site = await fixture.NewSiteAsync();
        var old = (await site.AddAsync("secret")).Version;
        var deleted = (await site.WriteAsync("DELETE", "")).Version;
        await site.WriteAsync("PUT", "", new { title = "New" });

        Assert.Single(await site.HistoryAsync());
        Assert.Equal(410, (await site.Admin.GetAsync($"/history/{old}")).Status);
        Assert.Equal(410, (await site.RestoreAsync(old)).Status);
        Assert.Equal(404, (await site.RestoreAsync(deleted)).Status);
    }

    [Fact]
    public async Task The_command_line_lists_reverts_and_restores()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a", "/a");
        await site.WriteAsync("PATCH", "/nodes/a", new { title = "Changed" });
        string[] byHttp = ["--url", fixture.Service.Url, "--key", Service.AdminKey];
        Task<string> RunAsync(params string[] arguments) =>
            ChildProcess.RunAsync(
                [.. Service.Program, .. arguments, "--site", site.Name],
                Service.Settings(fixture.ConnectionString)
            );

        Assert.Contains("~ a: title \"a\" → \"Changed\"", await RunAsync(["history", "3", .. byHttp]));
        Assert.Contains("1 updated", await RunAsync(["revert", "3", .. byHttp]));
        Assert.Equal("Home > a", await site.TrailAsync("/a"));
        Assert.Contains("1 deleted", await RunAsync("restore", "1"));
        Assert.Matches(
            @"\A +5 .* 1 deleted, by .*\n… and more. Go on with --after 5",
            await RunAsync("history", "--limit", "1")
        );
    }

    private static string Summary(JsonNode? entry) =>
        $"{entry!["by"]} {entry["created"]} {entry["updated"]} {entry["deleted"]}";

    private static async Task<List<JsonNode>> AllAsync(Site site, string path, int limit)
    {
        var items = new List<JsonNode>();
        string? after = null;
        do
        {
            var page = (await site.Admin.GetAsync(path, new { limit, after })).Ok().Json;
            items.AddRange(page["items"]!.AsArray()!);
            after = (string?)page["next"];
        } while (after is not null);
        return items;
    }
}
