using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Writes a file's differences, under the rules that hold for every write.</summary>
internal sealed class Merge(Staging staging, BulkWrite bulk, ImportReport report)
{
    private readonly SiteWrite _write = staging.Write;

    /// <param name="newCatalogParentKey">Null if it stays.</param>
    public async Task RunAsync(string? newCatalogParentKey)
    {
        await bulk.RequireUnlinkedAsync();
        foreach (var (place, site) in await bulk.FindNewMountsAsync())
        {
            await CheckMountAsync(place, site);
        }

        var written = await bulk.WriteAsync(newCatalogParentKey, ReleaseProductsAsync);
        if (staging.Holds(Nodes) && staging.Stated.Has(Fields.ToKey))
        {
            await WarnOfDanglingLinksAsync(written);
        }
    }

    private async Task CheckMountAsync(FileLine place, string site)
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
        if (!await _write.ScalarAsync<bool>("SELECT true FROM sitemap.sites WHERE name = @other", ("other", site)))
        {
            report.Warn(
                WarningCodes.MissingSite,
                place,
                $"The mounted site {Quote.Value(site)} does not exist. The mount shows once it does."
            );
        }
    }

    private async Task ReleaseProductsAsync(SiteWrite write, string[] categoryIds)
    {
        var products = await Branches.CountProductsAsync(write, categoryIds);
        if (products == 0)
        {
            return;
        }

        await _write.RequireUnlinkedAsync(Products.Name);
        await Branches.ReleaseProductsAsync(write, categoryIds);
        report.Warn(
            WarningCodes.ProductsReleased,
            new FileLine(null, 1),
            $"{products} products are in categories that the file lacks. They stay, and lose those categories."
        );
    }

    /// <summary>No refusal, since a link outlives its target, and an export must import whole.</summary>
    private async Task WarnOfDanglingLinksAsync(SiteWrite written)
    {
        var links = await _write.QueryAsync(
            $"SELECT file, line, to_key FROM {Nodes.Staged} WHERE to_key IS NOT NULL ORDER BY number",
            row => (FileLine: staging.FileLineOf(row), Target: row.GetString(2))
        );
        if (links.Count == 0)
        {
            return;
        }

        var faults = await LinkTargets.FindFaultsAsync(written, [.. links.Select(link => link.Target)]);
        foreach (var (place, target) in links.Where(link => faults.ContainsKey(link.Target)))
        {
            report.Warn(WarningCodes.DanglingLink, place, $"The link is stored, but not shown: {faults[target]}");
        }
    }
}
