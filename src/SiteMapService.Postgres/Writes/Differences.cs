using SiteMapService.Postgres.Model;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Writes;

/// <summary>How one staged collection differs from the stored one, and the statements that make them equal.</summary>
internal sealed class Differences(Staging staging, Collection collection)
{
    private const int RowsThatShiftStatistics = 1_000;

    public Collection Collection => collection;

    public long Created { get; private set; }

    public long Updated { get; private set; }

    public long Deleted { get; private set; }

    public long Unchanged => staging.Count(collection) - Created - Updated;

    private string InsertSql
    {
        get
        {
            var (times, values) =
                collection == Nodes
                    ? (", created_at, updated_at", ", coalesce(created_at, now()), coalesce(updated_at, now())")
                    : ("", "");
            var columns = $"{collection.Id}, {collection.ColumnList}";

            // Where every row is new, there is no need to look each one up again.
            return $"INSERT INTO {collection.Stored} (site, {columns}{times}) SELECT @site, {columns}{values} FROM {(Created == staging.Count(collection) ? collection.Staged : NewRows)}";
        }
    }

    private string UpdateSql =>
        $"UPDATE {collection.Stored} t SET {string.Join(", ", collection.Columns.Select(column => $"{column.Name} = s.{column.Name}"))} FROM {collection.Changed} s WHERE {collection.Match}";

    /// <summary>The statements that write the changed and the new rows.</summary>
    public IEnumerable<string> UpdateAndInsertSql =>
        new[] { Updated > 0 ? UpdateSql : null, Created > 0 ? InsertSql : null }.OfType<string>();

    public string DeleteSql => $"DELETE FROM {DoomedRows}";

    /// <summary>A FROM clause for the staged rows <c>s</c> that are not stored yet.</summary>
    public string NewRows =>
        $"{collection.Staged} s WHERE NOT EXISTS (SELECT FROM {collection.Stored} t WHERE {collection.Match})";

    /// <summary>A FROM clause for the stored rows <c>t</c> that a replace deletes.</summary>
    public string DoomedRows =>
        $"{collection.Stored} t WHERE t.site = @site {(collection == Nodes ? "AND t.key <> 'root'" : "")} AND NOT EXISTS (SELECT FROM {collection.Staged} s WHERE s.{collection.Id} = t.{collection.Id})";

    public async Task FindAsync()
    {
        var write = staging.Write;
        var pairs = $"{collection.Staged} s JOIN {collection.Stored} t ON {collection.Match}";
        Created = staging.Count(collection) - await write.ScalarAsync<long>($"SELECT count(*) FROM {pairs}");
        Deleted = staging.Replaces(collection)
            ? await write.ScalarAsync<long>($"SELECT count(*) FROM {DoomedRows}")
            : 0;

        // Only differing rows are kept. OFFSET 0 has each merged value worked out once.
        var merged = string.Join(
            ", ",
            collection.Columns.Select(column =>
                $"{MergeRules.ValueOf(collection, column)} AS {column.Name}, t.{column.Name} AS old_{column.Name}"
            )
        );
        var differing = string.Join(
            ", ",
            collection.Columns.Select(column =>
                $"CASE WHEN {column.Name} IS DISTINCT FROM old_{column.Name} THEN '{column.Member}' END"
            )
        );
        await write.ExecuteAsync(
            $"""
            CREATE TEMP TABLE {collection.Changed} ON COMMIT DROP AS
            SELECT number, file, line, {collection.Id}, {collection.ColumnList}, array_remove(ARRAY[{differing}], NULL) AS fields
            FROM (SELECT s.number, s.file, s.line, s.{collection.Id}, {merged} FROM {pairs} OFFSET 0) merged
            WHERE ({collection.ColumnList}) IS DISTINCT FROM ({string.Join(
                ", ",
                collection.Columns.Select(column => "old_" + column.Name)
            )});
            CREATE INDEX ON {collection.Changed} ({collection.Id});
            ANALYZE {collection.Changed} ({collection.Id})
            """
        );
        Updated = await write.ScalarAsync<long>($"SELECT count(*) FROM {collection.Changed}");
    }

    /// <summary>Each product is checked against its category, by a plan that may date from when there were few.</summary>
    public Task RefreshStatisticsAsync() =>
        Created > RowsThatShiftStatistics
            ? staging.Write.ExecuteAsync($"ANALYZE (SKIP_LOCKED) {collection.Stored}")
            : Task.CompletedTask;
}
