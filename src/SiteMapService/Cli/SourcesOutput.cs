using System.Text.Json;
using SiteMapService.Postgres.Sources;

namespace SiteMapService.Cli;

/// <summary>What the <c>sources</c> commands print.</summary>
internal static class SourcesOutput
{
    private const int MostPrintedProblems = 10;

    public static void PrintScript(IEnumerable<string> statements) =>
        Console.WriteLine($"BEGIN;\n{string.Concat(statements.Select(statement => statement + ";\n"))}COMMIT;");

    /// <summary>What a script will do, as a comment of SQL.</summary>
    public static void PrintForecast(string collection, SyncResult? result)
    {
        if (result is null)
        {
            Console.WriteLine(
                $"-- The source cannot be read yet. Any {collection} of the site that it lacks will be deleted."
            );
            return;
        }

        Console.WriteLine(
            $"-- This will create {result.Created}, update {result.Updated} and delete {result.Deleted} {collection}."
        );
    }

    public static void Print(string site, IEnumerable<SyncResult> results)
    {
        foreach (var result in results)
        {
            var counts = $"{result.Created} created, {result.Updated} updated, {result.Deleted} deleted";
            Console.WriteLine($"{site} {result.Collection}: {counts}.");
        }
    }

    public static void Print(IEnumerable<SourceListing> sources)
    {
        foreach (var source in sources)
        {
            var state = source.State;
            var columns = source.Columns.Select(column => $"{column.Key}={column.Value}");
            var watched = source.Watched.DefaultIfEmpty(
                "nothing: run 'sitemap-service sources sync' after each change"
            );
            Console.WriteLine($"{source.Site} {state.Collection} from {state.Relation}");
            Console.WriteLine($"  Columns   {string.Join(", ", columns)}");
            Console.WriteLine($"  Watching  {string.Join(", ", watched)}");
            Console.WriteLine($"  Problems  {state.ProblemCount}");
            foreach (var problem in state.Problems.Take(MostPrintedProblems))
            {
                Console.WriteLine($"    {problem.Message}");
            }
        }
    }

    public static void PrintJson(IEnumerable<SourceListing> sources)
    {
        var items = sources.Select(source => new
        {
            source.Site,
            source.State.Collection,
            source.State.Relation,
            source.Columns,
            source.Watched,
            source.State.Error,
            source.State.ProblemCount,
            source.State.Problems,
        });
        Console.WriteLine(JsonSerializer.Serialize(new { items }, JsonSerializerOptions.Web));
    }
}
