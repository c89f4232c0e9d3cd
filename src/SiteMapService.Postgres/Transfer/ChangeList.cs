using Npgsql;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Lists the first rows that a bulk write would change in one collection.</summary>
internal sealed class ChangeList(SiteSession session, Differences found)
{
    private const int MostListed = 200;

    private readonly Collection _collection = found.Collection;

    public async Task<List<ImportChange>> ReadAsync()
    {
        var changes = new List<ImportChange>();
        if (found.Created > 0)
        {
            changes.AddRange(await ReadAsync(ImportAction.Create, $"{found.NewRows} ORDER BY number"));
        }

        if (found.Updated > 0)
        {
            changes.AddRange(await ReadAsync(ImportAction.Update, $"{_collection.Changed} ORDER BY number"));
        }

        if (found.Deleted > 0)
        {
            changes.AddRange(await ReadAsync(ImportAction.Delete, $"{found.DoomedRows} ORDER BY {_collection.Id}"));
        }

        return changes;
    }

    private Task<List<ImportChange>> ReadAsync(ImportAction action, string from)
    {
        var fields = action == ImportAction.Update ? "fields" : "NULL";
        var columns = $"{_collection.Id}, {_collection.Parent ?? "NULL"}, {_collection.Title}, {fields}";
        return session.QueryAsync($"SELECT {columns} FROM {from} LIMIT {MostListed}", row => ToChange(action, row));
    }

    private ImportChange ToChange(ImportAction action, NpgsqlDataReader row)
    {
        var parentKey = row[1] as string;
        if (parentKey is not null && _collection != Collection.Nodes)
        {
            parentKey = ItemKeys.OfCategory(parentKey);
        }

        var key = _collection.KeyPrefix + row.GetString(0);
        var fields = (row[3] as string[])?.Distinct().ToArray();
        return new ImportChange(action, _collection.Name, key, parentKey, row[2] as string, fields);
    }
}
