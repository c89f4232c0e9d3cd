using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using SiteMapService.Core;
using SiteMapService.Formats;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Postgres.Transfer;

namespace SiteMapService.Transfer;

internal sealed class TransferEndpoints(EditPipeline pipeline, Throttles throttles)
{
    private const string Group = "Import and export";

    private static readonly OptionSet<Choices> OptionsOfImport = new(
        OptionOf<Choices>.Word(
            "mode",
            ["merge", "replace"],
            "`merge` (default) never deletes. `replace` deletes what the file lacks, from each collection of which it holds a row.",
            (choices, mode) => choices.File = choices.File with { Replace = mode == "replace" }
        ),
        OptionOf<Choices>.Flag("dryRun", "Change nothing, and list what would change.", (choices, dryRun) =>
            choices.DryRun = dryRun
        ),
        OptionOf<Choices>.Word("format", FormatNames.Imported, "Default: found from the content.", (choices, format) =>
            choices.File = choices.File with { Format = format }
        ),
        OptionOf<Choices>.Text(
            "encoding",
            "Such as `windows-1252`. Default: found from the content.",
            (choices, encoding) => choices.File = choices.File with { Encoding = encoding }
        ),
        OptionOf<Choices>.Text(
            "columns",
            "A table's columns by field, such as `id=Nr,name=Label,attributes.price=Price`.",
            (choices, columns) => choices.File = choices.File with { Columns = columns }
        )
    );

    private static readonly OptionSet<Choices> OptionsOfExport = new(
        OptionOf<Choices>.Word(
            "format",
            FormatNames.Exported,
            "`json` (default) is the whole site; the others are its nodes.",
            (choices, format) => choices.File = choices.File with { Format = format }
        )
    );

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.Route(
            "POST",
            Routes.Site + "/import",
            ImportAsync,
            new("importSite", Group, "Import a file")
            {
                Description =
                    "The body is the file: a Web.sitemap, an MvcSiteMapProvider or cloudscribe file, sitemaps.org XML, Google's taxonomy, a WooCommerce or Shopify export, "
                    + "a table as CSV or xlsx, or a JSON export; by itself, gzipped, or in a zip with what it includes. It is one transaction. An admin key creates a missing site.",
                Options = OptionsOfImport.All,
                Examples = new() { ["site"] = "my-site" },
                Body = typeof(Stream),
                Reply = typeof(ImportResult),
            }
        );
        routes.Route(
            "GET",
            Routes.Site + "/export",
            ExportAsync,
            new("exportSite", Group, "Export a site")
            {
                Description = "What it gives imports into another site as the same tree.",
                Options = OptionsOfExport.All,
                Reply = typeof(JsonElement),
                TextReplies = ["application/xml", "text/csv"],
            }
        );
    }

    /// <summary>A form's upload, as from <c>curl -F</c>, has the file as its first part.</summary>
    private static async Task SpoolAsync(HttpRequest request, FileStream file)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (
            !MediaTypeHeaderValue.TryParse(request.ContentType, out var type)
            || type.MediaType != "multipart/form-data"
            || type.Boundary.Length is 0 or > 200
        )
        {
            await ScratchFile.FillAsync(file, request.Body, cancellation);
            return;
        }

        try
        {
            var form = new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), request.Body);
            await ScratchFile.FillAsync(
                file,
                (await form.ReadNextSectionAsync(cancellation))?.Body ?? Stream.Null,
                cancellation
            );
            if (await form.ReadNextSectionAsync(cancellation) is not null)
            {
                throw new InvalidDataException("It has several parts.");
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new ProblemException(
                400,
                ProblemCodes.InvalidRequest,
                $"The form cannot be read: {error.Message} Send the file itself as the body, or several in a zip."
            );
        }
    }

    private async Task ImportAsync(HttpContext context)
    {
        var key = pipeline.Authorize(context);
        var choices = OptionsOfImport.Parse(context.Request);
        choices.File.Check();
        if (context.Request.ContentLength > Limits.ImportBytes)
        {
            throw ImportLimits.TooManyBytes();
        }

        // The upload is kept first, so that a slow one holds no lock and a write can be tried again.
        using var turn = await throttles.ImportAsync(context.RequestAborted);
        await using var file = ScratchFile.Create();
        await SpoolAsync(context.Request, file);
        await context.Response.SendJsonAsync(
            await pipeline.WriteAsync(
                context,
                key,
                write => Importer.RunAsync(write, file, choices.File, choices.DryRun),
                mayCreateSite: true,
                choices.DryRun,
                result => $"Created {result.Created}, updated {result.Updated}, deleted {result.Deleted}."
            )
        );
    }

    private async Task ExportAsync(HttpContext context)
    {
        pipeline.Authorize(context);
        var format = OptionsOfExport.Parse(context.Request).File.Format ?? FormatNames.Json;

        // Written whole first, so that a slow download holds no connection and a failure is never half a file.
        await using var file = ScratchFile.Create();
        using (await throttles.ImportAsync(context.RequestAborted))
        {
            await pipeline.QueryAsync(context, async db =>
            {
                await Exporter.RunAsync(db, context.SiteName(), format, file, context.RequestAborted);
                return file.Position = 0;
            });
        }

        var (mediaType, extension) = format switch
        {
            FormatNames.Json => ("application/json", "json"),
            FormatNames.Csv => ("text/csv", "csv"),
            _ => ("application/xml", "sitemap"),
        };
        context.Response.Headers.XContentTypeOptions = "nosniff";
        await TypedResults
            .Stream(file, $"{mediaType}; charset=utf-8", $"{context.SiteName()}.{extension}")
            .ExecuteAsync(context);
    }

    private sealed class Choices
    {
        public ImportOptions File { get; set; } = new();

        public bool DryRun { get; set; }
    }
}
