using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace SiteMapService.Tests.Faults;

/// <summary>Two instances with one site in memory, and the writes that they have acknowledged.</summary>
internal sealed class Pair(Service first, Service second, Site site) : IAsyncDisposable
{
    /// <summary>With this, only a notification or a reconnecting listener brings a change.</summary>
    public static readonly (string, string?) NoPolling = ("SiteMap__PollMilliseconds", "3600000");

    private readonly ConcurrentDictionary<string, bool> _acknowledged = [];

    public Service First => first;

    public Service Second => second;

    public string Name => site.Name;

    /// <summary>The site through the first instance, and through the second.</summary>
    public Site[] Sites { get; } = [site, site.On(second)];

    public static async Task<Pair> StartAsync(
        Dictionary<string, string?> settings,
        Dictionary<string, string?>? settingsOfSecond = null
    )
    {
        var services = await Task.WhenAll(
            Service.StartAsync(settings),
            Service.StartAsync(settingsOfSecond ?? settings)
        );
        var pair = new Pair(services[0], services[1], await Site.CreateAsync(services[0]));
        await pair.WriteAsync("start");
        await Task.WhenAll(
            pair.Sites.Select(each => Eventually.EqualAsync("Home > start", () => each.TrailAsync("/start")))
        );
        return pair;
    }

    public async Task WriteAsync(string key, int instance = 0) =>
        (await TryWriteAsync(Sites[instance].Admin, key)).Ok();

    public async Task<Reply> TryWriteAsync(Api api, string key)
    {
        var reply = await api.SendAsync("PUT", $"/nodes/{key}", new { title = key, url = "/" + key });
        if (reply.Status < 300)
        {
            _acknowledged[key] = true;
        }

        return reply;
    }

    /// <summary>For a write that the operator gives up, by promoting a standby or restoring a backup that lacks it.</summary>
    public void Forget(string key) => Assert.True(_acknowledged.TryRemove(key, out _));

    /// <summary>Asserts that each running instance comes to serve what the database has, and that this holds every acknowledged write.</summary>
    public async Task AgreeAsync(string database)
    {
        var stored = await Sql.ScalarAsync<string[]>(
            database,
            """
            SELECT array_agg(line) FROM (
                SELECT concat_ws(' ', key, parent_key, title) FROM sitemap.nodes WHERE site = $1 AND key <> 'root'
                UNION ALL SELECT concat_ws(' ', 'category:' || id, coalesce('category:' || parent_id, 'root'), name) FROM sitemap.categories WHERE site = $1
                UNION ALL SELECT concat_ws(' ', 'product:' || id, coalesce('category:' || category_id, 'uncategorized'), name) FROM sitemap.products WHERE site = $1) stored (line)
            """,
            Name
        ) ?? [];
        var version = await Sql.ScalarAsync<long>(
            database,
            "SELECT version FROM sitemap.site_versions WHERE site = $1",
            Name
        );
        Assert.Empty(_acknowledged.Keys.Except(stored.Select(line => line.Split(' ')[0])));
        foreach (var running in new[] { first, second }.Where(service => !service.Process.HasExited))
        {
            await Eventually.EqualAsync($"{version} {Sorted(stored)}", async () =>
                await site.On(running).Admin.GetAsync("/subtree", new { depth = 100, limit = 10_000 })
                    is { Status: 200 } reply
                && reply.Header("SiteMap-Stale") is null
                    ? $"{reply.Version} {Sorted(Lines(reply.Json))}"
                    : null
            );
        }
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(first.DisposeAsync().AsTask(), second.DisposeAsync().AsTask());

    private static string Sorted(IEnumerable<string> lines) => string.Join(", ", lines.Order(StringComparer.Ordinal));

    private static IEnumerable<string> Lines(JsonNode parent) =>
        (parent["children"]?.AsArray() ?? []).SelectMany(child =>
            (string?)child!["key"] == "uncategorized"
                ? Lines(child)
                : Lines(child).Append($"{child["key"]} {parent["key"]} {child["title"]}")
        );
}
