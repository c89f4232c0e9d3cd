using System.Text.Json.Nodes;

namespace SiteMapService.Tests.History;

internal static class Versions
{
    public static Task<Reply> RevertAsync(this Site site, long version, bool dryRun = false) =>
        site.Admin.SendAsync("POST", $"/history/{version}/revert", query: new { dryRun });

    public static Task<Reply> RestoreAsync(this Site site, long version, bool dryRun = false) =>
        site.Admin.SendAsync("POST", $"/history/{version}/restore", query: new { dryRun });

    public static async Task<long> VersionAsync(this Site site) => (await site.Admin.GetAsync("")).Ok().Version;

    public static async Task<JsonArray> HistoryAsync(this Site site, string path = "", object? query = null) =>
        (await site.Admin.GetAsync("/history" + path, query)).Ok().Json["items"]!.AsArray();

    /// <summary>The export, but for timestamps and automatic redirects.</summary>
    public static async Task<string> StateAsync(this Site site)
    {
        var export = (await site.Admin.GetAsync("/export")).Ok().Json;
        export["redirects"]!.AsArray().RemoveAll(redirect => redirect!["automatic"] is not null);
        foreach (var node in export["nodes"]!.AsArray())
        {
            node!.AsObject().Remove("created");
            node.AsObject().Remove("modified");
        }

        return export.ToJsonString();
    }
}
