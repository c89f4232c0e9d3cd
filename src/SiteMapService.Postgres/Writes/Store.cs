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

    /// <summary>The document as this transaction has left it so far.</summary>
    public virtual Task<TDocument?> FindAsync(SiteWrite write, string id) =>
        FindAsync(write.Db, write.Site, id, write.Cancellation);

    /// <summary>Checks the document, and creates or replaces its row.</summary>
    /// <param name="write">The transaction.</param>
    /// <param name="document">With its id.</param>
    /// <param name="stored">What <see cref="FindAsync(SiteWrite, string)"/> gave in this transaction.</param>
    public abstract Task<TDocument> SaveAsync(SiteWrite write, TDocument document, TDocument? stored);

    public abstract Task DeleteAsync(SiteWrite write, string id, bool cascade);
}
