using SiteMapService.Core;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Editing;

/// <summary>Applies a batch in order. Neighbours that save to one collection share a <see cref="WriteSet"/>.</summary>
internal static class BatchRunner
{
    /// <summary>A set has statements of its own, which fewer writes would not make up for.</summary>
    private const int FewestInSet = 3;

    public static async Task<BatchReply> ApplyAsync(SiteWrite write, IReadOnlyList<BatchOperation> operations)
    {
        var results = new List<BatchResult>(operations.Count);
        var steps = operations.Select((given, index) => new BatchStep(index, given, write.Site));
        foreach (var run in RunsOf(steps))
        {
            results.AddRange(await TryAsSetAsync(write, run) ?? await ApplyEachAsync(write, run));
        }

        return new BatchReply(results);
    }

    private static List<List<BatchStep>> RunsOf(IEnumerable<BatchStep> steps)
    {
        var runs = new List<List<BatchStep>>();
        foreach (var step in steps)
        {
            if (runs is [.., { Count: < WriteSet.MostWrites } last] && last[0].SavesTo == step.SavesTo)
            {
                last.Add(step);
            }
            else
            {
                runs.Add([step]);
            }
        }

        return runs;
    }

    private static async Task<List<BatchResult>?> TryAsSetAsync(SiteWrite write, List<BatchStep> run)
    {
        if (run.Count < FewestInSet || run[0].SavesTo is not { } collection)
        {
            return null;
        }

        var ids = run.Select(step => step.Id).OfType<string>();
        return await WriteSet.TryAsync(write, collection, ids, () => ApplyEachAsync(write, run));
    }

    private static async Task<List<BatchResult>> ApplyEachAsync(SiteWrite write, List<BatchStep> run)
    {
        var results = new List<BatchResult>(run.Count);
        foreach (var step in run)
        {
            try
            {
                results.Add(await step.ApplyAsync(write));
            }
            catch (Exception error) when (DatabaseErrors.ToProblem(error) is { Status: < 500 } problem)
            {
                throw Refusal(step, problem);
            }
        }

        return results;
    }

    private static ProblemException Refusal(BatchStep step, ProblemException problem)
    {
        var place = $"operations[{step.Index}]";
        var request = Quote.Value($"{step.Given.Method} {step.Given.Path}");
        return new ProblemException(
            problem.Status,
            problem.Code,
            $"{place} ({request}) was refused, so nothing was changed. {problem.Message}",
            [.. problem.Faults.Select(fault => fault with { Field = $"{place}.body.{fault.Field}" })]
        );
    }
}
