using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Writes the differences, under the rules that hold for every write.</summary>
internal sealed class Merge(Staging staging, IReadOnlyList<Differences> differences, ImportReport report)
{
    private readonly SiteWrite _write = staging.Write;

    /// <param name="newCatalogParentKey">Null if it stays.</param>
    public async Task RunAsync(string? newCatalogParentKey)
    {
        await RequireAllowedAsync();

        // The tree is checked at the end of each statement, and only the whole of this change is known to be sound.
        var (nodes, categories) = (Of(Nodes), Of(Categories));
        string[] steps =
        [
            .. InsertAndUpdate(nodes),
            .. InsertAndUpdate(categories),
            .. nodes?.Deleted > 0 ? [nodes.DeleteSql] : Array.Empty<string>(),
            .. newCatalogParentKey is null
                ? Array.Empty<string>()
                : ["UPDATE sitemap.sites SET catalog_parent_key = @top WHERE name = @site"],
        ];
        await _write.ExecuteAsOneAsync(steps, ("top", newCatalogParentKey ?? ""));

        await (categories?.RefreshStatisticsAsync() ?? Task.CompletedTask);

        var products = Of(Products);
        foreach (var step in InsertAndUpdate(products).Concat(products?.Deleted > 0 ? [products.DeleteSql] : []))
        {
            await _write.ExecuteAsync(step);
        }

        if (categories?.Deleted > 0)
        {
            await DeleteCategoriesAsync(categories);
        }

        foreach (var step in InsertAndUpdate(Of(Redirects)))
        {
            await _write.ExecuteAsync(step);
        }

        if (nodes is not null && staging.Stated.Has(Fields.ToKey))
        {
            await WarnOfDanglingLinksAsync();
        }
    }

    /// <summary>No refusal, since a link outlives its target, and an export must import whole.</summary>
    private async Task WarnOfDanglingLinksAsync()
    {
        var links = await _write.QueryAsync(
            $"SELECT file, line, to_key FROM {Nodes.Staged} WHERE to_key IS NOT NULL ORDER BY number",
            row => (FileLine: staging.FileLineOf(row), Target: row.GetString(2))
        );
        var faults = await LinkTargets.FindFaultsAsync(_write, [.. links.Select(link => link.Target)]);
        foreach (var (place, target) in links.Where(link => faults.ContainsKey(link.Target)))
        {
            report.Warn(WarningCodes.DanglingLink, place, $"The link is stored, but not shown: {faults[target]}");
        }
    }

    private static IEnumerable<string> InsertAndUpdate(Differences? found) => found?.UpdateAndInsertSql ?? [];

    private Differences? Of(Collection collection) =>
        differences.FirstOrDefault(found => found.Collection == collection);

    private async Task RequireAllowedAsync()
    {
        foreach (var found in differences)
        {
            // The root never comes from a source.
            var updated =
                found.Collection == Nodes
                    ? await _write.ScalarAsync<long>($"SELECT count(*) FROM {Nodes.Changed} WHERE key <> 'root'")
                    : found.Updated;
            if (found.Created + updated + found.Deleted > 0)
            {
                await _write.RequireUnlinkedAsync(found.Collection.Name);
            }
        }

        var mounts = Of(Nodes) is not { } nodes
            ? []
            : await staging.Write.QueryAsync(
                $"""
                SELECT DISTINCT ON (mount_site) file, line, mount_site, EXISTS (SELECT FROM sitemap.sites WHERE name = mount_site COLLATE "C")
                FROM (SELECT file, line, mount_site FROM {nodes.NewRows} UNION ALL SELECT file, line, mount_site FROM {Nodes.Changed} WHERE 'mount' = ANY (fields)) mounts
                WHERE mount_site IS NOT NULL ORDER BY mount_site, line
                """,
                row => (FileLine: staging.FileLineOf(row), Site: row.GetString(2), Exists: row.GetBoolean(3))
            );
        foreach (var (place, site, exists) in mounts)
        {
            try
            {
                await _write.RequireMountableAsync(site);
            }
            catch (ProblemException refusal)
            {
                throw new ProblemException(refusal.Status, refusal.Code, $"{place}: {refusal.Message}", refusal.Faults);
            }

            // No refusal, so that the exports of several sites can be restored in any order.
            if (!exists)
            {
                report.Warn(
                    WarningCodes.MissingSite,
                    place,
                    $"The mounted site {Quote.Value(site)} does not exist. The mount shows once it does."
                );
            }
        }
    }

    private async Task DeleteCategoriesAsync(Differences categories)
    {
        var ids = await _write.ScalarAsync<string[]>($"SELECT array_agg(t.id) FROM {categories.DoomedRows}") ?? [];
        var products = await _write.ScalarAsync<long>(
            $"SELECT count(*) FROM {Products.Stored} WHERE {Branches.InCategories}",
            ("ids", ids)
        );
        if (products > 0)
        {
            await _write.RequireUnlinkedAsync(Products.Name);
            await Branches.ReleaseProductsAsync(_write, ids);
            report.Warn(
                WarningCodes.ProductsReleased,
                new FileLine(null, 1),
                $"{products} products are in categories that the file lacks. They stay, and lose those categories."
            );
        }

        await _write.ExecuteAsync(categories.DeleteSql);
    }
}
