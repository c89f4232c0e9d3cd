using System.Text.Json;
using Npgsql;
using NpgsqlTypes;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>One COPY into the staging table of a collection. It is synchronous, as the fastest COPY is.</summary>
internal sealed class StagingCopy : IDisposable
{
    private readonly NpgsqlBinaryImporter _copy;
    private IReadOnlyList<TranslatedField>? _lastTranslated;
    private string? _lastPatch;

    public StagingCopy(NpgsqlConnection connection, Collection collection)
    {
        Collection = collection;
        _copy = connection.BeginBinaryImport($"COPY {collection.Staged} FROM STDIN (FORMAT binary)");
        _copy.Timeout = SiteWrite.LongestStatement;
    }

    public Collection Collection { get; }

    /// <summary>The table has the columns in the order that <see cref="Add"/> writes them.</summary>
    public static string CreateTableSql(Collection collection) =>
        $"""
            CREATE TEMP TABLE {collection.Staged} ON COMMIT DROP AS
            SELECT 0 AS number, 0 AS file, 0 AS line, 0::bigint AS stated, 0 AS hints,
                   NULL::text[] AS cleared, NULL::jsonb AS translated, now() AS created_at, now() AS updated_at,
                   {collection.Id}, {collection.ColumnList}
            FROM {collection.Stored} WITH NO DATA
            """;

    /// <param name="number">Counts the rows of all collections.</param>
    /// <param name="file">Stands for the name of the row's file.</param>
    /// <param name="row">The row.</param>
    /// <param name="id">Its id.</param>
    /// <param name="values">What its columns take their values from.</param>
    public void Add(int number, int file, ImportRow row, string id, object values)
    {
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
        for (var index = 0; index < Collection.Columns.Count; index++)
        {
            var column = Collection.Columns[index];
            StoredColumn.Write(_copy, column.Value(values), column.Type);
        }
    }

    public void Complete() => _copy.Complete();

    public void Dispose() => _copy.Dispose();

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
