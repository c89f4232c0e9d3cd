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
    private static readonly string[] Members =
    [
        SiteJsonWriter.VersionMember,
        "site",
        "nodes",
        "categories",
        "products",
        "redirects",
    ];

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
        var version = FindVersion(file);
        report.SiteVersion = version ?? SiteJsonWriter.Version;
        using var json = new JsonInput(file);
        json.Enter(JsonTokenType.StartObject, "The file");
        var seen = new HashSet<string>();
        while (json.NextMember())
        {
            var name = json.Text;
            if (!Members.Contains(name) || !seen.Add(name))
            {
                throw ImportReport.Refusal(
                    json.FileLine,
                    $"The member {Quote.Value(name)} is unknown or repeated. "
                        + $"Use once each: {string.Join(", ", Members)}."
                );
            }

            if (name == SiteJsonWriter.VersionMember)
            {
                json.NextValue();
                continue;
            }

            if (name == "site")
            {
                ReadSite(json, options, report);
                continue;
            }

            var isArray = json.Enter(JsonTokenType.StartArray, name);
            while (isArray && json.NextValue())
            {
                if (ReadItem(name, json, report) is { } row)
                {
                    yield return version == 1 ? OfFirstVersion(row) : row;
                }
            }
        }

        json.Read(whole: false);
        if (version is null)
        {
            report.Error(file.At(1), $"formatVersion is missing. Add \"formatVersion\": {SiteJsonWriter.Version}.");
        }
    }

    /// <summary>An export has it first, but a tool that sorts members puts it after the categories.</summary>
    private static int? FindVersion(InputFile file)
    {
        using var json = new JsonInput(file);
        json.Enter(JsonTokenType.StartObject, "The file");
        while (json.NextMember())
        {
            if (json.Text == SiteJsonWriter.VersionMember)
            {
                json.NextValue();
                return VersionOf(json);
            }

            json.SkipValue();
        }

        return null;
    }

    private static int VersionOf(JsonInput json)
    {
        var given = System.Text.Encoding.UTF8.GetString(json.Bytes.Span);
        var isNumber = double.TryParse(given, CultureInfo.InvariantCulture, out var version);
        if (!isNumber || !double.IsInteger(version) || version is < 1 or > SiteJsonWriter.Version)
        {
            throw ImportReport.Refusal(
                json.FileLine,
                $"formatVersion is {Quote.Value(given)}, but this program reads the numbers 1 to "
                    + $"{SiteJsonWriter.Version}. If the file is from a newer one, upgrade."
            );
        }

        return (int)version;
    }

    /// <summary>Version 1 did not know the later fields, so its silence does not clear them.</summary>
    private static ImportRow OfFirstVersion(ImportRow row)
    {
        if (row.Document is not ItemDocument item)
        {
            return row;
        }

        var stated = row.Stated;
        foreach (var field in ItemTable.Of(item).Fields)
        {
            if (field.Since > 1 && field.Get(item) is null)
            {
                stated = stated.Without(field);
            }
        }

        return row with
        {
            Stated = stated,
        };
    }

    private static void ReadSite(JsonInput json, ImportOptions options, ImportReport report)
    {
        json.NextValue();
        report.Site = Parse(json, report, () => JsonSerializer.Deserialize(json.Bytes.Span, Documents.SiteDocument));
        if (report.Site is null)
        {
            return;
        }

        // The site keeps the name that it is imported under.
        foreach (var fault in SiteRules.Check(report.Site with { Name = "any" }, options.Urls).Faults)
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
        ImportRow? Read() =>
            collection switch
            {
                "products" => Row(Documents.ProductDocument),
                "categories" => Row(Documents.CategoryDocument),
                "redirects" => Row(Documents.RedirectDocument),
                _ => ReadNode(json),
            };
        return Parse(json, report, Read);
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

    private static DateTimeOffset? TimeOf(string name, string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (!DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            throw new JsonException($"{name} {Quote.Value(text)} is no time. Use one such as 2020-01-31T12:00:00Z.");
        }

        return time.ToUniversalTime();
    }

    private static T? Parse<T>(JsonInput json, ImportReport report, Func<T?> parse)
        where T : class
    {
        if (json.Token != JsonTokenType.StartObject)
        {
            report.Error(json.FileLine, "A JSON object belongs here.");
            return null;
        }

        try
        {
            return parse();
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
