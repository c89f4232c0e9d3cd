using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Json;

/// <summary>Reads our own export. Each item is a whole document, as in a PUT.</summary>
internal static class SiteJsonReader
{
    private static readonly FieldSet EveryField = FieldSet.Of(Fields.All);

    private static readonly DocumentJson Documents = new(
        new JsonSerializerOptions(DocumentJson.Default.Options)
        {
            TypeInfoResolver = null,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
        }
    );

    public static IEnumerable<ImportRow> Read(InputFile file, ImportOptions options, ImportReport report)
    {
        using var json = new JsonInput(file);
        json.Enter(JsonTokenType.StartObject, "The file");
        var seen = new HashSet<string>();
        while (json.NextMember())
        {
            var name = json.Text;
            if (
                name
                    is not (
                        SiteJsonWriter.VersionMember
                        or "site"
                        or "nodes"
                        or "categories"
                        or "products"
                        or "redirects"
                    )
                || !seen.Add(name)
            )
            {
                throw ImportReport.Refusal(
                    json.FileLine,
                    $"The member {Quote.Value(name)} is unknown or repeated. Use once each: formatVersion, site, nodes, categories, products, redirects."
                );
            }

            if (name is SiteJsonWriter.VersionMember or "site")
            {
                json.NextValue();
                ReadSetting(name, json, options, report);
                continue;
            }

            var isArray = json.Enter(JsonTokenType.StartArray, name);
            while (isArray && json.NextValue())
            {
                if (ReadItem(name, json, report) is { } row)
                {
                    yield return row;
                }
            }
        }

        json.Read(whole: false);
        if (!seen.Contains(SiteJsonWriter.VersionMember))
        {
            report.Error(file.At(1), $"formatVersion is missing. Add \"formatVersion\": {SiteJsonWriter.Version}.");
        }
    }

    private static void ReadSetting(string name, JsonInput json, ImportOptions options, ImportReport report)
    {
        if (name == SiteJsonWriter.VersionMember)
        {
            if (
                json.Token != JsonTokenType.Number
                || !double.TryParse(json.Bytes.Span, CultureInfo.InvariantCulture, out var version)
                || version != SiteJsonWriter.Version
            )
            {
                var given = System.Text.Encoding.UTF8.GetString(json.Bytes.Span);
                throw ImportReport.Refusal(
                    json.FileLine,
                    $"formatVersion is {Quote.Value(given)}, but this program reads the number {SiteJsonWriter.Version}. If the file is from a newer one, upgrade."
                );
            }

            return;
        }

        // The site keeps the name that it is imported under.
        report.Site = Parse(json, report, () => JsonSerializer.Deserialize(json.Bytes.Span, Documents.SiteDocument));
        foreach (
            var fault in report.Site is null
                ? []
                : SiteRules.Check(report.Site with { Name = "any" }, options.Urls).Faults
        )
        {
            report.Error(json.FileLine, fault.Message);
        }
    }

    private static ImportRow? ReadItem(string collection, JsonInput json, ImportReport report)
    {
        ImportRow? Row<T>(JsonTypeInfo<T> type) =>
            JsonSerializer.Deserialize(json.Bytes.Span, type) is { } document
                ? new ImportRow(document, json.FileLine, EveryField)
                : null;
        return Parse(json, report, () => collection switch
            {
                "products" => Row(Documents.ProductDocument),
                "categories" => Row(Documents.CategoryDocument),
                "redirects" => Row(Documents.RedirectDocument),
                _ => ReadNode(json),
            });
    }

    private static ImportRow ReadNode(JsonInput json)
    {
        var members = JsonNode.Parse(json.Bytes.Span, documentOptions: JsonInput.Lenient)!.AsObject();
        DateTimeOffset? Take(string name) => members.Remove(name, out var time) ? TimeOf(name, time?.ToString()) : null;
        var times = new NodeTimes(Take(NodeText.Created), Take(NodeText.Modified));
        var node = members.Deserialize(Documents.NodeDocument)!.WithDefaults();
        var row = new ImportRow(node, json.FileLine, EveryField) { Times = times };
        if (node.Position is null)
        {
            return row with { Stated = row.Stated.Without(Fields.Position), Hints = Hints.Order };
        }

        return row;
    }

    private static DateTimeOffset? TimeOf(string name, string? text) =>
        text is null ? null
        : DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time.ToUniversalTime()
        : throw new JsonException($"{name} {Quote.Value(text)} is no time. Use one such as 2020-01-31T12:00:00Z.");

    private static T? Parse<T>(JsonInput json, ImportReport report, Func<T?> parse)
        where T : class
    {
        try
        {
            return json.Token == JsonTokenType.StartObject
                ? parse()
                : throw new JsonException("A JSON object belongs here.");
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or ArgumentException or FormatException)
        {
            var member = error is JsonException { Path: { Length: > 2 } path } ? $"{Quote.Value(path[2..])}: " : "";
            report.Error(
                json.FileLine,
                member + JsonInput.Cause(error).Replace("SiteMapService.Core.Documents.", "", StringComparison.Ordinal)
            );
            return null;
        }
    }
}
