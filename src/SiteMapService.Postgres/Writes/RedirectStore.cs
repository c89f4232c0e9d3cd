using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>The stored redirects of a site, and those automatic ones that are listed.</summary>
public sealed class RedirectStore : Store<RedirectDocument>
{
    private const string IsListed = "AND former_kind IS NULL";

    public override string Name => "redirects";

    public override string? IdOf(RedirectDocument document) => document.Id;

    public override RedirectDocument WithId(RedirectDocument document, string id) => document with { Id = id };

    public override Task<List<RedirectDocument>> ListAsync(
        SiteMapDbContext db,
        string site,
        string? after,
        int limit,
        CancellationToken cancellation
    ) => ReadAsync(new SiteSession(db, site, cancellation), $"AND id > @id ORDER BY id LIMIT {limit}", after ?? "");

    public override async Task<RedirectDocument?> FindAsync(
        SiteMapDbContext db,
        string site,
        string id,
        CancellationToken cancellation
    )
    {
        var found = await ReadAsync(new SiteSession(db, site, cancellation), "AND id = @id", id);
        return found.FirstOrDefault();
    }

    public override async Task<RedirectDocument> SaveAsync(
        SiteWrite write,
        RedirectDocument document,
        RedirectDocument? stored
    )
    {
        if (document.Former is not null)
        {
            document = WithAllowedChanges(stored, document);
        }

        RedirectRules.Check(document, write.Urls).ThrowIfAny();
        if (document.ToKey is { Length: > 0 } key && key != stored?.ToKey && !RedirectRules.FillsKey(document))
        {
            await RequireItemAsync(write, key);
        }

        var row = new RowWrite(Collection.Redirects, document.Id!, stored, document);
        if (row.ChangesNothing)
        {
            return stored!;
        }

        var (sql, parameters) = row.ToStatement();
        var saved = await write.QueryAsync(
            $"WITH saved AS ({sql} RETURNING t.*) SELECT {RedirectColumns.SelectList} FROM saved",
            RedirectColumns.Read,
            parameters
        );
        return saved[0];
    }

    public override Task DeleteAsync(SiteWrite write, string id, bool cascade) =>
        write.ExecuteAsync("DELETE FROM sitemap.redirects WHERE site = @site AND id = @id", ("id", id));

    private static async Task<List<RedirectDocument>> ReadAsync(SiteSession session, string condition, string id) =>
        await RedirectColumns
            .StreamAsync(session, $"{IsListed} {condition}", ("id", id))
            .ToListAsync(session.Cancellation);

    /// <summary>Other old URLs are worked out from an automatic redirect, so what it says of the past stays.</summary>
    private static RedirectDocument WithAllowedChanges(RedirectDocument? stored, RedirectDocument given)
    {
        // Where the old URL came from a template, a list shows one that is not stored.
        var isSame =
            stored?.Former is not null
            && PastOf(stored) == PastOf(given)
            && stored.ToKey == given.ToKey
            && stored.ToUrl == given.ToUrl
            && (stored.From ?? given.From) == given.From;
        if (!isSame)
        {
            throw ProblemException.InvalidValue(
                RedirectColumns.Former,
                "Of an automatic redirect only status, keepQuery and disabled can change. "
                    + "Delete it and add one of your own, without 'former'."
            );
        }

        return stored! with
        {
            Disabled = given.Disabled,
            KeepQuery = given.KeepQuery,
            Status = given.Status,
        };
    }

    /// <summary>Without what a client of an earlier release does not know, and so does not send back.</summary>
    private static FormerDocument PastOf(RedirectDocument redirect) =>
        redirect.Former! with
        {
            Since = null,
            Details = null,
        };

    /// <summary>Of a key in a mounted branch, only the mount is known here.</summary>
    private static async Task RequireItemAsync(SiteWrite write, string key)
    {
        var exists = await write.ScalarAsync<bool>(
            """
            SELECT @key = 'uncategorized'
                OR EXISTS (SELECT FROM sitemap.nodes
                           WHERE site = @site AND key = split_part(@key, '/', 1) AND (key = @key OR kind = 'mount'))
                OR EXISTS (SELECT FROM sitemap.categories WHERE site = @site AND id = @category)
                OR EXISTS (SELECT FROM sitemap.products WHERE site = @site AND id = @product)
            """,
            ("key", key),
            ("category", ItemKeys.CategoryId(key) ?? ""),
            ("product", ItemKeys.ProductId(key) ?? "")
        );
        if (!exists)
        {
            throw ProblemException.InvalidValue(
                "toKey",
                $"toKey {Quote.Value(key)} names no item of this site. Create the item first, or use toUrl."
            );
        }
    }
}
