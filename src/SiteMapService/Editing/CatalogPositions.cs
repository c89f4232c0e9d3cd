using SiteMapService.Core.Documents;
using SiteMapService.Core.Questions;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Editing;

/// <summary>
/// Opens a gap between categories or products. Most share the position 0 and go by name, so the shorter side is
/// shifted as a whole, which keeps its order.
/// </summary>
internal static class CatalogPositions
{
    private const long Step = 10;

    /// <param name="write">The transaction.</param>
    /// <param name="table"><c>categories</c> or <c>products</c>.</param>
    /// <param name="siblings">In their order, without the rows that move. At least one.</param>
    /// <param name="at">How many of them stay before the gap.</param>
    /// <param name="count">How many rows go into it.</param>
    /// <returns>The positions in the gap.</returns>
    public static async Task<int[]> MakeRoomAsync(
        SiteWrite write,
        string table,
        List<OutlineItem> siblings,
        int at,
        int count
    )
    {
        var positions = siblings.ConvertAll(sibling => (long)sibling.Position);
        Insert(positions, at, count);
        if (positions[0] < int.MinValue || positions[^1] > int.MaxValue)
        {
            positions = [.. positions.Select((_, index) => index * Step)];
        }

        var gap = positions.GetRange(at, count);
        positions.RemoveRange(at, count);
        var shifted = siblings.Zip(positions).Where(pair => pair.First.Position != pair.Second).ToArray();
        await write.RequireUnlinkedAsync(table);
        await write.ExecuteAsync(
            $"""
            UPDATE sitemap.{table} SET position = shifted.position
            FROM unnest(@ids, @positions) shifted (id, position)
            WHERE site = @site AND {table}.id = shifted.id
            """,
            ("ids", shifted.Select(pair => IdOf(pair.First.Key)).ToArray()),
            ("positions", shifted.Select(pair => (int)pair.Second).ToArray())
        );
        return [.. gap.Select(position => (int)position)];
    }

    private static string? IdOf(string key) => ItemKeys.CategoryId(key) ?? ItemKeys.ProductId(key);

    private static void Insert(List<long> positions, int at, int count)
    {
        var width = (count + 1) * Step;
        var below = at > 0 ? positions[at - 1] : positions[0] - width;
        var above = at < positions.Count ? positions[at] : below + width;
        var hasRoom = above - below > count;
        if (!hasRoom && at <= positions.Count - at)
        {
            Shift(positions, 0, at, -width);
            below -= width;
        }
        else if (!hasRoom)
        {
            Shift(positions, at, positions.Count, width);
            above += width;
        }

        var distance = (above - below) / (count + 1);
        positions.InsertRange(at, Enumerable.Range(1, count).Select(number => below + (number * distance)));
    }

    private static void Shift(List<long> positions, int from, int to, long distance)
    {
        for (var index = from; index < to; index++)
        {
            positions[index] += distance;
        }
    }
}
