using SiteMapService.Core;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Transfer;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.History;

/// <summary>Makes a site as it was just after a version: each item gets what the first later change found.</summary>
public sealed class Restoration(SiteWrite write, long version)
{
    private const string Past = "pg_temp.history_before";

    private readonly Staging _staging = new(write, replace: false);
    private readonly List<ImportWarning> _warnings = [];

    public async Task<ImportResult> RunAsync()
    {
        var back = new WayBack(_staging, $"The site cannot be restored to version {version}");
        await back.PrepareAsync();
        (await KeptVersions.ReadAsync(write)).RequireChangesAfter(version);
        var settings = await new SettingsHistory(write).ReadAsOfAsync(version, (await write.FindSiteAsync())!)
            ?? throw new ProblemException(
                404,
                ProblemCodes.NotFound,
                $"The site did not exist at version {version}. Choose one that /history lists."
            );
        foreach (var (collection, wasUnlinked) in await PastRows.FindCollectionsAsync(write, $"version > {version}"))
        {
            await StageAsync(collection, hasGaps: wasUnlinked || await write.IsLinkedAsync(collection.Name));
        }

        // Pruning takes no lock, and may have begun meanwhile.
        (await KeptVersions.ReadAsync(write)).RequireChangesAfter(version);
        return await back.WriteAsync(settings) with { Warnings = _warnings };
    }

    /// <param name="collection">Some of its items were written since.</param>
    /// <param name="hasGaps">It has been linked since, and nothing was recorded then.</param>
    private async Task StageAsync(Collection collection, bool hasGaps)
    {
        var wanted = "true";
        if (hasGaps)
        {
            // The root never comes from a source.
            wanted = collection == Collection.Nodes ? "item = 'root'" : "false";
            var message = $"The {collection.Name} stay as they are, since they have been linked to a table meanwhile.";
            _warnings.Add(new ImportWarning(WarningCodes.LinkedCollection, 0, message));
        }

        await write.ExecuteAsync(
            $"""
            DROP TABLE IF EXISTS {Past};
            CREATE TEMP TABLE {Past} ON COMMIT DROP AS
                SELECT * FROM ({PastRows.Sql(collection, Side.Before, $"version > {version}")}) past WHERE {wanted}
            """
        );
        await _staging.AddAsync(
            collection,
            $"SELECT created_at, updated_at, item, {collection.ColumnList} FROM {Past} WHERE is_there"
        );
        await _staging.DoomAsync(collection, $"SELECT item FROM {Past} WHERE NOT is_there");
    }
}
