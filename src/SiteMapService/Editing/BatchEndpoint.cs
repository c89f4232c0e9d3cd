using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Editing;

/// <summary>Writes that are applied in order, all or none.</summary>
/// <param name="Operations">At most 10,000.</param>
internal sealed record Batch(IReadOnlyList<BatchOperation>? Operations);

/// <summary>One write of a batch.</summary>
/// <param name="Method">`POST`, `PUT`, `PATCH` or `DELETE`.</param>
/// <param name="Path">Below the site, such as `/nodes/faq` or `/categories/7?cascade=true`. `/` is the site's settings.</param>
/// <param name="Body">What the route takes.</param>
/// <param name="IfMatch">The item's ETag, if it must not have changed.</param>
internal sealed record BatchOperation(string? Method, string? Path, JsonElement? Body, string? IfMatch);

/// <summary>What a batch gave.</summary>
/// <param name="Items">One for each operation.</param>
internal sealed record BatchReply(IReadOnlyList<BatchResult> Items);

/// <summary>What one write gave.</summary>
/// <param name="Status">200, 201 or 204.</param>
/// <param name="Path">The item, with its id if one was made.</param>
/// <param name="Etag">The item's ETag after this write.</param>
internal sealed record BatchResult(int Status, string Path, string? Etag);

internal sealed class BatchEndpoint(EditPipeline pipeline)
{
    private const int MostLoggedPaths = 20;

    public void Map(IEndpointRouteBuilder routes) =>
        routes.Route(
            "POST",
            Routes.Site + "/batch",
            RunAsync,
            new("batch", "Batch", "Apply several writes, all or none")
            {
                Body = typeof(Batch),
                BodyExample = """
                {"operations": [
                  {"method": "PUT", "path": "/categories/sale", "body": {"name": "Sale"}},
                  {"method": "PATCH", "path": "/products/3", "body": {"alsoIn": ["sale"]}}]}
                """,
                Reply = typeof(BatchReply),
            }
        );

    private static async Task<BatchReply> ApplyAsync(SiteWrite write, IReadOnlyList<BatchOperation> operations)
    {
        var results = new List<BatchResult>(operations.Count);
        foreach (var (index, operation) in operations.Index())
        {
            try
            {
                var outcome = await ApplyAsync(write, operation);
                results.Add(new BatchResult(outcome.Status, outcome.Path == "" ? "/" : outcome.Path, outcome.Tag));
            }
            catch (Exception error) when (DatabaseErrors.ToProblem(error) is { Status: < 500 } problem)
            {
                throw new ProblemException(
                    problem.Status,
                    problem.Code,
                    $"operations[{index}] ({Quote.Value($"{operation.Method} {operation.Path}")}) was refused, so nothing was changed. {problem.Message}",
                    [
                        .. problem.Faults.Select(fault =>
                            fault with
                            {
                                Field = $"operations[{index}].body.{fault.Field}",
                            }
                        ),
                    ]
                );
            }
        }

        return new BatchReply(results);
    }

    private static Task<Outcome> ApplyAsync(SiteWrite write, BatchOperation given)
    {
        var target = (
            given.Path ?? throw ProblemException.InvalidOption("path is missing. Give one such as /nodes/faq.")
        ).Split('?', 2);
        var segments = Array.ConvertAll(
            target[0].Split('/', StringSplitOptions.RemoveEmptyEntries),
            Uri.UnescapeDataString
        );
        segments = segments is ["api", "v1", "sites", var site, .. var below] && site == write.Site ? below : segments;
        var operation = new Operation(
            given.Method?.ToUpperInvariant() ?? "",
            segments.ElementAtOrDefault(1),
            given.Body ?? default,
            target.ElementAtOrDefault(1)
        )
        {
            IfMatch = given.IfMatch,
        };
        var isOnCollection = (operation.Method, segments.Length) is ("POST", 1) or ("PUT" or "PATCH" or "DELETE", 2);
        return segments switch
        {
            [] when operation.Method is "PUT" or "PATCH" => SiteEndpoints.SaveAsync(write, operation),
            ["nodes", _, "move"] when operation.Method == "POST" => Resources.Nodes.MoveAsync(write, operation),
            ["nodes", ..] when isOnCollection => Resources.Nodes.ApplyAsync(write, operation),
            ["categories", ..] when isOnCollection => Resources.Categories.ApplyAsync(write, operation),
            ["products", ..] when isOnCollection => Resources.Products.ApplyAsync(write, operation),
            ["redirects", ..] when isOnCollection => Resources.Redirects.ApplyAsync(write, operation),
            _ => throw ProblemException.InvalidOption(
                "A batch takes POST on /nodes, /categories, /products or /redirects; PUT, PATCH or DELETE on one of their items; POST on /nodes/{key}/move; and PUT or PATCH on /."
            ),
        };
    }

    private async Task RunAsync(HttpContext context)
    {
        var key = pipeline.Authorize(context);
        NoOptions.Require(context.Request);
        var operations = JsonBody.ToDocument<Batch>(await JsonBody.ReadAsync(context.Request)).Operations
            ?? throw ProblemException.InvalidValue(
                "operations",
                "operations is missing. Give an array of {method, path, body}."
            );
        if (operations.Count > Limits.BatchOperations)
        {
            throw new ProblemException(
                400,
                ProblemCodes.TooLarge,
                $"The batch has {operations.Count} operations; the limit is 10,000. Split it, or use /import."
            );
        }

        var reply = await pipeline.WriteAsync(
            context,
            key,
            write => ApplyAsync(write, operations),
            details: done =>
                $"{done.Items.Count} writes: {string.Join(' ', done.Items.Take(MostLoggedPaths).Select(result => result.Path))}"
        );
        await context.Response.SendJsonAsync(reply);
    }
}
