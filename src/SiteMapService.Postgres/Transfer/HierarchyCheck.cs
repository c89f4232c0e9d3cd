using Npgsql;
using SiteMapService.Core;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Walks the nodes and categories as they would be after an import, and reports cycles and depth.</summary>
internal sealed class HierarchyCheck(Staging staging, ImportReport report)
{
    private const int MostUnreached = 200_000;

    /// <returns>Whether something is too deep.</returns>
    public async Task<bool> RunAsync(string catalogParentKey)
    {
        var write = staging.Write;
        await write.ExecuteAsync(
            $"""
            CREATE TEMP TABLE import_edges (key text COLLATE "C", parent text COLLATE "C", file int, line int)
                ON COMMIT DROP;
            INSERT INTO import_edges {EdgesSql(Nodes, "parent_key")};
            INSERT INTO import_edges {EdgesSql(Categories, "coalesce('category:' || parent_id, @top)")};
            ANALYZE import_edges;
            CREATE TEMP TABLE import_reached ON COMMIT DROP AS
            WITH RECURSIVE reached AS (
                SELECT key, file, line, 1 AS depth FROM import_edges WHERE parent = 'root'
                UNION ALL
                SELECT below.key, below.file, below.line, depth + 1
                FROM reached JOIN import_edges below ON below.parent = reached.key WHERE depth <= {Limits.Depth})
            SELECT * FROM reached;
            ANALYZE import_reached
            """,
            ("top", catalogParentKey)
        );
        var unreached = await write.QueryAsync(
            $"""
            SELECT file, line, key, parent FROM import_edges edge
            WHERE parent IS NOT NULL AND NOT EXISTS (SELECT FROM import_reached reached WHERE reached.key = edge.key)
            LIMIT {MostUnreached}
            """,
            ReadEdge
        );
        ReportCycles(unreached);
        return await ReportTooDeepAsync();
    }

    private string EdgesSql(Collection collection, string parent)
    {
        var edge = $"'{collection.KeyPrefix}' || {collection.Id}, {parent}";
        var staged = $"SELECT {edge}, file, line FROM {collection.Staged}";
        var stored = $"SELECT {edge}, NULL::int, NULL::int FROM {collection.Stored} t WHERE site = @site";
        if (!staging.Holds(collection))
        {
            return stored;
        }

        var isNotStaged = $"NOT EXISTS (SELECT FROM {collection.Staged} s WHERE {collection.Match})";
        return staging.Replaces(collection) ? staged : $"{staged} UNION ALL {stored} AND {isNotStaged}";
    }

    private Edge ReadEdge(NpgsqlDataReader row) =>
        new(row.GetString(2), row.GetString(3), row.IsDBNull(0) ? null : staging.FileLineOf(row));

    /// <summary>What the root does not reach is in a cycle, below one, or below a missing parent.</summary>
    private void ReportCycles(List<Edge> unreached)
    {
        var waiting = unreached.ToDictionary(edge => edge.Key);
        foreach (var start in unreached)
        {
            var climbed = new List<Edge>();
            var end = start.Key;
            while (waiting.Remove(end, out var edge))
            {
                climbed.Add(edge);
                end = edge.Parent;
            }

            var cycle = climbed.SkipWhile(edge => edge.Key != end);
            foreach (var edge in cycle.Where(edge => edge.FileLine is not null))
            {
                report.Error(
                    edge.FileLine!.Value,
                    $"{Quote.Value(edge.Key)} is in a cycle: by way of its parent {Quote.Value(edge.Parent)} it is "
                        + "its own ancestor. Choose another parent."
                );
            }
        }
    }

    private async Task<bool> ReportTooDeepAsync()
    {
        var tooDeep = await staging.Write.QueryAsync(
            $"""
            SELECT file, line, key FROM import_reached
            WHERE depth > {Limits.Depth} AND line IS NOT NULL ORDER BY line LIMIT 10
            """,
            row => (FileLine: staging.FileLineOf(row), Key: row.GetString(2))
        );
        foreach (var (place, key) in tooDeep)
        {
            report.Error(
                place,
                $"{Quote.Value(key)} is deeper than the limit of {Limits.Depth} levels. "
                    + "Choose a parent nearer to the root."
            );
        }

        return tooDeep.Count > 0;
    }

    /// <param name="Key">A node or category.</param>
    /// <param name="Parent">The key of its parent.</param>
    /// <param name="FileLine">Null if it is stored, and not in the file.</param>
    private sealed record Edge(string Key, string Parent, FileLine? FileLine);
}
