using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Tree;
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
            listings.Add(
                new(
                    source.Site,
                    JsonSerializer.Deserialize<Dictionary<string, string>>(source.Mapping)!,
                    source.Watched,
                    await SourceStates.ReadAsync(db, source, cancellation)
                )
            );
        }

        return listings;
    }

    /// <summary>Checks the request against the database, and changes nothing.</summary>
    public async Task<SourcePlan> PlanAsync(SourceRequest request, CancellationToken cancellation) =>
        (
            await writer.RunAsync(
                new(request.Site) { MayCreateSite = true, DryRun = true },
                write => SourcePlan.MakeAsync(write, request),
                cancellation
            )
        ).Result;

    /// <summary>Links the source and copies its rows, or with <paramref name="dryRun"/> only counts them.</summary>
    public async Task<List<SyncResult>> AddAsync(SourcePlan plan, bool dryRun, CancellationToken cancellation)
    {
        var request = plan.Request;
        if (dryRun || plan.IsLinked)
        {
            // A refusal must leave the triggers of an earlier link as they are.
            var counted = await CopyAsync(dryRun: true);
            if (dryRun)
            {
                return counted;
            }
        }

        // Triggers first, so that no change is missed, and apart, as creating them holds up the table's writers until the commit.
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

        async Task<List<SyncResult>> CopyAsync(bool dryRun) =>
            (
                await writer.RunAsync(
                    new(request.Site) { MayCreateSite = true, DryRun = dryRun },
                    async write =>
                    {
                        await write.ExecuteAsync(string.Join(";\n", plan.LinkSql));
                        try
                        {
                            var results = await new SourceSync(database, write).RunAsync(everything: true);
                            return
                                results.Find(result => result.Collection == request.Collection)
                                    is { Deleted: > 0 and var deleted }
                                && !request.Replace
                                ? throw new ProblemException(
                                    409,
                                    ProblemCodes.Conflict,
                                    $"The site has {deleted} {request.Collection} that the source lacks or leaves out. Add --replace to delete them, or export them first."
                                )
                                : results;
                        }
                        catch (BrokenSourceException broken)
                        {
                            throw Refusal(broken);
                        }
                    },
                    cancellation
                )
            ).Result;
    }

    /// <summary>Copies what has changed. If a source is broken, that is recorded and nothing is copied.</summary>
    public async Task<List<SyncResult>> SyncAsync(string site, bool everything, CancellationToken cancellation)
    {
        try
        {
            return (
                await writer.RunAsync(
                    new(site),
                    write => new SourceSync(database, write).RunAsync(everything),
                    cancellation
                )
            ).Result;
        }
        catch (BrokenSourceException broken)
        {
            // The signals can go, since every row is compared once the source is mended.
            await writer.RunAsync(
                new(site),
                write =>
                    write.ExecuteAsync(
                        """
                        DELETE FROM sitemap.source_signals WHERE site = @site;
                        UPDATE sitemap.sources SET error = CASE collection WHEN @collection THEN @error END
                        WHERE site = @site AND error IS DISTINCT FROM CASE collection WHEN @collection THEN @error END
                        """,
                        ("collection", broken.Collection),
                        ("error", broken.Message)
                    ),
                cancellation
            );
            throw Refusal(broken);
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
        var where = $"WHERE site = {Relation.Literal(site)} AND collection = {Relation.Literal(collection)}";
        var (drops, isLinked) = (
            await writer.RunAsync(
                new(site) { MayCreateSite = true, DryRun = true },
                async write =>
                    (
                        await new SourceTriggers(site, collection).DropSqlAsync(write),
                        await write.ScalarAsync<bool>($"SELECT true FROM sitemap.sources {where}")
                    ),
                cancellation
            )
        ).Result;
        string[] statements =
            drops.Count == 0 && !isLinked
                ? []
                : [.. drops, $"DELETE FROM sitemap.sources {where}", $"DELETE FROM sitemap.source_signals {where}"];
        await (dryRun ? Task.CompletedTask : ExecuteAsync(site, statements, cancellation));
        return statements;
    }

    private static ProblemException Refusal(BrokenSourceException broken) =>
        new(
            422,
            ProblemCodes.InvalidValue,
            $"The source of the {broken.Collection} cannot be copied: {broken.Message}"
        );

    /// <summary>A write gives up on a busy table at once and tries again, so the table's own users never queue behind it for long.</summary>
    private async Task ExecuteAsync(string site, IReadOnlyList<string> statements, CancellationToken cancellation)
    {
        if (statements.Count > 0)
        {
            await writer.RunAsync(
                new(site) { MayCreateSite = true },
                write => write.ExecuteAsync(string.Join(";\n", statements)),
                cancellation
            );
        }
    }
}
