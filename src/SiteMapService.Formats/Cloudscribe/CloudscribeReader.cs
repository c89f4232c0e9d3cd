using System.Text;
using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Cloudscribe;

/// <summary>Reads cloudscribe.Web.Navigation's XML and JSON. Such files are written by hand and small, so a tree is read whole.</summary>
internal static class CloudscribeReader
{
    private const int LargestMegabytes = 8;

    public static IEnumerable<ImportRow> Read(InputFile file, ImportOptions options, ImportReport report)
    {
        ImportLimits.CheckCount((int)(file.Length >> 20), LargestMegabytes, "MB", file.At(1));
        return new TreeRows(options, report).Read(warnings =>
        {
            var nodes = new List<RawNode>();
            if (file.Head.TrimStart().StartsWith('<'))
            {
                using var xml = new XmlInput(file);
                xml.MoveToRoot("NavNode");
                ReadXml(xml, 0, nodes, warnings);
                xml.ReadToEnd();
            }
            else
            {
                using var json = new JsonInput(file);
                json.Enter(JsonTokenType.StartObject, "The file");
                ReadJson(json, 0, nodes, warnings);
                json.Read(whole: false);
            }

            nodes.ForEach(node => CloudscribeNodes.Translate(node, warnings));
            return nodes;
        });
    }

    private static void ReadXml(XmlInput xml, int depth, List<RawNode> nodes, ImportReport warnings)
    {
        ImportLimits.CheckDepth(depth, xml.FileLine);
        var node = new RawNode(depth, xml.FileLine, xml.Attributes());
        nodes.Add(node);
        foreach (
            var child in xml.Children()
                .SelectMany(each => each.Is("Children") || each.Is("DataAttributes") ? each.Children() : [each])
        )
        {
            if (child.Is("NavNode"))
            {
                ReadXml(child, depth + 1, nodes, warnings);
            }
            else if (child.Is("DataAttribute") && child.Attribute("attribute") is { Length: > 0 } name)
            {
                node.Values.Add(new(name, child.Attribute("value") ?? ""));
            }
            else
            {
                child.WarnIgnored(warnings);
            }
        }
    }

    private static void ReadJson(JsonInput json, int depth, List<RawNode> nodes, ImportReport warnings)
    {
        ImportLimits.CheckDepth(depth, json.FileLine);
        var node = new RawNode(depth, json.FileLine, []);
        nodes.Add(node);
        while (json.NextMember())
        {
            if (json.Text.Equals("Value", StringComparison.OrdinalIgnoreCase))
            {
                ReadValues(json, node, warnings);
            }
            else if (!json.Text.Equals("Children", StringComparison.OrdinalIgnoreCase))
            {
                warnings.Warn(
                    WarningCodes.IgnoredContent,
                    json.FileLine,
                    $"The member {Quote.Value(json.Text)} was left out."
                );
                json.NextValue();
            }
            else if (json.Enter(JsonTokenType.StartArray, "Children"))
            {
                while (json.Read(whole: false) == JsonTokenType.StartObject)
                {
                    ReadJson(json, depth + 1, nodes, warnings);
                }

                if (json.Token != JsonTokenType.EndArray)
                {
                    throw ImportReport.Refusal(json.FileLine, "Each of the Children must be a JSON object.");
                }
            }
        }
    }

    private static void ReadValues(JsonInput json, RawNode node, ImportReport warnings)
    {
        var isObject = json.Enter(JsonTokenType.StartObject, "Value");
        while (isObject && json.NextMember())
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(json.Text);
            json.NextValue();
            var text = json.Token == JsonTokenType.String ? json.Text : Encoding.UTF8.GetString(json.Bytes.Span);
            if (json.Token is JsonTokenType.StartArray && name == "dataAttributes")
            {
                node.Values.AddRange(DataAttributes(json));
            }
            else if (
                json.Token is JsonTokenType.StartArray or JsonTokenType.StartObject
                && !name.EndsWith("oles", StringComparison.Ordinal)
            )
            {
                warnings.Warn(
                    WarningCodes.IgnoredContent,
                    json.FileLine,
                    $"The member {Quote.Value(name)} was left out."
                );
            }
            else if (json.Token != JsonTokenType.Null && text.Length > 0)
            {
                node.Values.Add(
                    new(
                        name,
                        json.Token == JsonTokenType.StartArray
                            ? string.Concat(text.Where(character => !"[]\"".Contains(character)))
                            : text
                    )
                );
            }
        }
    }

    private static List<KeyValuePair<string, string>> DataAttributes(JsonInput json)
    {
        try
        {
            var pairs = JsonSerializer.Deserialize<DataAttribute?[]>(json.Bytes.Span, JsonSerializerOptions.Web) ?? [];
            return
            [
                .. pairs
                    .Where(pair => pair?.Attribute is not null)
                    .Select(pair => KeyValuePair.Create(pair!.Attribute!, pair.Value ?? "")),
            ];
        }
        catch (JsonException)
        {
            throw ImportReport.Refusal(
                json.FileLine,
                "Each of the DataAttributes must be an object with the texts Attribute and Value."
            );
        }
    }

    private sealed record DataAttribute(string? Attribute, string? Value);
}
