using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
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

    /// <summary>Null if no row was staged.</summary>
    public Differences? Differences { get; set; }

    public long Deleted { get; set; }

    public ImportRow RowOf(ItemDocument document) => reader.RowOf(document);

    /// <summary>Notes the stored rows that the hierarchy lacks, but for those that hold something from elsewhere.</summary>
    /// <param name="hierarchy">The source's rows.</param>
    /// <param name="stored">The parent of each stored row.</param>
    /// <param name="needed">The rows that something from elsewhere hangs below.</param>
    public void Take(SourceHierarchy hierarchy, Dictionary<string, string?> stored, IEnumerable<string> needed)
    {
        Problems.AddRange(hierarchy.Problems);
        Gone.UnionWith(stored.Keys.Where(id => !hierarchy.Sound.ContainsKey(id)));
        foreach (var start in needed)
        {
            for (var id = start; id is not null && Gone.Remove(id); id = stored[id])
            {
                Problems.Add(
                    new SourceProblem(
                        id,
                        SourceProblem.Kept,
                        $"The row {Quote.Value(id)} is gone or left out, but stays as it was, since a node or the catalogue hangs below it. Move that, and run 'sitemap-service sources sync'."
                    )
                );
            }
        }
    }

    /// <summary>Replaces the stored problems of the rows that were looked at. Writing equal ones would raise the site's version.</summary>
    public Task SaveProblemsAsync(SiteWrite write)
    {
        var found = Problems.DistinctBy(problem => (problem.Id, problem.Code)).ToArray();
        return write.ExecuteAsync(
            $"""
            WITH found AS (SELECT DISTINCT ON (1, 2) left(id, {Limits.IdLength}) AS id, code, message FROM unnest(@ids, @codes, @messages) given (id, code, message)),
                 solved AS (
                     DELETE FROM sitemap.source_problems old WHERE site = @site AND collection = @collection {(
                ids is null ? "" : "AND id = ANY (@scope)"
            )}
                     AND NOT EXISTS (SELECT FROM found WHERE (found.id, found.code) = (old.id, old.code)))
            INSERT INTO sitemap.source_problems AS old (site, collection, id, code, message) SELECT @site, @collection, id, code, message FROM found
            ON CONFLICT (site, collection, id, code) DO UPDATE SET message = excluded.message WHERE old.message <> excluded.message
            """,
            ("collection", Collection.Name),
            ("scope", ids ?? []),
            ("ids", Array.ConvertAll(found, problem => problem.Id)),
            ("codes", Array.ConvertAll(found, problem => problem.Code)),
            ("messages", Array.ConvertAll(found, problem => problem.Message))
        );
    }
}
