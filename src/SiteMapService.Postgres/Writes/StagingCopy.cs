using System.Text.Json;
using Npgsql;
using NpgsqlTypes;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>
/// One COPY into the staging table of a collection. It is synchronous, as the fastest COPY is.
/// Most files fill few columns, and each value that is sent costs time on both sides. So a column is left to its
/// default until a row has something in it. The COPY then starts anew, with that column too.
/// </summary>
internal sealed class StagingCopy(NpgsqlConnection connection, Collection collection) : IDisposable
{
    private readonly StoredColumn[] _columns = [.. collection.Columns];
    private readonly object?[] _values = new object?[collection.Columns.Count];
    private readonly bool[] _isSent = new bool[collection.Columns.Count];
    private NpgsqlBinaryImporter? _copy;
    private IReadOnlyList<TranslatedField>? _lastTranslated;
    private string? _lastPatch;

    public Collection Collection => collection;

    public static string CreateTableSql(Collection collection)
    {
        var defaults = collection.Columns.Select(column => $"ALTER {column.Name} SET DEFAULT {column.EmptySql}");
        return $"""
            CREATE TEMP TABLE {collection.Staged} ON COMMIT DROP AS
            SELECT 0 AS number, 0 AS file, 0 AS line, 0::bigint AS stated, 0 AS hints,
                   NULL::text[] AS cleared, NULL::jsonb AS translated, now() AS created_at, now() AS updated_at,
                   {collection.Id}, {collection.ColumnList}
            FROM {collection.Stored} WITH NO DATA;
            ALTER TABLE {collection.Staged} {string.Join(", ", defaults)}
            """;
    }

    /// <param name="number">Counts the rows of all collections.</param>
    /// <param name="file">Stands for the name of the row's file.</param>
    /// <param name="row">The row.</param>
    /// <param name="id">Its id.</param>
    /// <param name="values">What its columns take their values from.</param>
    public void Add(int number, int file, ImportRow row, string id, object values)
    {
        var needsMoreColumns = TakeValues(values);
        if (_copy is null || needsMoreColumns)
        {
            Complete();
            _copy = Start();
        }

        _copy.StartRow();
        _copy.Write(number, NpgsqlDbType.Integer);
        _copy.Write(file, NpgsqlDbType.Integer);
        _copy.Write(row.FileLine.Line, NpgsqlDbType.Integer);
        _copy.Write(row.Stated.Bits, NpgsqlDbType.Bigint);
        _copy.Write((int)row.Hints, NpgsqlDbType.Integer);
        StoredColumn.Write(_copy, row.ClearedAttributes?.ToArray(), StoredColumn.Texts);
        StoredColumn.Write(_copy, ClearingPatchOf(row.StatedTranslations), NpgsqlDbType.Jsonb);
        StoredColumn.Write(_copy, row.Times.Created, NpgsqlDbType.TimestampTz);
        StoredColumn.Write(_copy, row.Times.Modified, NpgsqlDbType.TimestampTz);
        _copy.Write(id, NpgsqlDbType.Text);
        for (var index = 0; index < _columns.Length; index++)
        {
            if (_isSent[index])
            {
                StoredColumn.Write(_copy, _values[index], _columns[index].Type);
            }
        }
    }

    public void Complete()
    {
        _copy?.Complete();
        Dispose();
    }

    public void Dispose()
    {
        _copy?.Dispose();
        _copy = null;
    }

    /// <returns>Whether the row fills a column that was not sent so far.</returns>
    private bool TakeValues(object values)
    {
        var needsMoreColumns = false;
        for (var index = 0; index < _columns.Length; index++)
        {
            _values[index] = _columns[index].Value(values);
            if (!_isSent[index] && !_columns[index].IsEmpty(_values[index]))
            {
                _isSent[index] = true;
                needsMoreColumns = true;
            }
        }

        return needsMoreColumns;
    }

    private NpgsqlBinaryImporter Start()
    {
        var sent = _columns.Where((_, index) => _isSent[index]).Select(column => column.Name).Prepend(collection.Id);
        var copy = connection.BeginBinaryImport(
            $"""
            COPY {collection.Staged} (number, file, line, stated, hints, cleared, translated, created_at, updated_at,
                {string.Join(", ", sent)})
            FROM STDIN (FORMAT binary)
            """
        );
        copy.Timeout = SiteWrite.LongestStatement;
        return copy;
    }

    /// <summary>A merge patch that removes these members of the translations. Rows mostly share their list.</summary>
    private string? ClearingPatchOf(IReadOnlyList<TranslatedField>? fields)
    {
        if (fields is null)
        {
            return null;
        }

        if (!ReferenceEquals(fields, _lastTranslated))
        {
            var members = fields
                .GroupBy(field => field.Tag)
                .ToDictionary(tag => tag.Key, tag => tag.ToDictionary(field => field.Member.Name, _ => (string?)null));
            _lastPatch = JsonSerializer.Serialize(members);
            _lastTranslated = fields;
        }

        return _lastPatch;
    }
}
