using Microsoft.EntityFrameworkCore;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>One collection of a site, as documents.</summary>
public abstract class Store<TDocument>
    where TDocument : class
{
    /// <summary>As in routes and SQL.</summary>
    public abstract string Name { get; }

    public abstract string? IdOf(TDocument document);

    public abstract TDocument WithId(TDocument document, string id);

    /// <summary>In the order of their ids' bytes.</summary>
    public abstract Task<List<TDocument>> ListAsync(
        SiteMapDbContext db,
        string site,
        string? after,
        int limit,
        CancellationToken cancellation
    );

    public abstract Task<TDocument?> FindAsync(
        SiteMapDbContext db,
        string site,
        string id,
        CancellationToken cancellation
    );

    /// <summary>Checks the document, and creates or replaces its row.</summary>
    /// <param name="write">The transaction.</param>
    /// <param name="document">With its id.</param>
    /// <param name="stored">What <see cref="FindAsync"/> gave in this transaction.</param>
    public abstract Task<TDocument> SaveAsync(SiteWrite write, TDocument document, TDocument? stored);

    public abstract Task DeleteAsync(SiteWrite write, string id, bool cascade);
}

public abstract class Store<TDocument, TRow> : Store<TDocument>
    where TDocument : class
    where TRow : OwnedRow<TDocument>, new()
{
    public sealed override async Task<List<TDocument>> ListAsync(
        SiteMapDbContext db,
        string site,
        string? after,
        int limit,
        CancellationToken cancellation
    )
    {
        var rows = db.Set<TRow>().AsNoTracking().Where(row => row.Site == site);
        rows = after is null
            ? rows
            : rows.Where(row =>
                EF.Functions.GreaterThan(ValueTuple.Create(row.Site, row.Id), ValueTuple.Create(site, after))
            );
        return (await rows.OrderBy(row => row.Id).Take(limit).ToListAsync(cancellation)).ConvertAll(row =>
            row.ToDocument()
        );
    }

    public sealed override async Task<TDocument?> FindAsync(
        SiteMapDbContext db,
        string site,
        string id,
        CancellationToken cancellation
    ) =>
        (
            await db.Set<TRow>()
                .AsNoTracking()
                .FirstOrDefaultAsync(row => row.Site == site && row.Id == id, cancellation)
        )?.ToDocument();

    public sealed override async Task<TDocument> SaveAsync(SiteWrite write, TDocument document, TDocument? stored)
    {
        document = await PrepareAsync(write, document, stored);
        var row = new TRow { Site = write.Site, Id = IdOf(document)! };
        if (stored is null)
        {
            write.Db.Add(row);
        }
        else
        {
            row.Set(stored);
            write.Db.Attach(row);
        }

        row.Set(document);
        await write.SaveAsync();
        return row.ToDocument();
    }

    /// <summary>Refuses what may not be stored, and fills in what depends on other rows.</summary>
    protected abstract Task<TDocument> PrepareAsync(SiteWrite write, TDocument document, TDocument? stored);

    protected static Task DeleteRowAsync(SiteWrite write, string id) =>
        write
            .Db.Set<TRow>()
            .Where(row => row.Site == write.Site && row.Id == id)
            .ExecuteDeleteAsync(write.Cancellation);
}
