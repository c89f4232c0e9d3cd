using System.Text.Json.Nodes;

namespace SiteMapService.Tests.Compatibility;

/// <summary>A JSON document as lines of a path and a value, so that "holds all that the other holds" is a matter of sets.</summary>
internal static class Facts
{
    /// <summary>Of a reply, in which the order of a list counts.</summary>
    public static IEnumerable<string> Of(JsonNode? node, string path = "") =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Of(member.Value, $"{path}/{member.Key}")),
            JsonArray items => items
                .SelectMany((item, index) => Of(item, $"{path}/{index}"))
                .Append($"{path} has {items.Count}"),
            _ => [$"{path} = {node?.ToJsonString()}"],
        };

    /// <summary>What a program written against the released OpenAPI document would find missing, changed or newly demanded.</summary>
    public static string[] Breaks(JsonNode released, JsonNode current)
    {
        var (before, after) = (OfApi(released).ToHashSet(), OfApi(current).ToHashSet());
        var demanded = after
            .Except(before)
            .Where(fact =>
                fact.Split("/parameters/") is [var operation, _]
                && fact.EndsWith("/required = true", StringComparison.Ordinal)
                && before.Any(old => old.StartsWith(operation + "/", StringComparison.Ordinal))
            );
        return [.. before.Except(after), .. demanded];
    }

    private static IEnumerable<string> OfApi(JsonNode? node, string path = "") =>
        node switch
        {
            JsonObject members => members
                .Where(member =>
                    path.EndsWith("/properties", StringComparison.Ordinal)
                    || member.Key is not ("description" or "summary" or "example" or "tags" or "info")
                )
                .SelectMany(member => OfApi(member.Value, $"{path}/{member.Key}").Append($"{path}/{member.Key}")),
            JsonArray items => items.SelectMany(item =>
                OfApi(item, item is JsonObject named && named["name"] is { } name ? $"{path}/{name}" : path)
            ),
            _ => [$"{path} = {node?.ToJsonString()}"],
        };
}
