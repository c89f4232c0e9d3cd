using Npgsql;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>A statement with its parameters.</summary>
internal sealed record Statement(string Sql, (string Name, object Value)[] Parameters);

/// <summary>What must be written to store one document.</summary>
internal sealed class RowWrite
{
    private readonly Collection _table;
    private readonly object _document;
    private readonly StoredColumn[] _columns;

    /// <param name="table">The document's collection.</param>
    /// <param name="id">Its id.</param>
    /// <param name="stored">Null if there is no such row yet.</param>
    /// <param name="document">What the row is to hold.</param>
    public RowWrite(Collection table, string id, object? stored, object document)
    {
        _table = table;
        _document = document;
        Id = id;
        IsNew = stored is null;

        // Only what differs is written, so a value that SQL wrote in its own way stays.
        _columns = [.. table.Columns.Where(column => stored is null || Differs(column, stored, document))];
    }

    public string Id { get; }

    public bool IsNew { get; }

    /// <summary>Such a write is not sent, so it makes no new version.</summary>
    public bool ChangesNothing => _columns.Length == 0;

    public string ColumnList => string.Join(", ", _columns.Select(column => column.Name));

    public bool Sets(string? column) => Array.Exists(_columns, each => each.Name == column);

    public Statement ToStatement() => ToStatement([this]);

    /// <summary>
    /// One statement for rows that set the same columns, and are all new or all stored. It calls the table <c>t</c>.
    /// </summary>
    public static Statement ToStatement(IReadOnlyList<RowWrite> rows)
    {
        var first = rows[0];
        var parameters = new List<(string Name, object Value)>();
        var tuples = rows.Select(row => row.AddValues(parameters)).ToArray();
        var given = $"(VALUES {string.Join(", ", tuples)}) s ({first._table.Id}, {first.ColumnList})";
        if (first.IsNew)
        {
            return new Statement(first.InsertSql(given), [.. parameters]);
        }

        parameters.Add(("ids", rows.Select(row => row.Id).ToArray()));
        return new Statement(first.UpdateSql(given), [.. parameters]);
    }

    private static bool Differs(StoredColumn column, object stored, object document) =>
        (column.Value(stored), column.Value(document)) switch
        {
            (string[] before, string[] after) => !before.SequenceEqual(after),
            var (before, after) => !Equals(before, after),
        };

    /// <returns>The row's part of a VALUES list.</returns>
    private string AddValues(List<(string Name, object Value)> parameters)
    {
        var start = parameters.Count;
        parameters.Add(($"p{start}", Id));
        foreach (var column in _columns)
        {
            var value = column.Value(_document) ?? DBNull.Value;
            parameters.Add(($"p{parameters.Count}", new NpgsqlParameter { NpgsqlDbType = column.Type, Value = value }));
        }

        return $"({string.Join(", ", parameters[start..].Select(parameter => "@" + parameter.Name))})";
    }

    private string InsertSql(string given) =>
        $"INSERT INTO {_table.Stored} AS t (site, {_table.Id}, {ColumnList}) SELECT @site, * FROM {given}";

    /// <summary>The list of ids keeps the join small, even where the statistics do not know of this site yet.</summary>
    private string UpdateSql(string given)
    {
        var changes = string.Join(", ", _columns.Select(column => $"{column.Name} = s.{column.Name}"));
        var isGiven = $"{_table.Match} AND t.{_table.Id} = ANY (@ids)";
        return $"UPDATE {_table.Stored} t SET {changes} FROM {given} WHERE {isGiven}";
    }
}
