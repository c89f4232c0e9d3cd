using System.Globalization;
using SiteMapService.Core;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.History;

/// <summary>Lists the versions of a site, newest first.</summary>
public static class HistoryList
{
    /// <summary>Up to this size, a version that wrote an item several times counts it once.</summary>
    private const int MostNetted = 20_000;

    /// <param name="session">In a repeatable-read transaction.</param>
    /// <param name="query">Its cursor is a version.</param>
    public static async Task<(List<HistoryEntry> Items, string? Next)> ReadAsync(
        SiteSession session,
        HistoryQuery query
    )
    {
        var kept = await KeptVersions.ReadAsync(session);
        var filter = new KeyFilter(query.Key);
        var versions = await session.QueryAsync(
            $"""
            SELECT DISTINCT version FROM sitemap.history
            WHERE site = @site AND version > {kept.Start} AND version < {BeforeOf(query)} AND size > 0 AND {filter.Sql}
            ORDER BY version DESC LIMIT {query.Limit + 1}
            """,
            row => row.GetInt64(0),
            filter.Parameter
        );
        var entries = await CountAsync(session, [.. versions.Take(query.Limit)]);
        var hasMore = versions.Count > query.Limit;
        return (entries, hasMore ? entries[^1].Version.ToString(CultureInfo.InvariantCulture) : null);
    }

    private static long BeforeOf(HistoryQuery query)
    {
        if (query.After is null)
        {
            return long.MaxValue;
        }

        if (!long.TryParse(query.After, NumberStyles.None, CultureInfo.InvariantCulture, out var version))
        {
            throw ProblemException.InvalidOption(
                $"after {Quote.Value(query.After)} is no version. Pass the 'next' of the page before."
            );
        }

        return version;
    }

    /// <summary>
    /// Counts items by what the first and the last step did to each, or in a large version step by step.
    /// </summary>
    private static Task<List<HistoryEntry>> CountAsync(SiteSession session, long[] versions) =>
        session.QueryAsync(
            $"""
            WITH steps AS NOT MATERIALIZED (
                SELECT * FROM sitemap.history WHERE site = @site AND version = ANY (@versions)),
            versions AS (
                SELECT version, min(changed_at) AS changed_at, min(author) AS author,
                       sum(size) <= {MostNetted} AS is_small
                FROM steps GROUP BY version),
            effects AS (
                SELECT version, 1 AS size,
                       (array_agg(action ORDER BY step))[1] <> 'create' AS was_there,
                       (array_agg(action ORDER BY step DESC))[1] <> 'delete' AS is_there
                FROM versions JOIN steps USING (version), unnest(CASE WHEN is_small THEN ids END) item
                GROUP BY version, collection, item
                UNION ALL
                SELECT version, size, action <> 'create', action <> 'delete'
                FROM versions JOIN steps USING (version) WHERE NOT is_small)
            SELECT version, changed_at, author,
                   coalesce(sum(size) FILTER (WHERE is_there AND NOT was_there), 0),
                   coalesce(sum(size) FILTER (WHERE is_there AND was_there), 0),
                   coalesce(sum(size) FILTER (WHERE was_there AND NOT is_there), 0)
            FROM versions JOIN effects USING (version) GROUP BY 1, 2, 3 ORDER BY version DESC
            """,
            row => new HistoryEntry(
                row.GetInt64(0),
                row.GetFieldValue<DateTimeOffset>(1),
                row.GetString(2),
                row.GetInt64(3),
                row.GetInt64(4),
                row.GetInt64(5)
            ),
            ("versions", versions)
        );
}
