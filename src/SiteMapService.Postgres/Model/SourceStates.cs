using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Tree;

namespace SiteMapService.Postgres.Model;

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
        var sources = db
            .Sources.AsNoTracking()
            .Where(source => source.Site == site)
            .OrderBy(source => source.Collection);
        var states = new List<LinkedSource>();
        foreach (var source in await sources.ToListAsync(cancellation))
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
        var rows = db
            .SourceProblems.AsNoTracking()
            .Where(problem => problem.Site == source.Site && problem.Collection == source.Collection);

        // Orphans last, as they are often only the effect of another problem.
        var first = await rows.OrderBy(problem => problem.Code == SourceProblemCodes.Orphan)
            .ThenBy(problem => problem.Id)
            .Take(MostListed)
            .ToListAsync(cancellation);
        var count = first.Count < MostListed ? first.Count : await rows.CountAsync(cancellation);
        var problems = first.ConvertAll(row => ToProblem(source, row));
        if (source.Error is not null)
        {
            var message =
                $"{source.Relation} cannot be copied, so the site keeps its last good rows until it is mended: "
                + source.Error;
            problems.Insert(0, new SiteProblem(SourceProblemCodes.Broken, null, message));
            count++;
        }

        return new LinkedSource(source.Collection, source.Relation, source.Error, count, problems);
    }

    private static SiteProblem ToProblem(SourceRow source, SourceProblemRow row)
    {
        var key = row.Id == "" ? null : Collection.Named(source.Collection).KeyPrefix + row.Id;
        return new SiteProblem(row.Code, key, $"{source.Relation}: {row.Message}");
    }
}
