using SiteMapService.Core;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Sources;

/// <summary>What one sync found in one source.</summary>
/// <param name="reader">Reads the source.</param>
/// <param name="ids">The only rows that were looked at; null for all.</param>
internal sealed class SourceChange(SourceReader reader, string[]? ids)
{
    public SourceReader Reader => reader;

    public Collection Collection => reader.Collection;

    public string[]? Ids => ids;

    /// <summary>Rows that must not be stored. Some may never have been.</summary>
    public HashSet<string> Gone { get; } = [];

    public List<SourceProblem> Problems { get; } = [];

    /// <summary>Lets a row stay that is gone from the source, and all above it.</summary>
    /// <param name="id">Something that stays hangs below this row.</param>
    /// <param name="storedParents">The parent of each stored row.</param>
    public void Keep(string? id, Dictionary<string, string?> storedParents)
    {
        while (id is not null && Gone.Remove(id))
        {
            Problems.Add(SourceProblem.Kept(id));
            id = storedParents[id];
        }
    }

    /// <summary>
    /// Replaces the problems of the rows that were looked at. Writing equal ones would raise the version.
    /// </summary>
    public Task SaveProblemsAsync(SiteWrite write)
    {
        var found = Problems.DistinctBy(problem => (problem.Id, problem.Code)).ToArray();
        var wasLookedAt = ids is null ? "true" : "id = ANY (@scope)";
        return write.ExecuteAsync(
            $"""
            WITH found AS (
                SELECT DISTINCT ON (1, 2) left(id, {Limits.IdLength}) AS id, code, message
                FROM unnest(@ids, @codes, @messages) given (id, code, message)),
            solved AS (
                DELETE FROM sitemap.source_problems old
                WHERE site = @site AND collection = @collection AND {wasLookedAt}
                  AND NOT EXISTS (SELECT FROM found WHERE (found.id, found.code) = (old.id, old.code)))
            INSERT INTO sitemap.source_problems AS old (site, collection, id, code, message)
            SELECT @site, @collection, id, code, message FROM found
            ON CONFLICT (site, collection, id, code)
            DO UPDATE SET message = excluded.message WHERE old.message <> excluded.message
            """,
            ("collection", Collection.Name),
            ("scope", ids ?? []),
            ("ids", Array.ConvertAll(found, problem => problem.Id)),
            ("codes", Array.ConvertAll(found, problem => problem.Code)),
            ("messages", Array.ConvertAll(found, problem => problem.Message))
        );
    }
}
