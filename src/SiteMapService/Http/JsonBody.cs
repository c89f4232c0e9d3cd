using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using SiteMapService.Core;

namespace SiteMapService.Http;

/// <summary>Reads a JSON body into a document, and says exactly which member is wrong if one is.</summary>
internal static class JsonBody
{
    public static async Task<JsonElement> ReadAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        var chunk = new byte[16 * 1024];
        int read;
        while (
            !(request.ContentLength > Limits.JsonBodyBytes)
            && body.Length <= Limits.JsonBodyBytes
            && (read = await request.Body.ReadAsync(chunk, request.HttpContext.RequestAborted)) > 0
        )
        {
            body.Write(chunk, 0, read);
        }

        return Math.Max(request.ContentLength ?? 0, body.Length) > Limits.JsonBodyBytes
            ? throw new ProblemException(
                413,
                ProblemCodes.TooLarge,
                "The body is larger than 4 MB, the limit for JSON. Split the batch, or use /import."
            )
            : Parse(body.GetBuffer().AsSpan(0, (int)body.Length));
    }

    /// <summary>Applies the body as a merge patch (RFC 7396) to a stored document, or to an empty one.</summary>
    public static T ToDocument<T>(JsonElement body, T? patched = null)
        where T : class
    {
        try
        {
            Check(body, ApiJson.Options.GetTypeInfo(typeof(T)), "");
            return Merge(JsonSerializer.SerializeToNode(patched, ApiJson.Options), body)
                .Deserialize<T>(ApiJson.Options)!;
        }
        catch (Exception error)
            when (error is InvalidOperationException or JsonException { InnerException: InvalidOperationException })
        {
            throw NotUnicode();
        }
    }

    private static JsonElement Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonElement.Parse(
                json.StartsWith("\ufeff"u8) ? json[3..] : json,
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
        }
        catch (JsonException error)
        {
            throw new ProblemException(
                400,
                ProblemCodes.InvalidJson,
                json.IsEmpty ? "The body is empty. Send a JSON object." : $"The body is not valid JSON. {error.Message}"
            );
        }
        catch (InvalidOperationException)
        {
            throw NotUnicode();
        }
    }

    private static ProblemException NotUnicode() =>
        new(
            400,
            ProblemCodes.InvalidJson,
            "The body holds text that is not valid Unicode. Send UTF-8, with no half of a surrogate pair."
        );

    private static JsonNode? Merge(JsonNode? target, JsonElement patch)
    {
        if (patch.ValueKind != JsonValueKind.Object)
        {
            return JsonSerializer.SerializeToNode(patch);
        }

        var merged = target as JsonObject ?? [];
        foreach (var member in patch.EnumerateObject())
        {
            var old = merged[member.Name];
            merged.Remove(member.Name);
            if (member.Value.ValueKind != JsonValueKind.Null)
            {
                merged[member.Name] = Merge(old, member.Value);
            }
        }

        return merged;
    }

    private static void Check(JsonElement value, JsonTypeInfo type, string path)
    {
        switch (type.Kind, value.ValueKind)
        {
            case (JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary, JsonValueKind.Object):
                foreach (var member in value.EnumerateObject())
                {
                    var memberPath = path == "" ? member.Name : $"{path}.{member.Name}";
                    var memberType = type.ElementType
                        ?? type.Properties.FirstOrDefault(property => property.Name == member.Name)?.PropertyType
                        ?? throw Invalid(
                            memberPath,
                            $"{Quote.Value(memberPath)} is no member here. Use: {string.Join(", ", type.Properties.Select(property => property.Name))}."
                        );
                    if (member.Value.ValueKind != JsonValueKind.Null)
                    {
                        Check(member.Value, type.Options.GetTypeInfo(memberType), memberPath);
                    }
                }

                break;
            case (JsonTypeInfoKind.Enumerable, JsonValueKind.Array):
                foreach (var (index, element) in value.EnumerateArray().Index())
                {
                    var elementType = type.Options.GetTypeInfo(type.ElementType!);
                    Check(element, elementType, elementType.Kind == JsonTypeInfoKind.None ? path : $"{path}[{index}]");
                }

                break;
            default:
                CheckValue(value, type, path);
                break;
        }
    }

    private static void CheckValue(JsonElement value, JsonTypeInfo type, string path)
    {
        var plainType = Nullable.GetUnderlyingType(type.Type) ?? type.Type;
        try
        {
            _ = (type.Kind == JsonTypeInfoKind.None ? value.Deserialize(type) : null) ?? throw new JsonException();
        }
        catch (JsonException error) when (plainType.IsEnum)
        {
            throw Invalid(path, $"{path} {error.Message}");
        }
        catch (JsonException)
        {
            var wanted = type.Kind switch
            {
                JsonTypeInfoKind.Enumerable => "an array",
                JsonTypeInfoKind.None when plainType == typeof(bool) => "true or false",
                JsonTypeInfoKind.None when plainType == typeof(int) => "a whole number of 32 bits",
                JsonTypeInfoKind.None when plainType == typeof(string) => "Unicode text in quotes",
                JsonTypeInfoKind.None => "a time such as \"2030-01-31T12:00:00Z\"",
                _ => "an object",
            };
            throw Invalid(
                path,
                $"{(path == "" ? "The body" : Quote.Value(path))} is {Quote.Value(value.ValueKind == JsonValueKind.Undefined ? "" : value.GetRawText())}. Give {wanted}."
            );
        }
    }

    private static ProblemException Invalid(string field, string message) =>
        new(400, ProblemCodes.InvalidJson, message, field == "" ? [] : [new Fault(field, message)]);
}
