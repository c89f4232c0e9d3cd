using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>A source as the operator set it, and how it fares.</summary>
public sealed record SourceListing(
    string Site,
    IReadOnlyDictionary<string, string> Columns,
    IReadOnlyList<string> Watched,
    LinkedSource State
);

/// <summary>What the operator can do with sources.</summary>
public sealed class SourceLinks(Database database, SiteWriter writer)
{
    public async Task<List<SourceListing>> ListAsync(string? site, CancellationToken cancellation)
    {
        await using var db = database.NewContext();
        var listings = new List<SourceListing>();
        var sources = db
            .Sources.AsNoTracking()
            .Where(source => site == null || source.Site == site)
            .OrderBy(source => source.Site)
            .ThenBy(source => source.Collection);
        foreach (var source in await sources.ToListAsync(cancellation))
        {
            var columns = JsonSerializer.Deserialize<Dictionary<string, string>>(source.Mapping)!;
            var state = await SourceStates.ReadAsync(db, source, cancellation);
            listings.Add(new SourceListing(source.Site, columns, source.Watched, state));
        }

        return listings;
    }

    /// <summary>Checks the request against the database, and changes nothing.</summary>
    public Task<SourcePlan> PlanAsync(SourceRequest request, CancellationToken cancellation) =>
        RunAsync(request.Site, dryRun: true, write => SourcePlan.MakeAsync(write, request), cancellation);

    /// <summary>Links the source and copies its rows, or with <paramref name="dryRun"/> only counts them.</summary>
    public async Task<List<SyncResult>> AddAsync(SourcePlan plan, bool dryRun, CancellationToken cancellation)
    {
        var request = plan.Request;
        Task<List<SyncResult>> CopyAsync(bool dryRun) =>
            RunAsync(request.Site, dryRun, write => LinkAsync(write, plan), cancellation);
        if (dryRun)
        {
            return await CopyAsync(dryRun: true);
        }

        // A refusal must leave the triggers of an earlier link as they are.
        if (plan.IsLinked)
        {
            await CopyAsync(dryRun: true);
        }

        // Triggers come first, so that no change is missed. They get a transaction of their own, since creating them
        // holds up the table's writers until the commit.
        await ExecuteAsync(request.Site, plan.TriggerSql, cancellation);
        try
        {
            return await CopyAsync(dryRun: false);
        }
        catch when (!plan.IsLinked)
        {
            await RemoveAsync(request.Site, request.Collection, dryRun: false, CancellationToken.None);
            throw;
        }
    }

    /// <summary>Copies what has changed. If a source is broken, that is recorded and nothing is copied.</summary>
    public async Task<List<SyncResult>> SyncAsync(string site, bool everything, CancellationToken cancellation)
    {
        SourceSync? sync = null;
        Task<List<SyncResult>> Run(SiteWrite write)
        {
            sync = new SourceSync(database, write);
            return sync.RunAsync(everything);
        }

        try
        {
            return (await writer.RunAsync(new WriteRequest(site), Run, cancellation)).Result;
        }
        catch (BrokenSourceException broken)
        {
            await RecordAsync(site, broken, cancellation);
            throw Refusal(broken);
        }
        catch (ProblemException) when (sync?.LockedCollection is { } collection)
        {
            var locked = new BrokenSourceException(collection, "Another transaction has kept it locked for seconds.");
            await RecordAsync(site, locked, cancellation);
            throw Refusal(locked);
        }
    }

    /// <summary>The copied rows stay, and can be edited again.</summary>
    /// <returns>The statements that do it; none if there is no trace of such a source.</returns>
    public async Task<IReadOnlyList<string>> RemoveAsync(
        string site,
        string collection,
        bool dryRun,
        CancellationToken cancellation
    )
    {
        var statements = await RunAsync(site, dryRun: true, write => RemoveSqlAsync(write, collection), cancellation);
        if (!dryRun)
        {
            await ExecuteAsync(site, statements, cancellation);
        }

        return statements;
    }

    private static async Task<IReadOnlyList<string>> RemoveSqlAsync(SiteWrite write, string collection)
    {
        var drops = await new SourceTriggers(write.Site, collection).DropSqlAsync(write);
        if (drops.Count == 0 && !await write.IsLinkedAsync(collection))
        {
            return [];
        }

        var where = $"WHERE site = {Relation.Literal(write.Site)} AND collection = {Relation.Literal(collection)}";
        return [.. drops, $"DELETE FROM sitemap.sources {where}", $"DELETE FROM sitemap.source_signals {where}"];
    }

    private static ProblemException Refusal(BrokenSourceException broken) =>
        new(
            422,
            ProblemCodes.InvalidValue,
            $"The source of the {broken.Collection} cannot be copied: {broken.Message}"
        );

    private async Task<List<SyncResult>> LinkAsync(SiteWrite write, SourcePlan plan)
    {
        if (!write.IsRehearsed)
        {
            await write.ExecuteAsync(string.Join(";\n", plan.LinkSql));
        }

        List<SyncResult> results;
        try
        {
            results = await new SourceSync(database, write).RunAsync(everything: true, plan.Source);
        }
        catch (BrokenSourceException broken)
        {
            throw Refusal(broken);
        }

        var request = plan.Request;
        var deleted = results.Single(result => result.Collection == request.Collection).Deleted;
        if (deleted > 0 && !request.Replace)
        {
            throw new ProblemException(
                409,
                ProblemCodes.Conflict,
                $"The site has {deleted} {request.Collection} that the source lacks or leaves out. "
                    + "Add --replace to delete them, or export them first."
            );
        }

        return results;
    }

    /// <summary>The signals can go, since every row is compared once the source is mended.</summary>
    private async Task RecordAsync(string site, BrokenSourceException broken, CancellationToken cancellation)
    {
        const string Sql = """
            DELETE FROM sitemap.source_signals WHERE site = @site;
            UPDATE sitemap.sources SET error = CASE collection WHEN @collection THEN @error END
            WHERE site = @site AND error IS DISTINCT FROM CASE collection WHEN @collection THEN @error END
            """;
        await writer.RunAsync(
            new WriteRequest(site),
            write => write.ExecuteAsync(Sql, ("collection", broken.Collection), ("error", broken.Message)),
            cancellation
        );
    }

    /// <summary>A write gives up on a busy table at once and tries again, so its users never queue for long.</summary>
    private async Task ExecuteAsync(string site, IReadOnlyList<string> statements, CancellationToken cancellation)
    {
        if (statements.Count > 0)
        {
            await RunAsync(
                site,
                dryRun: false,
                write => write.ExecuteAsync(string.Join(";\n", statements)),
                cancellation
            );
        }
    }

    private async Task<T> RunAsync<T>(
        string site,
        bool dryRun,
        Func<SiteWrite, Task<T>> body,
        CancellationToken cancellation
    )
    {
        var request = new WriteRequest(site) { MayCreateSite = true, DryRun = dryRun };
        return (await writer.RunAsync(request, body, cancellation)).Result;
    }
}
