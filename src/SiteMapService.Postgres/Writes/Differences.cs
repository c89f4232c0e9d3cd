using SiteMapService.Postgres.Model;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Writes;

/// <summary>How one staged collection differs from the stored one, and the statements that make them equal.</summary>
internal sealed class Differences(Staging staging, Collection collection)
{
    public Collection Collection => collection;

    public long Created { get; private set; }

    public long Updated { get; private set; }

    public long Deleted { get; private set; }

    public long Unchanged => staging.Count(collection) - Created - Updated;

    /// <summary>The statements that write the changed and the new rows.</summary>
    public IEnumerable<string> UpdateAndInsertSql
    {
        get
        {
            if (Updated > 0)
            {
                yield return UpdateSql();
            }

            if (Created > 0)
            {
                yield return InsertSql();
            }
        }
    }

    /// <summary>The statement that deletes rows, if there are any to delete.</summary>
    public IEnumerable<string> DeleteSql => Deleted > 0 ? [$"DELETE FROM {DoomedRows}"] : [];

    /// <summary>A FROM clause for the staged rows <c>s</c> that are not stored yet.</summary>
    public string NewRows =>
        $"{collection.Staged} s WHERE NOT EXISTS (SELECT FROM {collection.Stored} t WHERE {collection.Match})";

    /// <summary>A FROM clause for the stored rows <c>t</c> that are deleted.</summary>
    public string DoomedRows => $"{collection.Stored} t WHERE t.site = @site AND {staging.Dooms(collection, "t")}";

    public async Task FindAsync()
    {
        if (staging.Deletes(collection))
        {
            Deleted = await CountAsync(DoomedRows);
        }

        if (!staging.Holds(collection))
        {
            return;
        }

        var pairs = $"{collection.Staged} s JOIN {collection.Stored} t ON {collection.Match}";
        Created = staging.Count(collection) - await CountAsync(pairs);

        // Only differing rows are kept. OFFSET 0 has each merged value worked out once.
        var merged = List(column =>
            $"{MergeRules.ValueOf(collection, column)} AS {column.Name}, t.{column.Name} AS old_{column.Name}"
        );
        var differing = List(column =>
            $"CASE WHEN {column.Name} IS DISTINCT FROM old_{column.Name} THEN '{column.Member}' END"
        );
        await staging.Write.ExecuteAsync(
            $"""
            CREATE TEMP TABLE {collection.Changed} ON COMMIT DROP AS
            SELECT number, file, line, {collection.Id}, {collection.ColumnList},
                   array_remove(ARRAY[{differing}], NULL) AS fields
            FROM (SELECT s.number, s.file, s.line, s.{collection.Id}, {merged} FROM {pairs} OFFSET 0) merged
            WHERE ({collection.ColumnList}) IS DISTINCT FROM ({List(column => "old_" + column.Name)});
            CREATE INDEX ON {collection.Changed} ({collection.Id});
            ANALYZE {collection.Changed} ({collection.Id})
            """
        );
        Updated = await CountAsync(collection.Changed);
    }

    private string List(Func<StoredColumn, string> sql) => string.Join(", ", collection.Columns.Select(sql));

    private Task<long> CountAsync(string from) => staging.Write.ScalarAsync<long>($"SELECT count(*) FROM {from}");

    private string UpdateSql()
    {
        var changes = List(column => $"{column.Name} = s.{column.Name}");
        return $"UPDATE {collection.Stored} t SET {changes} FROM {collection.Changed} s WHERE {collection.Match}";
    }

    private string InsertSql()
    {
        var columns = $"{collection.Id}, {collection.ColumnList}";
        var values = columns;

        // Nodes may be sorted by their times, so they bring them along.
        if (collection == Nodes)
        {
            columns += ", created_at, updated_at";
            values += ", coalesce(created_at, now()), coalesce(updated_at, now())";
        }

        // Where every row is new, there is no need to look each one up again.
        var rows = Created == staging.Count(collection) ? collection.Staged : NewRows;
        return $"INSERT INTO {collection.Stored} (site, {columns}) SELECT @site, {values} FROM {rows}";
    }
}
