using System.Diagnostics.CodeAnalysis;
using Npgsql;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>The rows that a bulk write sets and deletes, in temporary tables that end with the transaction.</summary>
/// <param name="write">The transaction.</param>
/// <param name="replace">Delete the stored rows that are not staged, from each collection of which one is.</param>
[SuppressMessage("Design", "CA1001", Justification = "A COPY lives only during a load, which disposes it.")]
internal sealed class Staging(SiteWrite write, bool replace)
{
    private const int RowsBetweenReports = 10_000;

    private readonly Dictionary<Collection, long> _counts = [];
    private readonly HashSet<Collection> _whole = [];
    private readonly HashSet<Collection> _doomed = [];
    private readonly List<string?> _files = [null];
    private readonly (Collection? Collection, string? Id)[] _recent = new (Collection?, string?)[4096];
    private int _duplicates;
    private StagingCopy? _copy;
    private int _rows;

    public SiteWrite Write => write;

    /// <summary>Every field that any row states.</summary>
    public FieldSet Stated { get; private set; }

    /// <summary>Every hint that any row has.</summary>
    public Hints Hints { get; private set; }

    /// <summary>The collections of which a row is staged.</summary>
    public IEnumerable<Collection> Collections => Collection.All.Where(Holds);

    public bool Holds(Collection collection) => _counts.ContainsKey(collection);

    public long Count(Collection collection) => _counts.GetValueOrDefault(collection);

    /// <summary>Whether the stored rows that are not staged are deleted.</summary>
    public bool Replaces(Collection collection) => replace && _whole.Contains(collection);

    /// <summary>Whether any stored row may be deleted.</summary>
    public bool Deletes(Collection collection) => Replaces(collection) || _doomed.Contains(collection);

    /// <summary>The SQL condition that a stored row is deleted.</summary>
    /// <param name="collection">Its collection.</param>
    /// <param name="row">The name of its table in the query.</param>
    public string Dooms(Collection collection, string row)
    {
        if (!Deletes(collection))
        {
            return "false";
        }

        var id = $"{row}.{collection.Id}";
        var isDoomed = Replaces(collection)
            ? IsNotStaged(collection, id)
            : $"EXISTS (SELECT FROM {collection.Doomed} doomed WHERE doomed.id = {id})";
        return collection == Collection.Nodes ? $"({id} <> 'root' AND {isDoomed})" : isDoomed;
    }

    /// <summary>The SQL condition that no row with this id is there after the write.</summary>
    public string Lacks(Collection collection, string id)
    {
        if (Replaces(collection))
        {
            return IsNotStaged(collection, id);
        }

        var isNotKept = $"""
            NOT EXISTS (SELECT FROM {collection.Stored} kept
                        WHERE kept.site = @site AND kept.{collection.Id} = {id} AND NOT {Dooms(collection, "kept")})
            """;
        return Holds(collection) ? $"{IsNotStaged(collection, id)} AND {isNotKept}" : isNotKept;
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

    /// <summary>Stages whole rows that the database has already.</summary>
    /// <param name="collection">Their collection.</param>
    /// <param name="query">Gives for each its two times, its id and all of its collection's columns.</param>
    public async Task AddAsync(Collection collection, string query)
    {
        if (_counts.TryAdd(collection, 0))
        {
            await write.ExecuteAsync(StagingCopy.CreateTableSql(collection));
        }

        Stated = FieldSet.Of(Fields.All);
        _counts[collection] += await write.ExecuteAsync(
            $"""
            INSERT INTO {collection.Staged}
            SELECT row_number() OVER (), 0, 0, {Stated.Bits}, 0, NULL, NULL, * FROM ({query}) given;
            ANALYZE {collection.Staged} ({collection.Id})
            """
        );
    }

    /// <summary>Has stored rows deleted.</summary>
    /// <param name="collection">Their collection.</param>
    /// <param name="query">Gives their ids.</param>
    /// <param name="parameters">Those that the query uses.</param>
    public async Task DoomAsync(Collection collection, string query, params (string Name, object Value)[] parameters)
    {
        var doomed = await write.ExecuteAsync(
            $"""
            CREATE TEMP TABLE IF NOT EXISTS {collection.Doomed} (id text COLLATE "C") ON COMMIT DROP;
            INSERT INTO {collection.Doomed} {query};
            ANALYZE {collection.Doomed}
            """,
            parameters
        );
        if (doomed > 0)
        {
            _doomed.Add(collection);
        }
    }

    /// <summary>Takes the staged rows <c>s</c> out for which the condition holds.</summary>
    /// <param name="collection">Their collection.</param>
    /// <param name="condition">In SQL.</param>
    /// <param name="read">Is given each row's <c>file</c>, <c>line</c>, id and parent.</param>
    /// <param name="parameters">Those that the condition uses.</param>
    public async Task<List<T>> RemoveAsync<T>(
        Collection collection,
        string condition,
        Func<NpgsqlDataReader, T> read,
        params (string Name, object Value)[] parameters
    )
    {
        var columns = $"file, line, {collection.Id}, {collection.Parent ?? "NULL"}";
        var sql = $"DELETE FROM {collection.Staged} s WHERE {condition} RETURNING {columns}";
        var removed = await write.QueryAsync(sql, read, parameters);
        _counts[collection] -= removed.Count;
        return removed;
    }

    public Task DropAsync() =>
        write.ExecuteAsync($"DROP TABLE {string.Join(", ", Collections.Select(collection => collection.Staged))}");

    private static string IsNotStaged(Collection collection, string id) =>
        $"NOT EXISTS (SELECT FROM {collection.Staged} given WHERE given.{collection.Id} = {id})";

    /// <summary>Whether the row belongs to a list of its whole collection, which may replace the stored one.</summary>
    private static bool IsOfWholeList(ImportRow row)
    {
        // Categories that a plain table of products only mentions are no list of all categories.
        var isOnlyMentioned = row.Hints.HasFlag(Hints.Implied) && !row.Stated.Has(Fields.ParentId);
        return row.Document is ItemDocument && !isOnlyMentioned && !row.Hints.HasFlag(Hints.OnlyExisting);
    }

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
            _copy = null;
        }
    }

    private void Add(ImportRow row)
    {
        var (collection, id, values) = Collection.Prepare(row.Document);
        if (_copy?.Collection != collection)
        {
            StartCopy(collection);
        }

        if (_files[^1] != row.FileLine.File)
        {
            _files.Add(row.FileLine.File);
        }

        if (replace && IsOfWholeList(row))
        {
            _whole.Add(collection);
        }

        if (!row.Hints.HasFlag(Hints.Implied))
        {
            NoteId(collection, id);
        }

        _counts[collection]++;
        _rows++;
        Stated |= row.Stated;
        Hints |= row.Hints;
        _copy!.Add(_rows, _files.Count - 1, row, id, values);
    }

    /// <summary>Counts the duplicates that stand close together, in a fixed amount of memory.</summary>
    private void NoteId(Collection collection, string id)
    {
        var slot = (uint)id.GetHashCode() % _recent.Length;
        if (_recent[slot] == (collection, id))
        {
            _duplicates++;
        }

        _recent[slot] = (collection, id);
    }

    private void EndCopy()
    {
        _copy?.Complete();
        _copy = null;
    }

    private void StartCopy(Collection collection)
    {
        EndCopy();
        if (_counts.TryAdd(collection, 0))
        {
            using var create = write.Command(StagingCopy.CreateTableSql(collection));
            create.ExecuteNonQuery();
        }

        _copy = new StagingCopy(write.Connection, collection);
    }
}
