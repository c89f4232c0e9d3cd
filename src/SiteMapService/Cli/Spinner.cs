using System.Diagnostics;
using Spectre.Console;

namespace SiteMapService.Cli;

/// <summary>
/// Shows on standard error that long work goes on: a live line in a terminal, and a line now and then in a log.
/// </summary>
internal static class Spinner
{
    private static readonly TimeSpan BetweenLogLines = TimeSpan.FromSeconds(5);

    public static async Task<T> RunAsync<T>(string first, Func<Action<string>, Task<T>> work)
    {
        if (!Console.IsErrorRedirected)
        {
            var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
            return await terminal
                .Status()
                .StartAsync(first, status => work(text => status.Status(Markup.Escape(text))));
        }

        var doing = first;
        var watch = Stopwatch.StartNew();
        await using var timer = new Timer(
            _ => Console.Error.WriteLine($"{doing} ({watch.Elapsed.TotalSeconds:0} s)"),
            null,
            BetweenLogLines,
            BetweenLogLines
        );
        return await work(text => doing = text);
    }
}
