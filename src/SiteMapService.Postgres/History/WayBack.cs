using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Transfer;
using SiteMapService.Postgres.Writes;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.History;

/// <summary>Writes what a revert or a restore has staged, under the rules that hold for every write.</summary>
/// <param name="staging">The rows as they are to be.</param>
/// <param name="refusal">The start of a sentence that says it cannot be done.</param>
internal sealed class WayBack(Staging staging, string refusal)
{
    public const int MostNamed = 20;

    private readonly SiteWrite _write = staging.Write;

    /// <summary>Call it before the history is read. The planner cannot know how many rows one step holds.</summary>
    public async Task PrepareAsync()
    {
        await BulkWrite.PrepareAsync(_write);
        await BulkWrite.AvoidNestedLoopsAsync(_write, avoid: true);
    }

    public ProblemException Conflict(string cause, List<string> names, string remedy)
    {
        var more = names.Count > MostNamed ? " and more" : "";
        var listed = string.Join(", ", names.Take(MostNamed));
        return new ProblemException(409, ProblemCodes.Conflict, $"{refusal}: {cause} {listed}{more}. {remedy}");
    }

    public async Task<ImportResult> WriteAsync(SiteDocument settings)
    {
        var now = (await _write.FindSiteAsync())!;
        var oldTop = now.Catalog!.ParentKey!;
        var newTop = settings.Catalog?.ParentKey ?? ItemKeys.Root;
        await RequireCategoriesAsync();
        if (settings.Title != now.Title)
        {
            await PinRootAsync();
        }

        // The catalogue's parent may be a node that is yet to be written, so that one setting goes with the nodes.
        if (!SettingsHistory.AreEqual(settings.WithCatalogBelow(oldTop), now))
        {
            await _write.SaveSiteAsync(settings.WithCatalogBelow(oldTop));
        }

        var bulk = new BulkWrite(staging);
        await bulk.FindAsync();
        await bulk.RequireUnlinkedAsync();
        var result = await ImportResult.OfAsync(_write, bulk, _write.Request.DryRun);
        foreach (var (_, site) in await bulk.FindNewMountsAsync())
        {
            await _write.RequireMountableAsync(site);
        }

        try
        {
            // No product is left in a category that goes, or the check of the categories would have refused.
            await bulk.WriteAsync(newTop == oldTop ? null : newTop, (_, _) => Task.CompletedTask);
        }
        catch (Exception error) when (DatabaseErrors.ToProblem(error) is { Status: 400 or 409 } problem)
        {
            throw new ProblemException(409, ProblemCodes.Conflict, $"{refusal}: {problem.Message}");
        }

        return result with
        {
            SettingsChanged = !SettingsHistory.AreEqual(settings, now),
        };
    }

    /// <summary>The root's title follows the site's where the two are equal, unless the root is written too.</summary>
    private Task PinRootAsync()
    {
        var isStaged = staging.Holds(Nodes) ? $"EXISTS (SELECT FROM {Nodes.Staged} WHERE key = 'root')" : "false";
        return staging.AddAsync(
            Nodes,
            $"""
            SELECT created_at, updated_at, key, {Nodes.ColumnList} FROM {Nodes.Stored}
            WHERE site = @site AND key = 'root' AND NOT {isStaged}
            """
        );
    }

    /// <summary>The database would refuse a missing category too, but without naming the rows.</summary>
    private async Task RequireCategoriesAsync()
    {
        var orphans = new List<string>();
        foreach (var collection in new[] { Categories, Products })
        {
            if (staging.Holds(collection))
            {
                orphans.AddRange(await FindOrphansAsync(collection, $"SELECT * FROM {collection.Staged}"));
            }

            if (staging.Deletes(Categories))
            {
                orphans.AddRange(await FindOrphansAsync(collection, UntouchedSql(collection)));
            }
        }

        if (orphans.Count > 0)
        {
            throw Conflict("that would leave", orphans, "Move them, or bring their categories back first.");
        }
    }

    private string UntouchedSql(Collection collection)
    {
        var untouched =
            $"SELECT * FROM {collection.Stored} t WHERE site = @site AND NOT {staging.Dooms(collection, "t")}";
        return staging.Holds(collection)
            ? $"{untouched} AND NOT EXISTS (SELECT FROM {collection.Staged} s WHERE s.id = t.id)"
            : untouched;
    }

    private Task<List<string>> FindOrphansAsync(Collection collection, string rows)
    {
        var places = $"SELECT id, {collection.Parent} AS place FROM ({rows}) own";
        if (collection == Products)
        {
            places +=
                $" UNION ALL SELECT id, unnest(also_in) COLLATE \"C\" FROM ({rows}) further WHERE also_in <> '{{}}'";
        }

        return _write.QueryAsync(
            $"""
            SELECT id, place FROM ({places}) places
            WHERE place IS NOT NULL AND {staging.Lacks(Categories, "places.place")} ORDER BY id LIMIT {MostNamed + 1}
            """,
            row =>
                $"{Quote.Value(collection.KeyPrefix + row.GetString(0))} without "
                + Quote.Value(ItemKeys.OfCategory(row.GetString(1)))
        );
    }
}
