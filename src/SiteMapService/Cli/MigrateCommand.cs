using System.CommandLine;
using SiteMapService.Configuration;
using SiteMapService.Hosting;
using SiteMapService.Postgres;

namespace SiteMapService.Cli;

internal static class MigrateCommand
{
    public static Command Create()
    {
        var command = new Command(
            "migrate",
            "Bring the database's schema up to date, and stop. 'serve' does this too."
        );
        command.SetAction(
            async (_, cancellation) =>
            {
                await using var storage = Storage.Open(Settings.Load());
                var applied = await Schema.MigrateAsync(storage.Database, cancellation);
                foreach (var warning in await SchemaChecks.WarningsAsync(storage.Database, cancellation))
                {
                    await Console.Error.WriteLineAsync($"Warning: {warning}");
                }

                Console.WriteLine(
                    applied.Count == 0 ? "The schema is up to date." : $"Applied: {string.Join(", ", applied)}"
                );
                return ExitCodes.Done;
            }
        );
        return command;
    }
}
