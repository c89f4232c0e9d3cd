using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Http;

/// <summary>Compares a body with the type that it is read into, and says exactly which member is wrong.</summary>
internal static class JsonShape
{
    public static void Check(JsonElement value, JsonTypeInfo type, string path = "")
    {
        switch (type.Kind, value.ValueKind)
        {
            case (JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary, JsonValueKind.Object):
                CheckMembers(value, type, path);
                break;
            case (JsonTypeInfoKind.Enumerable, JsonValueKind.Array):
                CheckElements(value, type, path);
                break;
            case (JsonTypeInfoKind.None, _):
                CheckValue(value, type, path);
                break;
            default:
                throw WrongType(value, type, path);
        }
    }

    private static void CheckMembers(JsonElement value, JsonTypeInfo type, string path)
    {
        foreach (var member in value.EnumerateObject())
        {
            var memberPath = path == "" ? member.Name : $"{path}.{member.Name}";
            var property = type.Properties.FirstOrDefault(property => property.Name == member.Name);
            var memberType = type.ElementType ?? property?.PropertyType;
            if (memberType is null)
            {
                var known = string.Join(", ", type.Properties.Select(property => property.Name));
                throw Invalid(memberPath, $"{Quote.Value(memberPath)} is no member here. Use: {known}.");
            }

            if (member.Value.ValueKind != JsonValueKind.Null)
            {
                Check(member.Value, type.Options.GetTypeInfo(memberType), memberPath);
            }
        }
    }

    private static void CheckElements(JsonElement value, JsonTypeInfo type, string path)
    {
        var elementType = type.Options.GetTypeInfo(type.ElementType!);
        var isListOfValues = elementType.Kind == JsonTypeInfoKind.None;
        foreach (var (index, element) in value.EnumerateArray().Index())
        {
            Check(element, elementType, isListOfValues ? path : $"{path}[{index}]");
        }
    }

    private static void CheckValue(JsonElement value, JsonTypeInfo type, string path)
    {
        if (PlainTypeOf(type) == typeof(DateTimeOffset) && Times.Find(value.ToString()) is null)
        {
            throw Invalid(path, $"{path} {Times.NotAllowed(value.ToString())}");
        }

        try
        {
            _ = value.Deserialize(type) ?? throw new JsonException();
        }
        catch (JsonException error) when (PlainTypeOf(type).IsEnum)
        {
            throw Invalid(path, $"{path} {error.Message}");
        }
        catch (JsonException)
        {
            throw WrongType(value, type, path);
        }
    }

    private static ProblemException WrongType(JsonElement value, JsonTypeInfo type, string path)
    {
        var subject = path == "" ? "The body" : Quote.Value(path);
        var given = value.ValueKind == JsonValueKind.Undefined ? "" : value.GetRawText();
        return Invalid(path, $"{subject} is {Quote.Value(given)}. Give {Describe(type)}.");
    }

    private static string Describe(JsonTypeInfo type)
    {
        var plainType = PlainTypeOf(type);
        return type.Kind switch
        {
            JsonTypeInfoKind.Enumerable => "an array",
            JsonTypeInfoKind.None when plainType == typeof(bool) => "true or false",
            JsonTypeInfoKind.None when plainType == typeof(int) => "a whole number of 32 bits",
            JsonTypeInfoKind.None when plainType == typeof(string) => "Unicode text in quotes",
            JsonTypeInfoKind.None => "a time such as \"2030-01-31T12:00:00Z\"",
            _ => "an object",
        };
    }

    private static Type PlainTypeOf(JsonTypeInfo type) => Nullable.GetUnderlyingType(type.Type) ?? type.Type;

    private static ProblemException Invalid(string field, string message) =>
        new(400, ProblemCodes.InvalidJson, message, field == "" ? [] : [new Fault(field, message)]);
}
