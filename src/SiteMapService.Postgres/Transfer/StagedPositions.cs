using Npgsql;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;
using static SiteMapService.Postgres.Writes.MergeRules;

namespace SiteMapService.Postgres.Transfer;

/// <summary>
/// Gives a position to each staged node that has none, so that siblings are in the file's order and few stored ones
/// change.
/// </summary>
internal static class StagedPositions
{
    private const long Step = 10;

    public static async Task AssignAsync(Staging staging)
    {
        var rows = await ReadAsync(staging);
        var positions = new List<int>(rows.Count);
        foreach (var siblings in rows.GroupBy(row => row.Family))
        {
            var family = siblings.ToList();
            var given = family[0].IsOrdered ? InOrder(family) : NewOnesLast(family);
            positions.AddRange(given.Select(position => (int)Math.Clamp(position, int.MinValue, int.MaxValue)));
        }

        FieldSet position = Fields.Position;
        await staging.Write.ExecuteAsync(
            $"""
            UPDATE {Nodes.Staged} s SET position = given.position, stated = stated | {position.Bits}
            FROM unnest(@numbers, @positions) given (number, position) WHERE s.number = given.number
            """,
            ("numbers", rows.Select(row => row.Number).ToArray()),
            ("positions", positions.ToArray())
        );
    }

    /// <summary>The staged nodes without a position, family by family.</summary>
    private static Task<List<Sibling>> ReadAsync(Staging staging)
    {
        var hasPosition = Says(Fields.Position);
        var placed = $"SELECT parent_key, position FROM {Nodes.Staged} s WHERE {hasPosition}";
        if (!staging.Replaces(Nodes))
        {
            placed += $"""
                 UNION ALL SELECT parent_key, position FROM {Nodes.Stored} t
                WHERE site = @site AND NOT EXISTS (SELECT FROM {Nodes.Staged} s WHERE {Nodes.Match})
                """;
        }

        return staging.Write.QueryAsync(
            $"""
            SELECT s.number, dense_rank() OVER (ORDER BY s.parent_key)::int,
                   CASE WHEN t.parent_key = s.parent_key THEN t.position END, coalesce(last, 0), {Says(Hints.Order)}
            FROM {Nodes.Staged} s
            LEFT JOIN {Nodes.Stored} t ON {Nodes.Match}
            LEFT JOIN (SELECT parent_key, max(position) AS last FROM ({placed}) placed GROUP BY parent_key) siblings
                ON siblings.parent_key = s.parent_key
            WHERE NOT {hasPosition} AND s.parent_key IS NOT NULL
            ORDER BY s.parent_key, s.number
            """,
            Sibling.Read
        );
    }

    private static List<long> NewOnesLast(List<Sibling> family)
    {
        var positions = new List<long>(family.Count);
        long last = Math.Max(family[0].LastOfOthers, family.Max(row => row.Stored) ?? int.MinValue);
        foreach (var row in family)
        {
            if (row.Stored is null)
            {
                last += Step;
            }

            positions.Add(row.Stored ?? last);
        }

        return positions;
    }

    /// <summary>A stored position stays if those before it fit below it.</summary>
    private static List<long> InOrder(List<Sibling> family)
    {
        var positions = new List<long>(family.Count);
        foreach (var (index, row) in family.Index())
        {
            if (row.Stored is not { } stored)
            {
                continue;
            }

            var waiting = index - positions.Count;
            var step = positions.Count == 0 ? Step : (stored - positions[^1]) / (waiting + 1);
            if (step < 1)
            {
                continue;
            }

            for (var before = waiting; before >= 0; before--)
            {
                positions.Add(stored - (step * before));
            }
        }

        var last = Math.Max(family[0].LastOfOthers, positions.LastOrDefault(long.MinValue));
        while (positions.Count < family.Count)
        {
            last += Step;
            positions.Add(last);
        }

        return positions;
    }

    /// <param name="Number">The staged row.</param>
    /// <param name="Family">The same for all below one parent.</param>
    /// <param name="Stored">Its position now, if it stays below that parent.</param>
    /// <param name="LastOfOthers">The highest position of the siblings that are not being placed.</param>
    /// <param name="IsOrdered">Whether the file's order means something.</param>
    private readonly record struct Sibling(int Number, int Family, int? Stored, int LastOfOthers, bool IsOrdered)
    {
        public static Sibling Read(NpgsqlDataReader row) =>
            new(row.GetInt32(0), row.GetInt32(1), row[2] as int?, row.GetInt32(3), row.GetBoolean(4));
    }
}
