using Npgsql;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>The nodes, the categories or the products of a site, one at a time.</summary>
public abstract class ItemStore<TDocument>(ItemTable items) : Store<TDocument>
    where TDocument : ItemDocument
{
    private readonly Collection _table = Collection.Named(items.Name);

    public sealed override string Name => items.Name;

    public sealed override string? IdOf(TDocument document) =>
        document is NodeDocument node ? node.Key : (document as CatalogItemDocument)?.Id;

    public sealed override TDocument WithId(TDocument document, string id) => (TDocument)items.Id.Set(document, id);

    public sealed override Task<List<TDocument>> ListAsync(
        SiteMapDbContext db,
        string site,
        string? after,
        int limit,
        CancellationToken cancellation
    ) =>
        ReadAsync(
            new SiteSession(db, site, cancellation),
            $"AND {_table.Id} > @id ORDER BY {_table.Id} LIMIT {limit}",
            after ?? ""
        );

    public sealed override async Task<TDocument?> FindAsync(
        SiteMapDbContext db,
        string site,
        string id,
        CancellationToken cancellation
    )
    {
        var found = await ReadAsync(new SiteSession(db, site, cancellation), $"AND {_table.Id} = @id", id);
        return found.FirstOrDefault();
    }

    public sealed override async Task<TDocument> SaveAsync(SiteWrite write, TDocument document, TDocument? stored)
    {
        ItemRules.Check(document, write.Urls).ThrowIfAny();
        if (document.Translations?.Count > 0)
        {
            TranslationRules.CheckLanguages(document, stored, (await write.FindSiteAsync())!).ThrowIfAny();
        }

        var saved = Tidy(await PrepareAsync(write, document, stored));

        // A write that changes nothing makes no new version, and a value that SQL wrote in its own way stays.
        var columns = _table.Columns.Where(column => stored is null || Differs(column, stored, saved)).ToArray();
        if (columns.Length > 0)
        {
            var sql = stored is null ? InsertSql(columns) : UpdateSql(columns);
            var values = columns.Select(column => (column.Name, (object)ParameterOf(column, saved)));
            await write.ExecuteAsync(sql, [("id", IdOf(saved)!), .. values]);
        }

        return saved;
    }

    /// <summary>Refuses what may not be stored because of other rows, and fills in what depends on them.</summary>
    protected abstract Task<TDocument> PrepareAsync(SiteWrite write, TDocument document, TDocument? stored);

    protected static async Task RequireCategoryAsync(SiteWrite write, string field, string? id)
    {
        const string Exists = "SELECT true FROM sitemap.categories WHERE site = @site AND id = @id";
        if (id is not null && !await write.ScalarAsync<bool>(Exists, ("id", id)))
        {
            throw ProblemException.InvalidValue(
                field,
                $"{field} {Quote.Value(id)} names no category of this site. Create the category first."
            );
        }
    }

    private static bool Differs(StoredColumn column, TDocument stored, TDocument saved) =>
        (column.Value(stored), column.Value(saved)) switch
        {
            (string[] before, string[] after) => !before.SequenceEqual(after),
            var (before, after) => !Equals(before, after),
        };

    private static NpgsqlParameter ParameterOf(StoredColumn column, TDocument item) =>
        new() { NpgsqlDbType = column.Type, Value = column.Value(item) ?? DBNull.Value };

    /// <summary>The document as it will be read back.</summary>
    private TDocument Tidy(TDocument document)
    {
        var given = (ItemDocument)Collection.Prepare(document).Values;
        var tidy = items.Fields.Aggregate(items.Empty, (item, field) => field.Set(item, field.GetTidy(given)));
        return (TDocument)(tidy with { Position = tidy.Position ?? 0 });
    }

    private string InsertSql(StoredColumn[] columns)
    {
        var names = string.Join(", ", columns.Select(column => column.Name));
        var values = string.Join(", ", columns.Select(column => "@" + column.Name));
        return $"INSERT INTO {_table.Stored} (site, {_table.Id}, {names}) VALUES (@site, @id, {values})";
    }

    private string UpdateSql(StoredColumn[] columns)
    {
        var changes = string.Join(", ", columns.Select(column => $"{column.Name} = @{column.Name}"));
        return $"UPDATE {_table.Stored} SET {changes} WHERE site = @site AND {_table.Id} = @id";
    }

    private async Task<List<TDocument>> ReadAsync(SiteSession session, string condition, string id) =>
        await ItemReader
            .StreamAsync(session, items, condition, ("id", id))
            .Select(item => (TDocument)item.Document)
            .ToListAsync(session.Cancellation);
}
