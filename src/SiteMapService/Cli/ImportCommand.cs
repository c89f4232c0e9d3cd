using System.CommandLine;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using SiteMapService.Configuration;
using SiteMapService.Core;
using SiteMapService.Formats;
using SiteMapService.Formats.WebSitemap;
using SiteMapService.Hosting;
using SiteMapService.Http;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Transfer;
using SiteMapService.Postgres.Writes;
using SiteMapService.Transfer;

namespace SiteMapService.Cli;

internal sealed class ImportCommand
{
    private readonly SiteAddress _address = new();
    private readonly Argument<string> _path = new("path")
    {
        Description = "A file, a folder, or - for standard input. Includes and resources within its folder come along.",
    };
    private readonly Option<string> _mode = new Option<string>("--mode")
    {
        Description = "merge (default) never deletes; replace deletes what the file lacks.",
    }.AcceptOnlyFromAmong("merge", "replace");
    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Change nothing, and print what would change.",
    };
    private readonly Option<string> _format = new Option<string>("--format")
    {
        Description = "Default: found from the content.",
    }.AcceptOnlyFromAmong([.. FormatNames.Imported]);
    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "Such as windows-1252. Default: found from the content.",
    };
    private readonly Option<string> _columns = new("--columns")
    {
        Description = "A table's columns by field, such as id=Nr,name=Label.",
    };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the result or the refusal as JSON, for scripts.",
    };

    public static Command Create()
    {
        var it = new ImportCommand();
        var command = new Command(
            "import",
            "Import a site map or a catalogue, in one transaction. A missing site is created."
        )
        {
            it._path,
            it._address.Site,
            it._mode,
            it._dryRun,
            it._format,
            it._encoding,
            it._columns,
            it._json,
            it._address.Url,
            it._address.Key,
        };
        command.SetAction(it.RunAsync);
        return command;
    }

    private static async Task<Stream> OpenAsync(string path, ImportOptions options, CancellationToken cancellation)
    {
        if (path != "-" && !Path.Exists(path))
        {
            throw new SetupException($"There is no file or folder {Quote.Value(path)}.");
        }

        var source =
            path == "-" ? Console.OpenStandardInput()
            : Directory.Exists(path) ? null
            : File.OpenRead(path);
        if (source is { CanSeek: false })
        {
            var kept = ScratchFile.Create();
            await ScratchFile.FillAsync(kept, source, cancellation);
            return kept;
        }

        var files = FolderPack.Gather(path, options);
        if (files.Count == 1)
        {
            return source ?? File.OpenRead(files.Values.Single());
        }

        await (source?.DisposeAsync() ?? ValueTask.CompletedTask);
        if (files.Count == 0)
        {
            throw new SetupException(
                $"The folder {Quote.Value(path)} holds no site map or table. Name the file itself."
            );
        }

        var zip = ScratchFile.Create();
        FolderPack.Zip(files, zip);
        zip.Position = 0;
        return zip;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            var result = await Spinner.RunAsync("Reading", progress => ImportAsync(parsed, progress, cancellation));
            if (parsed.GetValue(_json))
            {
                Console.WriteLine(JsonSerializer.Serialize(result, ApiJson.Options));
            }
            else
            {
                ImportSummary.Print(result, _address.NameIn(parsed));
            }

            return ExitCodes.Done;
        }
        catch (Exception error) when (CommandLine.Describe(error) is var (code, message))
        {
            var problem =
                error as ProblemException
                ?? (
                    code == ExitCodes.Unavailable
                        ? new ProblemException(503, ProblemCodes.DatabaseUnavailable, message)
                        : ProblemException.InvalidOption(message)
                );
            if (parsed.GetValue(_json))
            {
                var body = new Problem(
                    "about:blank",
                    ReasonPhrases.GetReasonPhrase(problem.Status),
                    problem.Status,
                    problem.Code,
                    message,
                    problem.Faults.Count == 0 ? null : problem.Faults
                );
                Console.WriteLine(JsonSerializer.Serialize(body, ApiJson.Options));
            }

            await Console.Error.WriteLineAsync(message);
            return problem.Code == ProblemCodes.InvalidOption ? ExitCodes.Usage : code;
        }
    }

    private async Task<ImportResult> ImportAsync(
        ParseResult parsed,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var (site, dryRun) = (_address.NameIn(parsed), parsed.GetValue(_dryRun));
        var options = new ImportOptions
        {
            Replace = parsed.GetValue(_mode) == "replace",
            Format = parsed.GetValue(_format),
            Encoding = parsed.GetValue(_encoding),
            Columns = parsed.GetValue(_columns),
        };
        options.Check();
        await using var content = await OpenAsync(parsed.GetRequiredValue(_path), options, cancellation);
        if (parsed.GetValue(_address.Url) is not null)
        {
            progress("Sending the file and waiting for the service");
            var query = new Dictionary<string, string?>
            {
                ["mode"] = parsed.GetValue(_mode),
                ["dryRun"] = dryRun ? "true" : null,
                ["format"] = options.Format,
                ["encoding"] = options.Encoding,
                ["columns"] = options.Columns,
            };
            using var reply = new MemoryStream();
            await _address.SendAsync(parsed, "import", query, content, reply, cancellation);
            return JsonSerializer.Deserialize<ImportResult>(reply.ToArray(), JsonSerializerOptions.Web)!;
        }

        var settings = Settings.Load();
        await using var storage = await Storage.OpenMigratedAsync(settings, cancellation);
        var request = new WriteRequest(site) { MayCreateSite = true, DryRun = dryRun };
        return (
            await new SiteWriter(storage.Database, settings.Urls).RunAsync(
                request,
                write => Importer.RunAsync(write, content, options, dryRun, progress),
                cancellation
            )
        ).Result;
    }
}
