using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Sources;

/// <summary>Reads how the sources of a site fare.</summary>
internal static class SourceStates
{
    private const int MostListed = 100;

    public static async Task<List<LinkedSource>> ReadAsync(
        SiteMapDbContext db,
        string site,
        CancellationToken cancellation
    )
    {
        var states = new List<LinkedSource>();
        foreach (
            var source in await db
                .Sources.AsNoTracking()
                .Where(source => source.Site == site)
                .OrderBy(source => source.Collection)
                .ToListAsync(cancellation)
        )
        {
            states.Add(await ReadAsync(db, source, cancellation));
        }

        return states;
    }

    public static async Task<LinkedSource> ReadAsync(
        SiteMapDbContext db,
        SourceRow source,
        CancellationToken cancellation
    )
    {
        var prefix = Collection.Named(source.Collection).KeyPrefix;
        var rows = db
            .SourceProblems.AsNoTracking()
            .Where(problem => problem.Site == source.Site && problem.Collection == source.Collection);

        // Orphans last, as they are often only the effect of another problem.
        var first = await rows.OrderBy(problem => problem.Code == SourceProblem.Orphan)
            .ThenBy(problem => problem.Id)
            .Take(MostListed)
            .ToListAsync(cancellation);
        SiteProblem[] broken = source.Error is null
            ? []
            :
            [
                new(
                    SourceProblem.Broken,
                    null,
                    $"{source.Relation} cannot be copied, so the site keeps its last good rows until it is mended: {source.Error}"
                ),
            ];
        return new LinkedSource(
            source.Collection,
            source.Relation,
            source.Error,
            broken.Length + (first.Count < MostListed ? first.Count : await rows.CountAsync(cancellation)),
            [
                .. broken,
                .. first.Select(problem => new SiteProblem(
                    problem.Code,
                    problem.Id == "" ? null : prefix + problem.Id,
                    $"{source.Relation}: {problem.Message}"
                )),
            ]
        );
    }
}
