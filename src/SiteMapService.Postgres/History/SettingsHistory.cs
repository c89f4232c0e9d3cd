using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.History;

/// <summary>A site's settings as they were.</summary>
internal sealed class SettingsHistory(SiteSession session)
{
    /// <summary>The settings' collection in the history, which is their table's name.</summary>
    public const string Name = "sites";

    /// <summary>Undoes a change in each setting that it touched. A menu's options count one by one.</summary>
    /// <param name="before">The settings before the change.</param>
    /// <param name="after">The settings after it.</param>
    /// <param name="now">The settings now.</param>
    /// <param name="conflicts">Takes the path of each setting that has changed again since.</param>
    public static SiteDocument Undo(
        SiteDocument before,
        SiteDocument after,
        SiteDocument now,
        List<string> conflicts
    ) =>
        Undo(ToJson(before), ToJson(after), ToJson(now), "", conflicts).Deserialize(DocumentJson.Default.SiteDocument)!;

    public static bool AreEqual(SiteDocument one, SiteDocument other) =>
        JsonNode.DeepEquals(ToJson(one), ToJson(other));

    /// <returns>Both are null if the version left the settings alone, and the first if it created the site.</returns>
    public async Task<(SiteDocument? Before, SiteDocument? After)> ReadChangeAsync(long version)
    {
        var before = await FindStepAsync(Side.Before, $"version = {version}");
        var after = await FindStepAsync(Side.After, $"version = {version}");
        return (await ReadAsync(before?.Row), await ReadAsync(after?.Row));
    }

    /// <returns>The settings just after the version; null if the site did not exist.</returns>
    public async Task<SiteDocument?> ReadAsOfAsync(long version, SiteDocument now) =>
        await FindStepAsync(Side.Before, $"version > {version}") is { } step ? await ReadAsync(step.Row) : now;

    private static JsonNode ToJson(SiteDocument site) =>
        JsonSerializer.SerializeToNode(site, DocumentJson.Default.SiteDocument)!;

    private static JsonNode? Undo(JsonNode? before, JsonNode? after, JsonNode? now, string path, List<string> conflicts)
    {
        if (JsonNode.DeepEquals(before, after))
        {
            return now?.DeepClone();
        }

        if (before is not JsonObject old || after is not JsonObject changed || now is not JsonObject present)
        {
            if (!JsonNode.DeepEquals(after, now))
            {
                conflicts.Add(path.TrimStart('.'));
            }

            return before?.DeepClone();
        }

        var undone = new JsonObject();
        foreach (var name in old.Concat(changed).Concat(present).Select(member => member.Key).Distinct())
        {
            if (Undo(old[name], changed[name], present[name], $"{path}.{name}", conflicts) is { } value)
            {
                undone[name] = value;
            }
        }

        return undone;
    }

    private async Task<Step?> FindStepAsync(Side side, string versions)
    {
        var steps = await session.QueryAsync(
            $"""
            SELECT {side.Column} ->> 0 FROM sitemap.history
            WHERE site = @site AND collection = '{Name}' AND {versions} ORDER BY step {side.Order} LIMIT 1
            """,
            row => new Step(row[0] as string)
        );
        return steps.FirstOrDefault();
    }

    /// <summary>The present row lends the columns that were added since.</summary>
    private async Task<SiteDocument?> ReadAsync(string? json)
    {
        if (json is null)
        {
            return null;
        }

        var rows = session.Db.Sites.FromSql(
            $"""
            SELECT past.* FROM sitemap.sites present, json_populate_record(present, {json}::json) past
            WHERE present.name = {session.Site}
            """
        );
        return (await rows.AsNoTracking().SingleAsync(session.Cancellation)).ToDocument();
    }

    /// <param name="Row">The site's row as JSON; null if there was none.</param>
    private sealed record Step(string? Row);
}
