using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;
using static SiteMapService.Postgres.Writes.MergeRules;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Gives a position to each staged node that has none, so that siblings are in the file's order and few stored ones change.</summary>
internal static class StagedPositions
{
    private const int Step = 10;

    public static async Task AssignAsync(Staging staging)
    {
        var write = staging.Write;
        var others = staging.Replaces(Nodes)
            ? ""
            : $"UNION ALL SELECT parent_key, position FROM {Nodes.Stored} t WHERE site = @site AND NOT EXISTS (SELECT FROM {Nodes.Staged} s WHERE {Nodes.Match})";
        var rows = await staging.Write.QueryAsync(
            $"""
            SELECT s.number, dense_rank() OVER (ORDER BY s.parent_key)::int, CASE WHEN t.parent_key = s.parent_key THEN t.position END, coalesce(last, 0), {Says(
                Hints.Order
            )}
            FROM {Nodes.Staged} s LEFT JOIN {Nodes.Stored} t ON {Nodes.Match}
            LEFT JOIN (SELECT parent_key, max(position) AS last FROM (SELECT parent_key, position FROM {Nodes.Staged} s WHERE {Says(
                Fields.Position
            )} {others}) fixed GROUP BY parent_key) siblings
                ON siblings.parent_key = s.parent_key
            WHERE NOT ({Says(Fields.Position)}) AND s.parent_key IS NOT NULL
            ORDER BY s.parent_key, s.number
            """,
            row => new Sibling(
                row.GetInt32(0),
                row.GetInt32(1),
                row.IsDBNull(2) ? null : row.GetInt32(2),
                row.GetInt32(3),
                row.GetBoolean(4)
            )
        );
        var positions = new int[rows.Count];
        for (int start = 0, end; start < rows.Count; start = end)
        {
            for (end = start; end < rows.Count && rows[end].Family == rows[start].Family; )
            {
                end++;
            }

            var family = rows.GetRange(start, end - start);
            (family[0].IsOrdered ? InOrder(family) : NewOnesLast(family))
                .Select(position => (int)Math.Clamp(position, int.MinValue, int.MaxValue))
                .ToArray()
                .CopyTo(positions, start);
        }

        await write.ExecuteAsync(
            $"UPDATE {Nodes.Staged} s SET position = given.position, stated = stated | {((FieldSet)Fields.Position).Bits} FROM unnest(@numbers, @positions) given (number, position) WHERE s.number = given.number",
            ("numbers", rows.Select(row => row.Number).ToArray()),
            ("positions", positions)
        );
    }

    private static IEnumerable<long> NewOnesLast(List<Sibling> family)
    {
        long last = Math.Max(family[0].LastOfOthers, family.Max(row => row.Stored) ?? int.MinValue);
        return family.Select(row => row.Stored ?? (last += Step));
    }

    /// <summary>A stored position stays if those before it fit below it.</summary>
    private static List<long> InOrder(List<Sibling> family)
    {
        var positions = new List<long>(family.Count);
        for (var index = 0; index < family.Count; index++)
        {
            var waiting = index - positions.Count;
            if (family[index].Stored is not { } stored || (positions.Count > 0 && stored - positions[^1] <= waiting))
            {
                continue;
            }

            var step = positions.Count == 0 ? Step : (stored - positions[^1]) / (waiting + 1);
            positions.AddRange(Enumerable.Range(0, waiting + 1).Select(nth => stored - (step * (waiting - nth))));
        }

        var last = Math.Max(family[0].LastOfOthers, positions.Count > 0 ? positions[^1] : long.MinValue);
        positions.AddRange(
            Enumerable.Range(1, family.Count - positions.Count).Select(nth => last + (nth * (long)Step))
        );
        return positions;
    }

    /// <param name="Number">The staged row.</param>
    /// <param name="Family">The same for all below one parent.</param>
    /// <param name="Stored">Its position now, if it stays below that parent.</param>
    /// <param name="LastOfOthers">The highest position of the siblings that are not being placed.</param>
    /// <param name="IsOrdered">Whether the file's order means something.</param>
    private readonly record struct Sibling(int Number, int Family, int? Stored, int LastOfOthers, bool IsOrdered);
}
