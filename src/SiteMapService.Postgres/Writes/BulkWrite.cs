using SiteMapService.Core;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Writes;

/// <summary>
/// The one way to write many rows: find how the staged ones differ from the stored ones, and write only that, in an
/// order that the database's checks accept. Imports, linked sources and the history all use it.
/// </summary>
internal sealed class BulkWrite(Staging staging)
{
    private const int FewRows = 100;
    private const int RowsThatShiftStatistics = 1_000;

    private readonly SiteWrite _write = staging.Write;
    private readonly Dictionary<Collection, Differences> _differences = Collection.All.ToDictionary(
        collection => collection,
        collection => new Differences(staging, collection)
    );

    public IEnumerable<Differences> All => _differences.Values;

    /// <summary>The collection whose statement was sent last, and so the one to blame for an error.</summary>
    public Collection Writing { get; private set; } = Nodes;

    public Differences this[Collection collection] => _differences[collection];

    /// <summary>Call it first in a transaction that sorts and joins many rows.</summary>
    public static Task PrepareAsync(SiteSession session) =>
        session.ExecuteAsync("SET LOCAL work_mem = '64MB'; SET LOCAL jit = off");

    /// <summary>
    /// The statistics may not know of this site's rows yet, and a nested loop would then be quadratic. Triggers keep
    /// their plans, so <see cref="FindAsync"/> ends this before the writes.
    /// </summary>
    public static Task AvoidNestedLoopsAsync(SiteSession session, bool avoid) =>
        session.ExecuteAsync($"SET LOCAL enable_nestloop = {!avoid}");

    public async Task FindAsync()
    {
        var isSmall = Collection.All.All(each => staging.Count(each) <= FewRows && !staging.Replaces(each));
        await AvoidNestedLoopsAsync(_write, !isSmall);
        foreach (var found in All)
        {
            await found.FindAsync();
        }

        await _write.ExecuteAsync("SET LOCAL enable_nestloop = DEFAULT");
    }

    /// <summary>Refuses to change a collection whose rows come from a table of the user's.</summary>
    public async Task RequireUnlinkedAsync()
    {
        foreach (var found in All)
        {
            var changed = found.Created + found.Updated + found.Deleted;

            // The root never comes from a source.
            if (found.Collection == Nodes && found.Updated > 0)
            {
                changed -= await _write.ScalarAsync<long>($"SELECT count(*) FROM {Nodes.Changed} WHERE key = 'root'");
            }

            if (changed > 0)
            {
                await _write.RequireUnlinkedAsync(found.Collection.Name);
            }
        }
    }

    /// <summary>Each site that a new or changed mount points to, with the first row that does.</summary>
    public async Task<List<(FileLine FileLine, string Site)>> FindNewMountsAsync()
    {
        if (!staging.Holds(Nodes))
        {
            return [];
        }

        return await _write.QueryAsync(
            $"""
            SELECT DISTINCT ON (mount_site) file, line, mount_site
            FROM (SELECT file, line, mount_site FROM {this[Nodes].NewRows}
                  UNION ALL SELECT file, line, mount_site FROM {Nodes.Changed} WHERE 'mount' = ANY (fields)) mounts
            WHERE mount_site IS NOT NULL ORDER BY mount_site, line
            """,
            row => (staging.FileLineOf(row), row.GetString(2))
        );
    }

    /// <param name="catalogParentKey">The catalogue's new parent; null if it stays.</param>
    /// <param name="emptyCategories">Must take every product out of the categories that are about to go.</param>
    /// <returns>
    /// The write that now holds the rows. In a dry run, that is the one of a <see cref="Rehearsal"/>.
    /// </returns>
    public async Task<SiteWrite> WriteAsync(string? catalogParentKey, Func<SiteWrite, string[], Task> emptyCategories)
    {
        if (!_write.IsRehearsed)
        {
            await WriteAsync(_write, catalogParentKey, emptyCategories);
            return _write;
        }

        var copy = await Rehearsal.StartAsync(staging);
        try
        {
            await WriteAsync(copy, catalogParentKey, emptyCategories);
            return copy;
        }
        catch (Exception error) when (DatabaseErrors.ToProblem(error) is { Status: < 500 } problem)
        {
            var message = problem.Message.Replace(copy.Site, _write.Site, StringComparison.Ordinal);
            throw new ProblemException(problem.Status, problem.Code, message, problem.Faults);
        }
    }

    private async Task WriteAsync(
        SiteWrite write,
        string? catalogParentKey,
        Func<SiteWrite, string[], Task> emptyCategories
    )
    {
        var nodes = this[Nodes];
        var categories = this[Categories];

        // The tree is checked at the end of each statement, and only the whole of this change is known to be sound.
        List<string> steps = [.. nodes.UpdateAndInsertSql, .. categories.UpdateAndInsertSql, .. nodes.DeleteSql];
        if (catalogParentKey is not null)
        {
            steps.Add("UPDATE sitemap.sites SET catalog_parent_key = @top WHERE name = @site");
        }

        Writing = staging.Holds(Nodes) ? Nodes : Categories;
        await write.ExecuteAsOneAsync(steps, ("top", catalogParentKey ?? ""));

        // Each product is checked against its category, by a plan that may date from when there were few.
        if (categories.Created > RowsThatShiftStatistics)
        {
            await write.ExecuteAsync($"ANALYZE (SKIP_LOCKED) {Categories.Stored}");
        }

        await WriteAsync(write, this[Products]);
        if (categories.Deleted > 0)
        {
            Writing = Categories;
            var ids = await write.ScalarAsync<string[]>($"SELECT array_agg(t.id) FROM {categories.DoomedRows}");
            await emptyCategories(write, ids!);
            await write.ExecuteAsync(categories.DeleteSql.Single());
        }

        await WriteAsync(write, this[Redirects]);
    }

    private async Task WriteAsync(SiteWrite write, Differences found)
    {
        foreach (var statement in found.UpdateAndInsertSql.Concat(found.DeleteSql))
        {
            Writing = found.Collection;
            await write.ExecuteAsync(statement);
        }
    }
}
