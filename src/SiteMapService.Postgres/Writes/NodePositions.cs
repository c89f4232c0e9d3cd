using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Writes;

/// <summary>Chooses positions among siblings so that as few other rows as possible change.</summary>
internal static class NodePositions
{
    private const int Step = 10;

    public static async Task<int> LastAsync(SiteWrite write, string parentKey)
    {
        var last = await write.ScalarAsync<int>(
            "SELECT max(position) FROM sitemap.nodes WHERE site = @site AND parent_key = @parent",
            ("parent", parentKey)
        );
        return (int)Math.Min((long)last + Step, int.MaxValue);
    }

    /// <returns>The position for the moved node, directly before or behind the sibling.</returns>
    public static async Task<int> MakeRoomAsync(SiteWrite write, string movedKey, NodeDocument sibling, bool behind)
    {
        var rows = await write.QueryAsync(
            "SELECT key, position FROM sitemap.nodes WHERE site = @site AND parent_key = @parent AND key <> @moved",
            row => (Id: row.GetString(0), Position: row.GetInt32(1)),
            ("parent", sibling.ParentKey!),
            ("moved", movedKey)
        );
        rows = [.. rows.OrderBy(row => row.Position).ThenBy(row => row.Id, StringComparer.Ordinal)];
        var at = rows.FindIndex(row => row.Id == sibling.Key) + (behind ? 1 : 0);
        var positions = Insert([.. rows.Select(row => (long)row.Position)], at);
        var own = positions[at];
        positions.RemoveAt(at);

        var pushed = rows.Zip(positions).Where(pair => pair.First.Position != pair.Second).ToArray();
        await write.ExecuteAsync(
            """
            UPDATE sitemap.nodes SET position = pushed.position FROM unnest(@keys, @positions) pushed (key, position)
            WHERE site = @site AND nodes.key = pushed.key
            """,
            ("keys", pushed.Select(pair => pair.First.Id).ToArray()),
            ("positions", pushed.Select(pair => (int)pair.Second).ToArray())
        );
        return (int)own;
    }

    /// <summary>Takes the middle of the gap, and where there is none pushes the followers up to the next one.</summary>
    private static List<long> Insert(List<long> positions, int at)
    {
        var below = at > 0 ? positions[at - 1] : positions[0] - 2 * Step;
        var above = at < positions.Count ? positions[at] : below + 2 * Step;
        positions.Insert(at, below + Math.Max(1, (above - below) / 2));
        for (var next = at + 1; next < positions.Count && positions[next] <= positions[next - 1]; next++)
        {
            positions[next] = positions[next - 1] + 1;
        }

        var fitsColumn = positions[0] >= int.MinValue && positions[^1] <= int.MaxValue;
        return fitsColumn ? positions : [.. positions.Select((_, index) => (index + 1L) * Step)];
    }
}
