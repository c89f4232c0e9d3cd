using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace SiteMapService.Client.Transport;

internal static class Json
{
    public static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        MaxDepth = Protocol.JsonDepth,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(LeaveOutUnsetMembers),
    };

    public static T Parse<T>(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(body, Options) ?? throw new JsonException("The body is null.");
        }
        catch (JsonException error)
        {
            throw new SiteMapException(
                "The reply is not the JSON of SiteMapService. Check the setting Address, and any proxy on the way.",
                null,
                SiteMapException.Unavailable,
                error
            );
        }
    }

    /// <summary>
    /// The members of an object, and of the objects in it, as a query string. Of two with one name, the later wins.
    /// </summary>
    public static string ToQuery(object? options)
    {
        var found = new Dictionary<string, string?>();
        if (options is not null)
        {
            Collect(JsonSerializer.SerializeToElement(options, Options), found);
        }

        return Protocol.Query(found);
    }

    private static void Collect(JsonElement options, Dictionary<string, string?> found)
    {
        foreach (var option in options.EnumerateObject())
        {
            if (option.Value.ValueKind == JsonValueKind.Object)
            {
                Collect(option.Value, found);
                continue;
            }

            found[option.Name] = TextOf(option.Value);
        }
    }

    private static string? TextOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array when value.GetArrayLength() == 0 => null,
            JsonValueKind.Array => string.Join(',', value.EnumerateArray()),
            JsonValueKind.String or JsonValueKind.Null => value.GetString(),
            _ => value.GetRawText(),
        };

    /// <summary>
    /// Only in this library's types. In a caller's own object a null is meant: it clears a field in a patch.
    /// </summary>
    private static void LeaveOutUnsetMembers(JsonTypeInfo type)
    {
        foreach (var member in type.Properties.Where(member => member.DeclaringType.Assembly == typeof(Json).Assembly))
        {
            var isFlag = member.PropertyType == typeof(bool);
            member.ShouldSerialize = (_, value) => isFlag ? value is true : value is not null;
        }
    }
}
