using SiteMapService.Core;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Viewing;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Navigation;

/// <summary>The state of a site in this instance.</summary>
/// <param name="Version">Rises with each transaction that writes to the site.</param>
/// <param name="NodeCount">Nodes, categories and products.</param>
/// <param name="BuiltAt">When the tree was last built from all its rows. Later changes are patched in.</param>
/// <param name="Stale">The database cannot be reached, so the tree may be behind.</param>
/// <param name="Problems">What is stored but does not work.</param>
/// <param name="Sources">The collections that are linked to a table, and so read-only.</param>
internal sealed record StatusReply(
    long Version,
    int NodeCount,
    DateTimeOffset BuiltAt,
    bool Stale,
    IReadOnlyList<SiteProblem>? Problems,
    IReadOnlyList<SourceReply>? Sources
);

/// <summary>A collection whose rows come from a table or view.</summary>
/// <param name="Collection"><c>nodes</c>, <c>categories</c> or <c>products</c>.</param>
/// <param name="Relation">The table or view.</param>
/// <param name="Error">Why it cannot be read. The site keeps its last good rows meanwhile.</param>
/// <param name="ProblemCount">How many problems it has. <c>problems</c> lists the first hundred.</param>
internal sealed record SourceReply(string Collection, string Relation, string? Error, int ProblemCount);

/// <summary>The reads for those who run a site.</summary>
internal sealed class DiagnosisEndpoints(ReadPipeline pipeline, SiteCache cache)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        pipeline.Map(
            routes,
            "explain",
            ReadOptions.Explain,
            ExplainAsync,
            new("explain", ReadPipeline.Group, "Why a URL matches what it does, and why an item is not shown")
            {
                Description =
                    "The viewer is the one of `X-Viewer-Roles` or the token. Without `name` or menu options, every stored menu is judged.",
                HasViewer = true,
                Examples = { ["url"] = "/wholesale" },
                Reply = typeof(Explanation),
            }
        );
        pipeline.Map(
            routes,
            "status",
            ReadOptions.Status,
            StatusAsync,
            new("getStatus", ReadPipeline.Group, "The site's version, size and freshness")
            {
                Needs = KeyRole.Reader,
                Reply = typeof(StatusReply),
            }
        );
    }

    private static Task ExplainAsync(Read read)
    {
        var (request, view) = (read.Request, read.View);
        if (request.Item is null)
        {
            request.RequirePage();
        }

        var menus = request.DescribesMenu
            ? [request.SingleMenu(new Navigator(view, new PageQuery()))]
            : view.Tree.Settings.Menus.Select(menu => ((string?)menu.Key, menu.Value)).ToArray();
        var explanation = new Explainer(view, Viewer.Editor(read.Caller.Key!.Sites), request.Page).Explain(
            menus,
            request.Item
        );
        return read.Context.SendTaggedAsync(ApiJson.ToBytes(explanation), ApiJson.MediaType);
    }

    private Task StatusAsync(Read read)
    {
        var tree = read.View.Tree;
        var problems = MountProblems.Of(read.View).Concat(tree.Sources.SelectMany(source => source.Problems)).ToArray();
        var sources = tree
            .Sources.Select(source => new SourceReply(
                source.Collection,
                source.Relation,
                source.Error,
                source.ProblemCount
            ))
            .ToArray();
        var status = new StatusReply(
            tree.Version.Number,
            tree.Count,
            read.Site.BuiltAt,
            cache.IsCutOff || read.Site.IsBehind,
            problems.Length == 0 ? null : problems,
            sources.Length == 0 ? null : sources
        );
        return read.Context.SendTaggedAsync(ApiJson.ToBytes(status), ApiJson.MediaType);
    }
}
