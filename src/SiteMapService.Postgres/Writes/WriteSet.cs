using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>
/// Makes a run of writes to products, or to categories, cost a few statements in all. The writes run through the same
/// code as single ones. But their rows are read ahead in one query, and what they save is held back and sent together.
/// A write whose effect may depend on its place in the run is sent by itself, after all that came before it.
/// </summary>
public sealed class WriteSet
{
    /// <summary>The triggers take a statement of more rows for a reload, and keep less of its past.</summary>
    public const int MostWrites = 1_000;

    private readonly SiteWrite _write;
    private readonly Collection _table;
    private readonly Dictionary<string, ItemDocument?> _readAhead = [];
    private readonly HashSet<string> _deletedBefore = [];
    private readonly HashSet<string> _knownCategories = [];
    private readonly HashSet<string> _neededCategories = [];
    private readonly List<RowWrite> _held = [];
    private SiteDocument? _site;

    private WriteSet(SiteWrite write, Collection table)
    {
        _write = write;
        _table = table;
    }

    /// <param name="write">The transaction.</param>
    /// <param name="collection"><c>products</c> or <c>categories</c>.</param>
    /// <param name="ids">The items that the body is likely to ask for.</param>
    /// <param name="body">Finds and saves items of that collection, and does nothing else.</param>
    /// <returns>
    /// Null if anything was refused. All is undone then, and the caller learns the cause by writing one by one.
    /// </returns>
    public static async Task<T?> TryAsync<T>(
        SiteWrite write,
        string collection,
        IEnumerable<string> ids,
        Func<Task<T>> body
    )
        where T : class
    {
        var set = new WriteSet(write, Collection.Named(collection));
        await write.ExecuteAsync("SAVEPOINT write_set");
        try
        {
            await set.ReadAheadAsync([.. ids.Where(id => FaultList.IsStorable(id))]);
            write.Set = set;
            var result = await body();
            await set.SendAsync();
            await write.ExecuteAsync("RELEASE write_set");
            return result;
        }
        catch (Exception error) when (DatabaseErrors.ToProblem(error) is { Status: < 500 })
        {
            await write.ExecuteAsync("ROLLBACK TO write_set; RELEASE write_set");
            return null;
        }
        finally
        {
            write.Set = null;
        }
    }

    /// <summary>Gives each row only once, since it is about to change.</summary>
    internal bool TryTake(string id, out ItemDocument? stored) => _readAhead.Remove(id, out stored);

    internal async Task<SiteDocument?> FindSiteAsync() => _site ??= await _write.FindSiteAsync();

    /// <summary>It is checked before the held rows are sent, so a category that comes later does not count.</summary>
    internal void RequireCategory(string id)
    {
        if (_knownCategories.Add(id))
        {
            _neededCategories.Add(id);
        }
    }

    internal async Task AddAsync(RowWrite row)
    {
        var goesAlone = DependsOnOrder(row);
        if (goesAlone)
        {
            await SendAsync();
        }

        _held.Add(row);
        if (_table == Collection.Categories)
        {
            _knownCategories.Add(row.Id);
        }

        if (goesAlone)
        {
            await SendAsync();
        }
    }

    /// <summary>Brings the database up to date.</summary>
    internal async Task SendAsync()
    {
        await CheckCategoriesAsync();
        foreach (var alike in _held.GroupBy(row => (row.IsNew, row.ColumnList)))
        {
            var (sql, parameters) = RowWrite.ToStatement([.. alike]);
            await _write.ExecuteAsync(sql, parameters);
        }

        _held.Clear();
    }

    /// <summary>
    /// The old URLs of an item that comes back depend on what changed before it. A category's move may make a cycle or
    /// too deep a branch, which a later move would hide.
    /// </summary>
    private bool DependsOnOrder(RowWrite row)
    {
        if (row.IsNew)
        {
            return _deletedBefore.Contains(_table.KeyPrefix + row.Id);
        }

        return _table == Collection.Categories && row.Sets(_table.Parent);
    }

    private async Task ReadAheadAsync(string[] ids)
    {
        foreach (var id in ids)
        {
            _readAhead[id] = null;
        }

        await foreach (var item in ItemReader.StreamAsync(_write, _table.Items, "AND id = ANY (@ids)", ("ids", ids)))
        {
            _readAhead[((CatalogItemDocument)item.Document).Id!] = item.Document;
        }

        var newKeys = ids.Where(id => _readAhead[id] is null).Select(id => _table.KeyPrefix + id).ToArray();
        if (newKeys.Length > 0)
        {
            var recorded = await _write.QueryAsync(
                """
                SELECT to_key FROM sitemap.redirects
                WHERE site = @site AND former_until IS NOT NULL AND to_key = ANY (@keys)
                """,
                row => row.GetString(0),
                ("keys", newKeys)
            );
            _deletedBefore.UnionWith(recorded);
        }
    }

    private async Task CheckCategoriesAsync()
    {
        if (_neededCategories.Count == 0)
        {
            return;
        }

        var found = await _write.ScalarAsync<long>(
            "SELECT count(*) FROM sitemap.categories WHERE site = @site AND id = ANY (@ids)",
            ("ids", _neededCategories.ToArray())
        );
        if (found < _neededCategories.Count)
        {
            throw ProblemException.InvalidValue("categoryId", "A write names no category of this site.");
        }

        _neededCategories.Clear();
    }
}
