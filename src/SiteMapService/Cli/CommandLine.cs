using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SiteMapService.Core;
using SiteMapService.Postgres;

namespace SiteMapService.Cli;

internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new Command(
            "sitemap-service",
            "Navigation as a service: breadcrumbs, menus and redirects from PostgreSQL."
        )
        {
            new HelpOption(),
            new VersionOption(),
            ServeCommand.Create(),
            ImportCommand.Create(),
            ExportCommand.Create(),
            CheckCommand.Create(),
            HistoryCommand.Create(),
            WayBackCommand.CreateRevert(),
            WayBackCommand.CreateRestore(),
            MigrateCommand.Create(),
            KeysCommand.Create(),
            SourcesCommand.Create(),
        };
        AddVersionOption(root.Subcommands);
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = TimeSpan.FromSeconds(30),
        };
        if (parsed.CommandResult.Command.Name == ServeCommand.Name)
        {
            // Its host handles signals itself.
            invocation.ProcessTerminationTimeout = null;
        }

        try
        {
            var code = await parsed.InvokeAsync(invocation);
            return parsed.Action is ParseErrorAction ? ExitCodes.Usage : code;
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
            ProblemException { Status: 429 or 503 } => (ExitCodes.Unavailable, error.Message),
            ProblemException => (ExitCodes.Refused, error.Message),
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
