using System.CommandLine;
using System.Data;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Configuration;
using SiteMapService.Formats;
using SiteMapService.Hosting;
using SiteMapService.Http;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Transfer;
using SiteMapService.Transfer;

namespace SiteMapService.Cli;

internal static class ExportCommand
{
    public static Command Create()
    {
        var address = new SiteAddress();
        var path = new Argument<string?>("file")
        {
            Description = "Where to write. Default: standard output.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var format = new Option<string>("--format")
        {
            Description =
                "json is the whole site; the others are its nodes. Default: by the file's extension, else json.",
        };
        var command = new Command("export", "Write a site to a file that 'import' reads back.")
        {
            path,
            address.Site,
            format.AcceptOnlyFromAmong([.. FormatNames.Exported]),
            address.Url,
            address.Key,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                // An earlier export is replaced only once the new one is whole.
                var file = parsed.GetValue(path) is { } given and not "-" ? given : null;
                await using var whole = ScratchFile.Create();
                await Spinner.RunAsync("Exporting", async _ =>
                {
                    await WriteAsync(address, parsed, parsed.GetValue(format) ?? FormatOf(file), whole, cancellation);
                    return whole.Position = 0;
                });
                await using var output = file is null ? Console.OpenStandardOutput() : File.Create(file);
                await whole.CopyToAsync(output, CancellationToken.None);
                return ExitCodes.Done;
            }
        );
        return command;
    }

    private static string FormatOf(string? file) =>
        Path.GetExtension(file)?.ToLowerInvariant() switch
        {
            ".csv" => FormatNames.Csv,
            ".sitemap" or ".xml" => FormatNames.WebSitemap,
            ".xlsx" or ".xls" or ".tsv" or ".zip" or ".gz" => throw new SetupException(
                $"An export cannot be a {Path.GetExtension(file)} file. End its name in .json, .sitemap or .csv, or set --format."
            ),
            _ => FormatNames.Json,
        };

    private static async Task WriteAsync(
        SiteAddress address,
        ParseResult parsed,
        string format,
        Stream output,
        CancellationToken cancellation
    )
    {
        var site = address.NameIn(parsed);
        if (parsed.GetValue(address.Url) is not null)
        {
            await address.SendAsync(parsed, "export", new() { ["format"] = format }, null, output, cancellation);
            return;
        }

        await using var storage = await Storage.OpenMigratedAsync(Settings.Load(), cancellation);
        await using var db = storage.Database.NewContext();
        await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        await Exporter.RunAsync(db, site, format, output, cancellation);
    }
}
