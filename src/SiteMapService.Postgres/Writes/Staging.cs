using System.Text.Json;
using Npgsql;
using NpgsqlTypes;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>A file's rows in temporary tables, which end with the transaction.</summary>
internal sealed class Staging(SiteWrite write, bool replace)
{
    private const int RowsBetweenReports = 10_000;

    private readonly Dictionary<string, long> _counts = [];
    private readonly HashSet<string> _whole = [];
    private readonly List<string?> _files = [];
    private readonly (Collection? Collection, string? Id)[] _recent = new (Collection?, string?)[4096];
    private int _duplicates;
    private NpgsqlBinaryImporter? _copy;
    private Collection? _copying;
    private int _rows;
    private IReadOnlyList<TranslatedField>? _lastTranslated;
    private string? _lastPatch;

    public SiteWrite Write => write;

    /// <summary>Everything that any row states.</summary>
    public FieldSet Stated { get; private set; }

    public Hints Hints { get; private set; }

    /// <summary>The collections of which the file holds a row.</summary>
    public IEnumerable<Collection> Collections => Collection.All.Where(Holds);

    public bool Holds(Collection collection) => _counts.ContainsKey(collection.Name);

    public long Count(Collection collection) => _counts.GetValueOrDefault(collection.Name);

    /// <summary>Whether stored rows that the file lacks are deleted.</summary>
    public bool Replaces(Collection collection) => replace && _whole.Contains(collection.Name);

    /// <summary>The SQL condition that no row with this id is there after the import.</summary>
    public string Lacks(Collection collection, string id)
    {
        var stored =
            $"NOT EXISTS (SELECT FROM {collection.Stored} kept WHERE kept.site = @site AND kept.{collection.Id} = {id})";
        var staged = $"NOT EXISTS (SELECT FROM {collection.Staged} given WHERE given.{collection.Id} = {id})";
        return !Holds(collection) ? stored
            : Replaces(collection) ? staged
            : $"{staged} AND {stored}";
    }

    /// <summary>Reads the columns <c>file</c> and <c>line</c>, which must be the first two.</summary>
    public FileLine FileLineOf(NpgsqlDataReader reader) => new(_files[reader.GetInt32(0)], reader.GetInt32(1));

    /// <summary>On a thread of its own: the readers are synchronous, and so is the fastest COPY.</summary>
    public Task LoadAsync(Func<IEnumerable<ImportRow>> rows, Action<string>? progress = null) =>
        Task.Factory.StartNew(
            () => Load(rows(), progress),
            write.Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private void Load(IEnumerable<ImportRow> rows, Action<string>? progress)
    {
        try
        {
            // One COPY runs at a time, so the few categories that stand among products wait until the end.
            var implied = new List<ImportRow>();
            foreach (var row in rows)
            {
                if (row.Hints.HasFlag(Hints.Implied))
                {
                    implied.Add(row);
                    continue;
                }

                Add(row);
                if (_duplicates > ImportReport.MostErrors)
                {
                    // The checks will list these and refuse, so the rest need not be read.
                    break;
                }

                if (_rows % RowsBetweenReports == 0)
                {
                    write.Cancellation.ThrowIfCancellationRequested();
                    progress?.Invoke($"Read {_rows:N0} rows");
                }
            }

            implied.ForEach(Add);
            _copy?.Complete();
        }
        finally
        {
            _copy?.Dispose();
        }
    }

    /// <summary>For the reader of a file, on its thread. The connection must leave the running COPY for it.</summary>
    public List<CategoryDocument> ReadStoredCategories()
    {
        EndCopy();
        using var command = write.Command(
            "SELECT id, name, parent_id, slug FROM sitemap.categories WHERE site = @site ORDER BY id DESC"
        );
        using var row = command.ExecuteReader();
        var categories = new List<CategoryDocument>();
        while (row.Read())
        {
            categories.Add(
                new()
                {
                    Id = row.GetString(0),
                    Name = row.GetString(1),
                    ParentId = row[2] as string,
                    Slug = row[3] as string,
                }
            );
        }

        return categories;
    }

    /// <summary>A category that products only name gives way to a row of its own.</summary>
    public async Task DropImpliedAsync()
    {
        var categories = Collection.Categories;
        if (Hints.HasFlag(Hints.Implied))
        {
            _counts[categories.Name] -= await write.ExecuteAsync(
                $"DELETE FROM {categories.Staged} WHERE number IN (SELECT number FROM (SELECT number, hints, row_number() OVER (PARTITION BY id ORDER BY number) AS nth FROM {categories.Staged}) s "
                    + $"WHERE nth > 1 AND {MergeRules.Says(Hints.Implied)})"
            );
        }
    }

    /// <summary>Drops the rows that would only change an item which does not exist.</summary>
    /// <returns>Where each stood, and its key.</returns>
    public async Task<List<(FileLine FileLine, string Key)>> DropUnmatchedAsync(Collection collection)
    {
        var dropped = await write.QueryAsync(
            $"""
            DELETE FROM {collection.Staged} s
            WHERE {MergeRules.Says(Hints.OnlyExisting)}
              AND NOT EXISTS (SELECT FROM {collection.Stored} t WHERE {collection.Match})
            RETURNING file, line, {collection.Id}
            """,
            row => (FileLineOf(row), collection.KeyPrefix + row.GetString(2))
        );
        _counts[collection.Name] -= dropped.Count;
        return dropped;
    }

    public Task DropAsync() =>
        write.ExecuteAsync($"DROP TABLE {string.Join(", ", Collections.Select(collection => collection.Staged))}");

    private void Add(ImportRow row)
    {
        var (collection, id, values) = Collection.Prepare(row.Document);
        if (!ReferenceEquals(collection, _copying))
        {
            StartCopy(collection);
        }

        if (_files.Count == 0 || _files[^1] != row.FileLine.File)
        {
            _files.Add(row.FileLine.File);
        }

        // Categories that a plain table of products only mentions are no list of all categories.
        var isOnlyMentioned = row.Hints.HasFlag(Hints.Implied) && !row.Stated.Has(Fields.ParentId);
        if (row.Document is not RedirectDocument && !isOnlyMentioned && !row.Hints.HasFlag(Hints.OnlyExisting))
        {
            _whole.Add(collection.Name);
        }

        ref var recent = ref _recent[(uint)id.GetHashCode() % _recent.Length];
        _duplicates +=
            ReferenceEquals(recent.Collection, collection) && recent.Id == id && !row.Hints.HasFlag(Hints.Implied)
                ? 1
                : 0;
        recent = (collection, id);
        _counts[collection.Name]++;
        Stated |= row.Stated;
        Hints |= row.Hints;
        var copy = _copy!;
        copy.StartRow();
        copy.Write(++_rows, NpgsqlDbType.Integer);
        copy.Write(_files.Count - 1, NpgsqlDbType.Integer);
        copy.Write(row.FileLine.Line, NpgsqlDbType.Integer);
        copy.Write(row.Stated.Bits, NpgsqlDbType.Bigint);
        copy.Write((int)row.Hints, NpgsqlDbType.Integer);
        StoredColumn.Write(copy, row.ClearedAttributes?.ToArray(), StoredColumn.Texts);
        StoredColumn.Write(copy, ClearingPatchOf(row.StatedTranslations), NpgsqlDbType.Jsonb);
        StoredColumn.Write(copy, row.Times.Created, NpgsqlDbType.TimestampTz);
        StoredColumn.Write(copy, row.Times.Modified, NpgsqlDbType.TimestampTz);
        copy.Write(id, NpgsqlDbType.Text);
        for (var index = 0; index < collection.Columns.Count; index++)
        {
            StoredColumn.Write(copy, collection.Columns[index].Value(values), collection.Columns[index].Type);
        }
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

    private void EndCopy()
    {
        _copy?.Complete();
        _copy?.Dispose();
        _copy = null;
        _copying = null;
    }

    private void StartCopy(Collection collection)
    {
        EndCopy();
        if (_counts.TryAdd(collection.Name, 0))
        {
            using var create = write.Command(
                $"""
                CREATE TEMP TABLE {collection.Staged} ON COMMIT DROP AS
                SELECT 0 AS number, 0 AS file, 0 AS line, 0::bigint AS stated, 0 AS hints, NULL::text[] AS cleared, NULL::jsonb AS translated, now() AS created_at, now() AS updated_at, {collection.Id}, {collection.ColumnList}
                FROM {collection.Stored} WITH NO DATA
                """
            );
            create.ExecuteNonQuery();
        }

        _copying = collection;
        _copy = write.Connection.BeginBinaryImport($"COPY {collection.Staged} FROM STDIN (FORMAT binary)");
        _copy.Timeout = SiteWrite.LongestStatement;
    }
}
