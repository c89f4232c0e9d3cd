using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.History;

/// <summary>One end of a run of versions: the state before its first step, or after its last.</summary>
/// <param name="Column">The column of the history that holds that state.</param>
/// <param name="Order">Puts the step at that end first.</param>
/// <param name="Absent">The action at whose such end there is no item.</param>
internal sealed record Side(string Column, string Order, string Absent)
{
    public static readonly Side Before = new("before", "ASC", "create");
    public static readonly Side After = new("after", "DESC", "delete");
}

/// <summary>SQL for the rows of a collection as they were. It all runs in the database, so no row travels.</summary>
internal static class PastRows
{
    /// <summary>
    /// A query for each item that some versions wrote, as it was at one end of them. It gives <c>item</c>,
    /// <c>is_there</c>, <c>is_known</c> (false after a bulk insert), and the columns of <see cref="Columns"/>.
    /// </summary>
    /// <param name="collection">The items' collection.</param>
    /// <param name="side">Which end.</param>
    /// <param name="versions">A condition on <c>version</c>.</param>
    public static string Sql(Collection collection, Side side, string versions) =>
        $"""
            SELECT DISTINCT ON (past.item) past.item, action <> '{side.Absent}' AS is_there,
                   action = '{side.Absent}' OR kept.{side.Column} IS NOT NULL AS is_known, {Columns(collection, "past")}
            FROM sitemap.history kept,
                 ROWS FROM (unnest(ids), json_populate_recordset({collection.EmptyRow}, kept.{side.Column})) past (item)
            WHERE kept.site = @site AND collection = '{collection.Name}' AND {versions}
            ORDER BY past.item, step {side.Order}
            """;

    /// <summary>A row's two times, and all the columns that a write sets but for the id.</summary>
    public static string Columns(Collection collection, string row) =>
        $"{Times(collection, row)}, {Join(collection, column => $"{row}.{column}")}";

    /// <summary>Only nodes bring their times back, since they may be sorted by them.</summary>
    public static string Times(Collection collection, string row) =>
        collection == Collection.Nodes
            ? $"{row}.created_at, {row}.updated_at"
            : "NULL::timestamptz AS created_at, NULL::timestamptz AS updated_at";

    /// <summary>Some SQL for each column, with the separator between.</summary>
    public static string Join(Collection collection, Func<string, string> sql, string separator = ", ") =>
        string.Join(separator, collection.Columns.Select(column => sql(column.Name)));

    /// <summary>The collections that some versions wrote to, and whether each was unlinked in one of them.</summary>
    public static Task<List<(Collection Collection, bool WasUnlinked)>> FindCollectionsAsync(
        SiteSession session,
        string versions
    ) =>
        session.QueryAsync(
            $"""
            SELECT collection, bool_or(action = 'unlink') FROM sitemap.history
            WHERE site = @site AND {versions} AND collection <> '{SettingsHistory.Name}' GROUP BY collection
            """,
            row => (Collection.Named(row.GetString(0)), row.GetBoolean(1))
        );
}
