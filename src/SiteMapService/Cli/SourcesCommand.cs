using System.CommandLine;
using Npgsql;
using SiteMapService.Configuration;
using SiteMapService.Core;
using SiteMapService.Hosting;
using SiteMapService.Http;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Sources;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Cli;

internal static class SourcesCommand
{
    public static Command Create() =>
        new("sources", "Link a site's nodes, categories or products to tables of your own.")
        {
            Add(),
            List(),
            Sync(),
            Remove(),
        };

    private static Command Add()
    {
        var collection = CollectionArgument();
        var site = SiteOption(required: true);
        var dryRun = DryRunOption();
        var table = new Argument<string>("table")
        {
            Description = "A table or view in the same database, such as shop.products.",
        };
        var columns = new Option<string>("--columns")
        {
            Description = "Which column holds which field, as in id=nr,name=label. Usual names need no mention.",
        };
        var watch = new Option<string[]>("--watch")
        {
            Description =
                "A table whose changes count; TABLE=COLUMN if that column holds the products' ids. "
                + "Repeat it for more. Default: all that the source reads.",
        };
        var replace = new Option<bool>("--replace")
        {
            Description = "Delete the rows of the collection that the source lacks.",
        };
        var command = new Command("add", "Link a collection, copy its rows, and follow their changes from now on.")
        {
            collection,
            table,
            site,
            columns,
            watch,
            replace,
            dryRun,
        };
        SetAction(command, async (parsed, links, cancellation) =>
        {
            var request = new SourceRequest(
                parsed.GetRequiredValue(site),
                parsed.GetRequiredValue(collection),
                parsed.GetRequiredValue(table),
                parsed.GetValue(columns),
                parsed.GetValue(watch) ?? [],
                parsed.GetValue(replace)
            );
            var plan = await links.PlanAsync(request, cancellation);
            foreach (var warning in plan.Warnings)
            {
                await Console.Error.WriteLineAsync(warning);
            }

            if (parsed.GetValue(dryRun))
            {
                await PreviewAsync(links, request, plan, cancellation);
                return;
            }

            var results = await Spinner.RunAsync("Copying", _ => links.AddAsync(plan, dryRun: false, cancellation));
            SourcesOutput.Print(request.Site, results);
            var sources = await links.ListAsync(request.Site, cancellation);
            SourcesOutput.Print(sources.Where(source => source.State.Collection == request.Collection));
        });
        return command;
    }

    private static async Task PreviewAsync(
        SourceLinks links,
        SourceRequest request,
        SourcePlan plan,
        CancellationToken cancellation
    )
    {
        SyncResult? result = null;
        var mayReadSource = plan.GrantSql.Count == 0;
        if (mayReadSource)
        {
            var results = await Spinner.RunAsync("Comparing", _ => links.AddAsync(plan, dryRun: true, cancellation));
            result = results.Find(each => each.Collection == request.Collection);
        }

        SourcesOutput.PrintScript(plan.Script);
        SourcesOutput.PrintForecast(request.Collection, result);
    }

    private static Command List()
    {
        var site = SiteOption(required: false);
        var json = new Option<bool>("--json") { Description = "Print JSON, for scripts." };
        var command = new Command("list", "Show the sources, their columns and their problems.") { site, json };
        SetAction(command, async (parsed, links, cancellation) =>
        {
            var sources = await links.ListAsync(parsed.GetValue(site), cancellation);
            if (parsed.GetValue(json))
            {
                SourcesOutput.PrintJson(sources);
            }
            else if (sources.Count == 0)
            {
                Console.WriteLine("There are no sources.");
            }
            else
            {
                SourcesOutput.Print(sources);
            }
        });
        return command;
    }

    private static Command Sync()
    {
        var site = SiteOption(required: false);
        var command = new Command(
            "sync",
            "Compare every row now. It is needed only after a change that fired no trigger."
        )
        {
            site,
        };
        SetAction(command, async (parsed, links, cancellation) =>
        {
            var sources = await links.ListAsync(parsed.GetValue(site), cancellation);
            if (sources.Count == 0)
            {
                throw NoSource("There is no such source.");
            }

            foreach (var name in sources.Select(source => source.Site).Distinct())
            {
                var results = await Spinner.RunAsync("Comparing", _ =>
                    links.SyncAsync(name, everything: true, cancellation)
                );
                SourcesOutput.Print(name, results);
            }
        });
        return command;
    }

    private static Command Remove()
    {
        var collection = CollectionArgument();
        var site = SiteOption(required: true);
        var dryRun = DryRunOption();
        var command = new Command(
            "remove",
            "Unlink a collection and drop its triggers. The copied rows stay, and can be edited again."
        )
        {
            collection,
            site,
            dryRun,
        };
        SetAction(command, async (parsed, links, cancellation) =>
        {
            var name = parsed.GetRequiredValue(site);
            var unlinked = parsed.GetRequiredValue(collection);
            var statements = await links.RemoveAsync(name, unlinked, parsed.GetValue(dryRun), cancellation);
            if (statements.Count == 0)
            {
                throw NoSource($"The {unlinked} of the site {Quote.Value(name)} have no source.");
            }

            if (parsed.GetValue(dryRun))
            {
                SourcesOutput.PrintScript(statements);
                return;
            }

            Console.WriteLine($"Unlinked the {unlinked} of {name}. Their rows stay, and can be edited again.");
        });
        return command;
    }

    private static ProblemException NoSource(string detail) =>
        new(404, ProblemCodes.NotFound, $"{detail} See 'sitemap-service sources list'.");

    private static Argument<string> CollectionArgument() =>
        new Argument<string>("collection") { Description = "What the rows are." }.AcceptOnlyFromAmong(
            "nodes",
            "categories",
            "products"
        );

    private static Option<string> SiteOption(bool required) =>
        new("--site") { Description = required ? "The site's name." : "Only this site.", Required = required };

    private static Option<bool> DryRunOption() =>
        new("--dry-run") { Description = "Change nothing, and print the SQL for a DBA to run instead." };

    private static void SetAction(Command command, Func<ParseResult, SourceLinks, CancellationToken, Task> action) =>
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var settings = Settings.Load();
                await using var storage = await Storage.OpenMigratedAsync(settings, cancellation);
                var links = new SourceLinks(storage.Database, new SiteWriter(storage.Database, settings.Urls));
                try
                {
                    await action(parsed, links, cancellation);
                    return ExitCodes.Done;
                }
                catch (Exception error) when (MissingRight(error) is { } refusal)
                {
                    throw new SetupException(
                        $"The database refused: {refusal.MessageText}. "
                            + "Add --dry-run, and have the table's owner run the SQL that it prints.",
                        error
                    );
                }
            }
        );

    private static PostgresException? MissingRight(Exception error)
    {
        var refusal = DatabaseErrors.Find(error) as PostgresException;
        return refusal?.SqlState == PostgresErrorCodes.InsufficientPrivilege ? refusal : null;
    }
}
