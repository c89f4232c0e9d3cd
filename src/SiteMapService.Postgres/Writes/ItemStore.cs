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

    public sealed override async Task<TDocument?> FindAsync(SiteWrite write, string id)
    {
        if (write.Set is { } set)
        {
            if (set.TryTake(id, out var stored))
            {
                return (TDocument?)stored;
            }

            await set.SendAsync();
        }

        return await base.FindAsync(write, id);
    }

    public sealed override async Task<TDocument> SaveAsync(SiteWrite write, TDocument document, TDocument? stored)
    {
        ItemRules.Check(document, write.Urls).ThrowIfAny();
        if (document.Translations?.Count > 0)
        {
            var findSite = write.Set?.FindSiteAsync() ?? write.FindSiteAsync();
            TranslationRules.CheckLanguages(document, stored, (await findSite)!).ThrowIfAny();
        }

        var saved = Tidy(await PrepareAsync(write, document, stored));
        var row = new RowWrite(_table, IdOf(saved)!, stored, saved);
        if (!row.ChangesNothing)
        {
            await WriteAsync(write, row);
        }

        return saved;
    }

    /// <summary>Refuses what may not be stored because of other rows, and fills in what depends on them.</summary>
    protected abstract Task<TDocument> PrepareAsync(SiteWrite write, TDocument document, TDocument? stored);

    protected static async Task RequireCategoryAsync(SiteWrite write, string field, string? id)
    {
        if (id is null)
        {
            return;
        }

        if (write.Set is { } set)
        {
            set.RequireCategory(id);
            return;
        }

        const string Exists = "SELECT true FROM sitemap.categories WHERE site = @site AND id = @id";
        if (!await write.ScalarAsync<bool>(Exists, ("id", id)))
        {
            throw ProblemException.InvalidValue(
                field,
                $"{field} {Quote.Value(id)} names no category of this site. Create the category first."
            );
        }
    }

    private static Task WriteAsync(SiteWrite write, RowWrite row)
    {
        if (write.Set is { } set)
        {
            return set.AddAsync(row);
        }

        var (sql, parameters) = row.ToStatement();
        return write.ExecuteAsync(sql, parameters);
    }

    /// <summary>The document as it will be read back.</summary>
    private TDocument Tidy(TDocument document)
    {
        var given = (ItemDocument)Collection.Prepare(document).Values;
        var tidy = items.Fields.Aggregate(items.Empty, (item, field) => field.Set(item, field.GetTidy(given)));
        return (TDocument)(tidy with { Position = tidy.Position ?? 0 });
    }

    private async Task<List<TDocument>> ReadAsync(SiteSession session, string condition, string id) =>
        await ItemReader
            .StreamAsync(session, items, condition, ("id", id))
            .Select(item => (TDocument)item.Document)
            .ToListAsync(session.Cancellation);
}
