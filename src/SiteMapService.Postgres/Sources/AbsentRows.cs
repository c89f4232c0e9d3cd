using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>
/// Remembers the fields that a source has no column for, while their row is away. Without that, a row that was
/// restricted by SQL would return as a public one after a TRUNCATE and reload.
/// </summary>
internal sealed class AbsentRows(SourceReader reader)
{
    private readonly Collection _collection = reader.Collection;

    private string Own => $"away.site = @site AND away.collection = '{_collection.Name}'";

    /// <summary>The parent that each absent row had.</summary>
    public Task<List<(string Id, string? Parent)>> ReadParentsAsync(SiteSession session) =>
        session.QueryAsync(
            $"SELECT id, stored ->> '{_collection.Parent}' FROM sitemap.absent_rows away WHERE {Own}",
            row => (row.GetString(0), row[1] as string)
        );

    /// <summary>Call it before rows are deleted. Those with nothing of their own are not kept.</summary>
    /// <param name="session">The transaction.</param>
    /// <param name="rows">A FROM clause for the rows <c>t</c>, with a WHERE.</param>
    /// <param name="parameters">Those that it uses.</param>
    public Task KeepAsync(SiteSession session, string rows, params (string Name, object Value)[] parameters)
    {
        var items = _collection.Items;
        var ownFields = items.Fields.Where(field => field != items.Id && !reader.Stated.Has(field));
        return session.ExecuteAsync(
            $"""
            INSERT INTO sitemap.absent_rows (site, collection, id, stored)
            SELECT site, '{_collection.Name}', {_collection.Id}, to_json(t)
            FROM {rows} AND ({string.Join(" OR ", ownFields.Select(IsSetSql))})
            ON CONFLICT (site, collection, id) DO UPDATE SET stored = excluded.stored
            """,
            parameters
        );
    }

    /// <summary>Merges each staged row that has returned with what it was, as if it had never left.</summary>
    /// <returns>Whether there was any.</returns>
    public async Task<bool> RecallAsync(SiteSession session)
    {
        var merged = _collection.Columns.Select(column => $"{column.Name} = {MergeRules.ValueOf(_collection, column)}");
        var recalled = await session.ExecuteAsync(
            $"""
            UPDATE {_collection.Staged} s SET {string.Join(", ", merged)}
            FROM sitemap.absent_rows away, json_populate_record({_collection.EmptyRow}, away.stored) t
            WHERE {Own} AND away.id = s.{_collection.Id}
            """
        );
        return recalled > 0;
    }

    /// <summary>Call it once the staged rows are written.</summary>
    public Task ForgetReturnedAsync(SiteSession session) =>
        session.ExecuteAsync(
            $"""
            DELETE FROM sitemap.absent_rows away
            WHERE {Own} AND away.id IN (SELECT {_collection.Id} FROM {_collection.Staged})
            """
        );

    private static string IsSetSql(Field field)
    {
        if (field == Fields.Kind)
        {
            return "t.kind <> CASE WHEN t.url IS NULL THEN 'heading' ELSE 'page' END";
        }

        if (field == Fields.ParentKey)
        {
            return "t.parent_key <> 'root'";
        }

        return field == Fields.Position ? "t.position <> 0" : $"{FieldColumns.ValueSql(field, "t")} IS NOT NULL";
    }
}
