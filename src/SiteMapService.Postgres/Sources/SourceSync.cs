using System.Data;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Sources;

/// <summary>What a sync wrote to one collection.</summary>
public sealed record SyncResult(string Collection, long Created, long Updated, long Deleted);

/// <summary>A source cannot be copied as it stands, and waiting will not help.</summary>
internal sealed class BrokenSourceException(string collection, Exception cause)
    : Exception((DatabaseErrors.Find(cause) as PostgresException)?.MessageText ?? cause.Message, cause)
{
    public string Collection => collection;
}

/// <summary>
/// Copies what differs from all sources of a site, as of one moment. They are read on a second connection, whose
/// transaction ends before the writing begins: a TRUNCATE or ALTER TABLE waits for our reading at most, as for anyone's.
/// </summary>
internal sealed class SourceSync(Database database, SiteWrite write)
{
    private const int FewRows = 100;

    private readonly Staging _staging = new(write, replace: false);
    private readonly List<SourceChange> _changes = [];
    private string _blamed = "";

    /// <param name="everything">Compare every row, not only what was signalled.</param>
    /// <exception cref="BrokenSourceException">The transaction must be rolled back.</exception>
    public async Task<List<SyncResult>> RunAsync(bool everything)
    {
        try
        {
            await write.ExecuteAsync("SET LOCAL work_mem = '64MB'; SET LOCAL jit = off");
            var sources = await write
                .Db.Sources.AsNoTracking()
                .Where(source => source.Site == write.Site)
                .ToListAsync(write.Cancellation);
            var signals = await ReadAsync(sources, everything || sources.Any(source => source.Error is not null));
            await WriteAsync();
            await write.ExecuteAsync(
                "DELETE FROM sitemap.source_signals WHERE id = ANY (@ids); UPDATE sitemap.sources SET error = NULL WHERE site = @site AND error IS NOT NULL",
                ("ids", signals)
            );
            return
            [
                .. _changes.Select(change => new SyncResult(
                    change.Collection.Name,
                    change.Differences?.Created ?? 0,
                    change.Differences?.Updated ?? 0,
                    change.Deleted
                )),
            ];
        }
        catch (Exception error)
            when (error is ProblemException or PostgresException
                && !DatabaseErrors.IsUnavailable(error)
                && !DatabaseErrors.IsLockConflict(error)
            )
        {
            throw new BrokenSourceException(_blamed, error);
        }
    }

    private SourceChange? Of(Collection collection) => _changes.Find(change => change.Collection == collection);

    /// <summary>Also notes that an error from here on is this source's.</summary>
    private SourceChange? TurnTo(Collection collection)
    {
        _blamed = Of(collection)?.Collection.Name ?? _blamed;
        return Of(collection);
    }

    /// <returns>The signals that the reading has answered.</returns>
    private async Task<long[]> ReadAsync(List<SourceRow> sources, bool everything)
    {
        var readers = new List<SourceReader>();
        await using var reading = database.NewContext();
        await using var snapshot = await reading.Database.BeginTransactionAsync(
            IsolationLevel.RepeatableRead,
            write.Cancellation
        );
        var connection = (NpgsqlConnection)reading.Database.GetDbConnection();
        await ExecuteAsync(
            "SET TRANSACTION READ ONLY; SET LOCAL lock_timeout = 200; SET LOCAL work_mem = '64MB'; SET LOCAL jit = off"
        );
        foreach (var source in sources)
        {
            _blamed = source.Collection;
            readers.Add(new SourceReader(source, await Relation.FindAsync(write, source.Relation), write.Urls));

            // Before the snapshot, to which a table that is truncated and refilled later would look empty.
            await (
                readers[^1].Relation is { IsTable: true } or { Kind: 'v' }
                    ? ExecuteAsync($"LOCK {readers[^1].Relation.Name} IN ACCESS SHARE MODE")
                    : Task.CompletedTask
            );
        }

        var signals = await reading
            .SourceSignals.AsNoTracking()
            .Where(signal => signal.Site == write.Site)
            .ToListAsync(write.Cancellation);
        foreach (var reader in readers)
        {
            // Nodes may hang below categories, so a change of those concerns both.
            var own = signals
                .Where(signal =>
                    signal.Collection == reader.Collection.Name
                    || (reader.Collection == Nodes && signal.Collection == Categories.Name)
                )
                .ToList();
            var isWhole = everything || reader.Collection != Products || own.Any(signal => signal.Ids is null);
            if (everything || own.Count > 0)
            {
                _changes.Add(
                    new SourceChange(reader, isWhole ? null : [.. own.SelectMany(signal => signal.Ids!).Distinct()])
                );
            }
        }

        if (_changes.Count > 0)
        {
            await StageAsync(connection, nodesAreLinked: readers.Any(reader => reader.Collection == Nodes));
        }

        await snapshot.CommitAsync(write.Cancellation);
        return [.. signals.Select(signal => signal.Id)];

        async Task ExecuteAsync(string sql)
        {
            await using var command = new NpgsqlCommand(sql, connection);
            await command.ExecuteNonQueryAsync(write.Cancellation);
        }
    }

    private async Task StageAsync(NpgsqlConnection connection, bool nodesAreLinked)
    {
        async Task<Dictionary<string, string?>> ParentsAsync(Collection collection, string condition = "") =>
            new(
                await write.QueryAsync(
                    $"SELECT {collection.Id}, {collection.Parent} FROM {collection.Stored} WHERE site = @site {condition}",
                    row => KeyValuePair.Create(row.GetString(0), row[1] as string)
                )
            );

        var storedCategories = await ParentsAsync(Categories);
        var storedNodes =
            Of(Nodes) is null && Of(Categories) is null ? [] : await ParentsAsync(Nodes, "AND key <> 'root'");
        var catalogParent = await write.ScalarAsync<string>(
            "SELECT catalog_parent_key FROM sitemap.sites WHERE name = @site"
        );
        await _staging.LoadAsync(Rows);

        IEnumerable<ImportRow> Rows()
        {
            var (categoryIds, rows) = (storedCategories.Keys.ToHashSet(), new List<ImportRow>());
            if (TurnTo(Categories) is { } categories)
            {
                var hierarchy = new SourceHierarchy([.. categories.Reader.ReadAll(connection)], _ => false);
                categories.Take(
                    hierarchy,
                    storedCategories,
                    nodesAreLinked ? [] : storedNodes.Values.Select(ItemKeys.CategoryId).OfType<string>()
                );
                categoryIds.ExceptWith(categories.Gone);
                categoryIds.UnionWith(hierarchy.Sound.Keys);
                rows.AddRange(hierarchy.Sound.Values.Select(categories.RowOf));
            }

            if (TurnTo(Nodes) is { } nodes)
            {
                var hierarchy = new SourceHierarchy([.. nodes.Reader.ReadAll(connection)], key =>
                    key == ItemKeys.Root || (ItemKeys.CategoryId(key) is { } id && categoryIds.Contains(id))
                );
                nodes.Take(hierarchy, storedNodes, [catalogParent!]);
                rows.AddRange(hierarchy.Sound.Values.Select(nodes.RowOf));
            }

            return TurnTo(Products) is { } products
                ? rows.Concat(ProductRows(products, connection, categoryIds))
                : rows;
        }
    }

    private static IEnumerable<ImportRow> ProductRows(
        SourceChange products,
        NpgsqlConnection connection,
        HashSet<string> categoryIds
    )
    {
        foreach (var (id, document, problem) in products.Reader.ReadDiffering(connection, products.Ids))
        {
            var product = document as ProductDocument;
            product =
                SourceHierarchy.MeansNone(product?.CategoryId) && !categoryIds.Contains(product!.CategoryId!)
                    ? product with
                    {
                        CategoryId = null,
                    }
                    : product;
            var missing = product is null
                ? null
                : (product.AlsoIn ?? [])
                    .Prepend(product.CategoryId)
                    .FirstOrDefault(category => category is not null && !categoryIds.Contains(category));
            if (product is not null && missing is null)
            {
                yield return products.RowOf(product);
                continue;
            }

            products.Gone.Add(id);
            if ((missing is null ? problem : SourceProblem.NoParent(id, ItemKeys.OfCategory(missing))) is { } found)
            {
                products.Problems.Add(found);
            }
        }
    }

    private async Task WriteAsync()
    {
        // As in an import: statistics that do not know these rows must not lead to a quadratic plan.
        await write.ExecuteAsync(
            $"SET LOCAL enable_nestloop = {_staging.Collections.All(collection => _staging.Count(collection) <= FewRows)}"
        );
        foreach (var change in _changes.Where(change => _staging.Holds(change.Collection)))
        {
            await write.ExecuteAsync($"ANALYZE {change.Collection.Staged} ({change.Collection.Id})");
            await (change.Differences = new Differences(_staging, change.Collection)).FindAsync();
        }

        await write.ExecuteAsync("SET LOCAL enable_nestloop = DEFAULT");
        var (categories, nodes) = (TurnTo(Categories), TurnTo(Nodes));
        await write.ExecuteAsOneAsync([
            .. categories?.Differences?.UpdateAndInsertSql ?? [],
            .. nodes?.Differences?.UpdateAndInsertSql ?? [],
        ]);
        await (categories?.Differences?.RefreshStatisticsAsync() ?? Task.CompletedTask);
        await DeleteAsync(nodes);
        foreach (var statement in TurnTo(Products)?.Differences?.UpdateAndInsertSql ?? [])
        {
            await write.ExecuteAsync(statement);
        }

        await DeleteAsync(Of(Products));
        if (TurnTo(Categories) is { Gone.Count: > 0 })
        {
            await EmptyAsync([.. categories!.Gone]);
            await DeleteAsync(categories);
        }

        foreach (var change in _changes)
        {
            change.Problems.AddRange(
                change.Ids is null ? await SourceTriggers.FindUnwatchedAsync(write, change.Collection.Name) : []
            );
            await change.SaveProblemsAsync(write);
        }
    }

    private async Task DeleteAsync(SourceChange? change)
    {
        if (change is { Gone.Count: > 0, Collection: var collection })
        {
            change.Deleted += await write.ExecuteAsync(
                $"DELETE FROM {collection.Stored} WHERE site = @site AND {collection.Id} = ANY (@ids)",
                ("ids", change.Gone.ToArray())
            );
        }
    }

    /// <summary>Linked products that still name these categories are orphans now. Others lose them, as when a category is deleted by the API.</summary>
    private async Task EmptyAsync(string[] categoryIds)
    {
        if (
            await write
                .Db.Sources.AsNoTracking()
                .FirstOrDefaultAsync(
                    source => source.Site == write.Site && source.Collection == Products.Name,
                    write.Cancellation
                )
            is not { } source
        )
        {
            await Branches.ReleaseProductsAsync(write, categoryIds);
            return;
        }

        var orphans = await write.QueryAsync(
            $"""
            DELETE FROM sitemap.products WHERE {Branches.InCategories}
            RETURNING id, (SELECT place FROM unnest((category_id COLLATE "default") || also_in) place WHERE place = ANY (@ids) LIMIT 1)
            """,
            row => SourceProblem.NoParent(row.GetString(0), ItemKeys.OfCategory(row.GetString(1))),
            ("ids", categoryIds)
        );
        if (Of(Products) is null)
        {
            _changes.Add(
                new SourceChange(
                    new SourceReader(source, await Relation.FindAsync(write, source.Relation), write.Urls),
                    []
                )
            );
        }

        Of(Products)!.Problems.AddRange(orphans);
        Of(Products)!.Deleted += orphans.Count;
    }
}
