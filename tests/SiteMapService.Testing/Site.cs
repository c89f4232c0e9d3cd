using System.Text.Json;
using System.Text.Json.Nodes;

namespace SiteMapService.Testing;

/// <summary>One site of one running service.</summary>
public sealed class Site(Service service, string name)
{
    public string Name => name;

    public Api Anonymous { get; } = service.Anonymous.Below($"/api/v1/sites/{name}");

    public Api Admin { get; } = service.Admin.Below($"/api/v1/sites/{name}");

    /// <summary>A new site with a name of its own.</summary>
    public static async Task<Site> CreateAsync(Service service, object? settings = null)
    {
        var site = new Site(service, "t" + Guid.NewGuid().ToString("N")[..12]);
        await site.WriteAsync("PUT", "", Merged(new { title = "Home" }, settings));
        return site;
    }

    /// <summary>Keys in a line, children in brackets: <c>a(b c) d</c>.</summary>
    public static string Outline(JsonNode? items, string member = "key") =>
        string.Join(
            ' ',
            items
                ?.AsArray()
                .Select(item =>
                    item![member] + (item["children"] is { } children ? $"({Outline(children, member)})" : "")
                )
                ?? []
        );

    /// <summary>The same site through another instance.</summary>
    public Site On(Service other) => new(other, name);

    /// <summary>Reads for a signed-in viewer.</summary>
    public Api As(string roles) => Admin.With("X-Viewer-Roles", roles);

    /// <summary>A write that must succeed.</summary>
    public async Task<Reply> WriteAsync(string method, string path, object? body = null, object? query = null) =>
        (await Admin.SendAsync(method, path, body, query)).Ok();

    /// <summary>Adds a node whose title is its key.</summary>
    public Task<Reply> AddAsync(string key, string? url = null, string parentKey = "root", object? fields = null) =>
        WriteAsync(
            "PUT",
            $"/nodes/{Uri.EscapeDataString(key)}",
            Merged(
                new
                {
                    title = key,
                    url,
                    parentKey,
                },
                fields
            )
        );

    /// <summary>An anonymous read that must succeed.</summary>
    public async Task<JsonNode> ReadAsync(string path, object? query = null) =>
        (await Anonymous.GetAsync(path, query)).Ok().Json;

    /// <returns>Such as <c>Home > Tea > Sencha</c>; null if nothing matches.</returns>
    public async Task<string?> TrailAsync(string url, object? query = null) =>
        await Anonymous.GetAsync("/breadcrumb", Merged(new { url }, query)) is { Status: not 404 } reply
            ? string.Join(" > ", reply.Ok().Json["items"]!.AsArray().Select(item => item!["title"]))
            : null;

    public async Task<string> MenuAsync(object? query = null) => Outline((await ReadAsync("/menu", query))["items"]);

    /// <summary>The root with all below it, hidden items too.</summary>
    public async Task<JsonNode> EverythingAsync() => (
            await Admin.GetAsync(
                "/subtree",
                new
                {
                    depth = 100,
                    limit = 10_000,
                    view = "all",
                }
            )
        ).Ok().Json;

    public async Task<string> OutlineAsync() => Outline((await EverythingAsync())["children"]);

    private static JsonObject Merged(object first, object? second)
    {
        var merged = JsonSerializer.SerializeToNode(first)!.AsObject();
        foreach (var (member, value) in JsonSerializer.SerializeToNode(second)?.AsObject() ?? [])
        {
            merged[member] = value?.DeepClone();
        }

        return merged;
    }
}
