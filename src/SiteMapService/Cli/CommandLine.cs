using System.CommandLine;
using SiteMapService.Core;
using SiteMapService.Postgres;

namespace SiteMapService.Cli;

/// <summary>What a command's exit code says.</summary>
internal static class ExitCodes
{
    public const int Done = 0;

    /// <summary>The input was refused, and nothing changed.</summary>
    public const int Refused = 1;

    /// <summary>The command line or a setting is wrong.</summary>
    public const int Usage = 2;

    /// <summary>The database or the service does not answer; trying again may help.</summary>
    public const int Unavailable = 3;

    public const int Interrupted = 130;
}

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new Command(
            "sitemap-service",
            "Navigation as a service: breadcrumbs, menus and redirects from PostgreSQL."
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
            ServeCommand.Create(),
            ImportCommand.Create(),
            ExportCommand.Create(),
            MigrateCommand.Create(),
            KeysCommand.Create(),
            SourcesCommand.Create(),
        };
        AddVersionOption(root.Subcommands);
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            // The host of "serve" handles signals itself.
            var patience =
                parsed.CommandResult.Command.Name == ServeCommand.Name ? (TimeSpan?)null : TimeSpan.FromSeconds(30);
            var code = await parsed.InvokeAsync(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = patience,
                }
            );
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction ? ExitCodes.Usage : code;
        }
        catch (OperationCanceledException)
        {
            return ExitCodes.Interrupted;
        }
        catch (Exception error) when (Describe(error) is var (code, message))
        {
            await Console.Error.WriteLineAsync(message);
            return code;
        }
    }

    private static void AddVersionOption(IEnumerable<Command> commands)
    {
        foreach (var command in commands)
        {
            command.Options.Add(new VersionOption());
            AddVersionOption(command.Subcommands);
        }
    }

    public static (int Code, string Message)? Describe(Exception error) =>
        error switch
        {
            ProblemException problem => (
                problem.Status is 429 or 503 ? ExitCodes.Unavailable : ExitCodes.Refused,
                problem.Message
            ),
            SetupException => (ExitCodes.Usage, error.Message),
            _ when DatabaseErrors.IsUnavailable(error) => (
                ExitCodes.Unavailable,
                $"The database does not answer: {(DatabaseErrors.Find(error) ?? error).Message}"
            ),
            _ when DatabaseErrors.Find(error) is { } refusal => (
                ExitCodes.Usage,
                $"The database refused: {refusal.Message}. Check ConnectionStrings__SiteMap and that role's rights."
            ),
            IOException or UnauthorizedAccessException => (ExitCodes.Usage, error.Message),
            _ => null,
        };
}
