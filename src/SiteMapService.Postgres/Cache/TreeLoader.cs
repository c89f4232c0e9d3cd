using System.Data;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Sources;

namespace SiteMapService.Postgres.Cache;

/// <summary>A site as the database had it at one moment.</summary>
/// <param name="Tree">The tree.</param>
/// <param name="WasBuilt">False if it is the old one, or a patch of it.</param>
/// <param name="ChangedAt">When its version was written, by the database's clock.</param>
public sealed record LoadedTree(SiteTree Tree, bool WasBuilt, DateTime ChangedAt);

/// <summary>Brings a tree to the database's version: by the change log where that reaches back far enough, else afresh.</summary>
public sealed class TreeLoader(Database database, UrlPolicy urls)
{
    /// <summary>Beyond this, reading the whole site is about as quick as a patch.</summary>
    private const int MostPatchedRows = 50_000;

    /// <summary>Reads a site that cannot exist. EF Core takes half a second to compile the queries, for which no request should wait.</summary>
    public async Task WarmUpAsync(CancellationToken cancellation)
    {
        await using var db = database.NewContext();
        await db.Database.OpenConnectionAsync(cancellation);
        await new Reading(db, "", null, urls, cancellation).ReadAsync(default);
    }

    /// <returns>Null if the site does not exist.</returns>
    public async Task<LoadedTree?> LoadAsync(string site, SiteTree? old, CancellationToken cancellation)
    {
        // One snapshot for the version and the rows, so that no reader sees half of a transaction.
        await using var db = database.NewContext();
        await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        var connection = (NpgsqlConnection)db.Database.GetDbConnection();
        if (await ChangeLog.ReadAsync(connection, site, old?.Version, MostPatchedRows, cancellation) is not { } log)
        {
            return null;
        }

        if (old?.Version == log.Version)
        {
            return new LoadedTree(old, false, log.ChangedAt);
        }

        var change = await new Reading(db, site, log.Ids, urls, cancellation).ReadAsync(log.Version);
        await snapshot.CommitAsync(cancellation);
        return log.Ids is null
            ? new LoadedTree(SiteTree.Build(change), true, log.ChangedAt)
            : new LoadedTree(old!.Apply(change), false, log.ChangedAt);
    }

    /// <summary>Reads the rows that are named by collection, or all of them if <paramref name="named"/> is null.</summary>
    private sealed class Reading(
        SiteMapDbContext db,
        string site,
        Dictionary<string, HashSet<string>>? named,
        UrlPolicy urls,
        CancellationToken cancellation
    )
    {
        public async Task<TreeChange> ReadAsync(SiteVersion version)
        {
            var change = new TreeChange(version);
            if (
                named?.ContainsKey("sites") != false
                && await db.Sites.AsNoTracking().FirstOrDefaultAsync(row => row.Name == site, cancellation)
                    is { } settings
            )
            {
                change.Settings = new SiteSettings(settings.ToDocument(), urls);
            }

            await ReadItemsAsync(ItemTable.Nodes, item =>
                change.Entries.Add(new Node((NodeDocument)item.Document, item.CreatedAt, item.UpdatedAt))
            );
            await ReadItemsAsync(ItemTable.Categories, item =>
                change.Entries.Add(new Category((CategoryDocument)item.Document, item.UpdatedAt))
            );
            await ReadRowsAsync<RedirectRow, RedirectDocument>("redirects", row =>
                change.Redirects.Add(row.ToDocument())
            );
            if (named?.ContainsKey("products") != false)
            {
                await ProductReader.ReadAsync(
                    (NpgsqlConnection)db.Database.GetDbConnection(),
                    site,
                    named?["products"].ToArray(),
                    change.Entries,
                    cancellation
                );
            }

            if (named is null || named.ContainsKey("sources") || named.ContainsKey("source_problems"))
            {
                change.Sources = await SourceStates.ReadAsync(db, site, cancellation);
            }

            if (named is not null)
            {
                var keys = Named("nodes")
                    .Concat(Named("categories").Select(ItemKeys.OfCategory))
                    .Concat(Named("products").Select(ItemKeys.OfProduct));
                change.RemovedKeys.AddRange(keys.Except(change.Entries.Select(entry => entry.Key)));
                change.RemovedRedirectIds.AddRange(
                    Named("redirects").Except(change.Redirects.Select(redirect => redirect.Id!))
                );
            }

            return change;
        }

        private HashSet<string> Named(string collection) => named?.GetValueOrDefault(collection) ?? [];

        private async Task ReadItemsAsync(ItemTable items, Action<StoredItem> take)
        {
            if (named?.ContainsKey(items.Name) == false)
            {
                return;
            }

            var session = new SiteSession(db, site, cancellation);
            var condition = named is null ? "" : $"AND {items.Id.Column} = ANY (@ids)";
            var ids = Named(items.Name).ToArray();
            await foreach (var item in ItemReader.StreamAsync(session, items, condition, ("ids", ids)))
            {
                take(item);
            }
        }

        private async Task ReadRowsAsync<TRow, TDocument>(string collection, Action<TRow> take)
            where TRow : OwnedRow<TDocument>
        {
            if (named?.ContainsKey(collection) == false)
            {
                return;
            }

            var rows = db.Set<TRow>().AsNoTracking().Where(row => row.Site == site);
            var ids = Named(collection).ToList();
            await (named is null ? rows : rows.Where(row => ids.Contains(row.Id))).ForEachAsync(take, cancellation);
        }
    }
}
