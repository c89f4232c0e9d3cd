using SiteMapService.Core.Documents;
using SiteMapService.Core.Redirects;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Editing;

/// <summary>The routes of nodes, categories, products and redirects.</summary>
internal sealed class CollectionEndpoints(EditPipeline pipeline, SiteCache cache)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        Map(
            routes,
            Resources.Nodes,
            new Samples(
                Id: "jobs",
                Post: """{"key": "jobs", "parentKey": "about", "title": "Jobs", "url": "~/about/jobs"}""",
                Put: """{"parentKey": "about", "title": "Careers", "url": "~/about/careers"}""",
                Patch: """{"description": "Work with us"}"""
            )
        );
        routes.Route(
            "POST",
            Routes.Site + "/nodes/{key}/move",
            MoveAsync,
            new("moveNode", "Nodes", "Move a node with its branch")
            {
                Examples = { ["key"] = "help" },
                Body = typeof(Move),
                BodyExample = """{"parentKey": "root", "before": "about"}""",
                TakesIfMatch = true,
                Reply = typeof(NodeDocument),
            }
        );
        Map(
            routes,
            Resources.Categories,
            new Samples(
                Id: "oolong",
                Post: """{"id": "oolong", "name": "Oolong", "parentId": "tea"}""",
                Put: """{"name": "Oolong tea", "parentId": "tea"}""",
                Patch: """{"description": "Between green and black"}"""
            )
        );
        Map(
            routes,
            Resources.Products,
            new Samples(
                Id: "100",
                Post: """{"id": "100", "name": "Hojicha", "categoryId": "green"}""",
                Put: """{"name": "Hojicha", "categoryId": "green", "alsoIn": ["gifts"]}""",
                Patch: """{"description": "Roasted"}"""
            )
        );
        Map(
            routes,
            Resources.Redirects,
            new Samples(
                Id: "old-article",
                Post: """{"id": "old-article", "from": "/Article.aspx?ID=400", "toKey": "about"}""",
                Put: """{"from": "/Article.aspx?ID={id}", "toUrl": "https://blog.example/{id}"}""",
                Patch: """{"keepQuery": true}"""
            ),
            WithOldUrlsAsync
        );
    }

    private void Map<T>(
        IEndpointRouteBuilder routes,
        Resource<T> resource,
        Samples samples,
        Func<string, List<T>, Task<List<T>>>? complete = null
    )
        where T : class
    {
        static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];
        var name = resource.Store.Name;
        var noun = resource.Noun;
        var type = Capital(noun);
        var all = $"{Routes.Site}/{name}";
        var one = $"{all}/{{{resource.IdField}}}";
        complete ??= (_, documents) => Task.FromResult(documents);
        RouteDoc Doc(string id, string summary, string? sample = null, string? body = null) =>
            new(id, Capital(name), summary)
            {
                Examples = sample is null ? [] : new() { [resource.IdField] = sample },
                Body = body is null ? null : typeof(T),
                BodyExample = body,
                TakesIfMatch = sample is not null && !id.StartsWith("get", StringComparison.Ordinal),
                Reply = typeof(T),
            };

        routes.Route(
            "GET",
            all,
            ListAsync,
            Doc("list" + Capital(name), $"List the {name}, a page at a time") with
            {
                Options = Paging.Options.All,
                Reply = typeof(Page<T>),
            }
        );
        routes.Route(
            "POST",
            all,
            context => WriteAsync(context, null),
            Doc("create" + type, $"Add a {noun}", body: samples.Post) with
            {
                Statuses = [201],
            }
        );
        routes.Route("GET", one, GetAsync, Doc("get" + type, $"Read a {noun} as it is stored", samples.Id));
        routes.Route(
            "PUT",
            one,
            WriteOneAsync,
            Doc("put" + type, $"Create or replace a {noun}", samples.Id, samples.Put) with
            {
                Statuses = [200, 201],
            }
        );
        routes.Route(
            "PATCH",
            one,
            WriteOneAsync,
            Doc("patch" + type, $"Change some fields of a {noun}; null clears one", samples.Id, samples.Patch)
        );
        routes.Route(
            "DELETE",
            one,
            WriteOneAsync,
            Doc("delete" + type, $"Delete a {noun}", samples.Id) with
            {
                Options = Operation.OptionsOfDelete.All,
                Reply = null,
                Statuses = [204],
            }
        );

        async Task ListAsync(HttpContext context)
        {
            pipeline.Authorize(context);
            var paging = Paging.Options.Parse(context.Request);
            var rows = await pipeline.QueryAsync(context, db =>
                resource.Store.ListAsync(db, context.SiteName(), paging.After, paging.Limit + 1, context.RequestAborted)
            );
            var completed = await complete(context.SiteName(), rows);
            await context.Response.SendJsonAsync(Page<T>.Of(completed, paging.Limit, resource.Store.IdOf));
        }

        async Task GetAsync(HttpContext context)
        {
            pipeline.Authorize(context);
            NoOptions.Require(context.Request);
            var document = await pipeline.QueryAsync(context, db =>
                resource.GetAsync(db, context.SiteName(), context.PathSegment(^1), context.RequestAborted)
            );

            // The tag is that of the stored row, which is what If-Match is compared with.
            if (!EntityTags.IsNotModified(context, EntityTags.Of(ApiJson.ToBytes(document))))
            {
                var completed = await complete(context.SiteName(), [document]);
                await context.Response.SendJsonAsync(completed[0]);
            }
        }

        Task WriteOneAsync(HttpContext context) => WriteAsync(context, context.PathSegment(^1));

        async Task WriteAsync(HttpContext context, string? id)
        {
            var key = pipeline.Authorize(context);
            var operation = await Operation.ReadAsync(context, id);
            var outcome = await pipeline.WriteAsync(
                context,
                key,
                write => resource.ApplyAsync(write, operation),
                details: id is null ? done => done.Path : null
            );
            await outcome.SendAsync(context);
        }
    }

    private async Task MoveAsync(HttpContext context)
    {
        var key = pipeline.Authorize(context);
        var operation = await Operation.ReadAsync(context, context.PathSegment(^2));
        var outcome = await pipeline.WriteAsync(context, key, write => Resources.Nodes.MoveAsync(write, operation));
        await outcome.SendAsync(context);
    }

    /// <summary>An old URL that came from a template is not stored, so the tree works it out.</summary>
    private async Task<List<RedirectDocument>> WithOldUrlsAsync(string site, List<RedirectDocument> redirects)
    {
        if (redirects.TrueForAll(redirect => redirect.From is not null))
        {
            return redirects;
        }

        await cache.CatchUpAsync(site);
        if (await cache.GetAsync(site) is not { Tree: { } tree })
        {
            return redirects;
        }

        return redirects.ConvertAll(redirect => redirect with { From = OldUrls.Describe(tree, redirect) });
    }

    /// <summary>One item of the demo's shop, which the examples add, read, change and delete in turn.</summary>
    private sealed record Samples(string Id, string Post, string Put, string Patch);
}
