using System.Diagnostics;

namespace SiteMapService.Benchmarks;

/// <summary>Prints figures as rows of a Markdown table, and counts those that miss their limit.</summary>
internal sealed class Report
{
    public int Missed { get; private set; }

    public static async Task<double> MillisecondsAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    /// <summary>Takes the measures in turns, so that a slow minute of the machine falls on all alike.</summary>
    /// <returns>The median of each.</returns>
    public static async Task<double[]> AlternateAsync(int rounds, params Func<Task<double>>[] measures)
    {
        var taken = Array.ConvertAll(measures, _ => new List<double>());
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (measure, values) in measures.Zip(taken))
            {
                values.Add(await measure());
            }
        }

        return Array.ConvertAll(taken, values => values.Order().ElementAt(rounds / 2));
    }

    public void Ratio(
        string figure,
        double ours,
        double baseline,
        string unit,
        double least = 0,
        double most = double.MaxValue
    ) =>
        Row(
            $"{figure} | {Number(ours)} {unit} | {Number(baseline)} {unit} | {ours / baseline:0.00#}×",
            ours / baseline,
            least,
            most
        );

    public void Amount(string figure, double amount, string unit, double most) =>
        Row($"{figure} | {Number(amount)} {unit} | |", amount, 0, most);

    private static string Number(double value) => value.ToString(value < 10 ? "N2" : "N0");

    private void Row(string cells, double value, double least, double most)
    {
        var holds = value >= least && value <= most;
        Missed += holds ? 0 : 1;
        Console.WriteLine(
            $"| {cells} | {(least > 0 ? $"≥ {least}" : most < double.MaxValue ? $"≤ {most}" : "")}{(holds ? "" : " MISSED")} |"
        );
    }
}
