using System.CommandLine;
using System.Text.Json;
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
    private const int MostPrintedProblems = 10;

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
        var (collection, site, dryRun) = (CollectionArgument(), SiteOption(required: true), DryRunOption());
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
                "A table whose changes count; TABLE=COLUMN if that column holds the products' ids. Repeat it for more. Default: all that the source reads.",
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
            if (!parsed.GetValue(dryRun))
            {
                Print(
                    request.Site,
                    await Spinner.RunAsync("Copying", _ => links.AddAsync(plan, dryRun: false, cancellation))
                );
                Print(
                    (await links.ListAsync(request.Site, cancellation)).Where(source =>
                        source.State.Collection == request.Collection
                    )
                );
                return;
            }

            var counted =
                plan.GrantSql.Count > 0
                    ? []
                    : await Spinner.RunAsync("Comparing", _ => links.AddAsync(plan, dryRun: true, cancellation));
            PrintScript(plan.Script);
            Console.WriteLine(
                counted.Find(result => result.Collection == request.Collection) is { } own
                    ? $"-- This will create {own.Created}, update {own.Updated} and delete {own.Deleted} {own.Collection}."
                    : $"-- The source cannot be read yet. Any {request.Collection} of the site that it lacks will be deleted."
            );
        });
        return command;
    }

    private static Command List()
    {
        var (site, json) = (
            SiteOption(required: false),
            new Option<bool>("--json") { Description = "Print JSON, for scripts." }
        );
        var command = new Command("list", "Show the sources, their columns and their problems.") { site, json };
        SetAction(command, async (parsed, links, cancellation) =>
        {
            var sources = await links.ListAsync(parsed.GetValue(site), cancellation);
            if (parsed.GetValue(json))
            {
                var items = sources.Select(each => new
                {
                    each.Site,
                    each.State.Collection,
                    each.State.Relation,
                    each.Columns,
                    each.Watched,
                    each.State.Error,
                    each.State.ProblemCount,
                    each.State.Problems,
                });
                Console.WriteLine(JsonSerializer.Serialize(new { items }, JsonSerializerOptions.Web));
            }
            else if (sources.Count == 0)
            {
                Console.WriteLine("There are no sources.");
            }
            else
            {
                Print(sources);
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
            var sites = (await links.ListAsync(parsed.GetValue(site), cancellation))
                .Select(source => source.Site)
                .Distinct()
                .ToArray();
            foreach (var name in sites.Length > 0 ? sites : throw NoSource("There is no such source."))
            {
                Print(
                    name,
                    await Spinner.RunAsync("Comparing", _ => links.SyncAsync(name, everything: true, cancellation))
                );
            }
        });
        return command;
    }

    private static Command Remove()
    {
        var (collection, site, dryRun) = (CollectionArgument(), SiteOption(required: true), DryRunOption());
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
            var (name, unlinked) = (parsed.GetRequiredValue(site), parsed.GetRequiredValue(collection));
            var statements = await links.RemoveAsync(name, unlinked, parsed.GetValue(dryRun), cancellation);
            if (statements.Count == 0)
            {
                throw NoSource($"The {unlinked} of the site {Quote.Value(name)} have no source.");
            }

            if (parsed.GetValue(dryRun))
            {
                PrintScript(statements);
                return;
            }

            Console.WriteLine($"Unlinked the {unlinked} of {name}. Their rows stay, and can be edited again.");
        });
        return command;
    }

    private static ProblemException NoSource(string detail) =>
        new(404, ProblemCodes.NotFound, $"{detail} See 'sitemap-service sources list'.");

    private static void PrintScript(IEnumerable<string> statements) =>
        Console.WriteLine($"BEGIN;\n{string.Concat(statements.Select(statement => statement + ";\n"))}COMMIT;");

    private static void Print(string site, List<SyncResult> results) =>
        results.ForEach(result =>
            Console.WriteLine(
                $"{site} {result.Collection}: {result.Created} created, {result.Updated} updated, {result.Deleted} deleted."
            )
        );

    private static void Print(IEnumerable<SourceListing> sources)
    {
        foreach (var (site, columns, watched, state) in sources)
        {
            Console.WriteLine(
                $"""
                {site} {state.Collection} from {state.Relation}
                  Columns   {string.Join(", ", columns.Select(column => $"{column.Key}={column.Value}"))}
                  Watching  {(
                    watched.Count > 0
                        ? string.Join(", ", watched)
                        : "nothing: run 'sitemap-service sources sync' after each change"
                )}
                  Problems  {state.ProblemCount}{string.Concat(
                    state.Problems.Take(MostPrintedProblems).Select(problem => "\n    " + problem.Message)
                )}
                """
            );
        }
    }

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
                try
                {
                    await action(
                        parsed,
                        new SourceLinks(storage.Database, new SiteWriter(storage.Database, settings.Urls)),
                        cancellation
                    );
                    return ExitCodes.Done;
                }
                catch (Exception error)
                    when (DatabaseErrors.Find(error)
                            is Npgsql.PostgresException
                            {
                                SqlState: Npgsql.PostgresErrorCodes.InsufficientPrivilege
                            } refusal
                    )
                {
                    throw new SetupException(
                        $"The database refused: {refusal.MessageText}. Add --dry-run, and have the table's owner run the SQL that it prints.",
                        error
                    );
                }
            }
        );
}
