using System.Buffers;
using System.Text;
using System.Text.Json;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Rendering;

/// <summary>Reads the attributes of an item that change its markup.</summary>
internal static class ItemAttributes
{
    /// <summary>Imported files spell the names of attributes in any letter case.</summary>
    public static string? Text(Place place, string name)
    {
        foreach (var (key, value) in place.Entry.Details.Attributes)
        {
            if (key.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }

    public static bool? Flag(Place place, string name) => bool.TryParse(Text(place, name), out var flag) ? flag : null;

    /// <summary>All of them, for the user's own item template; null if there are none.</summary>
    public static string? AsJson(Place place)
    {
        if (place.Entry.Details.Attributes is not { Length: > 0 } attributes)
        {
            return null;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        foreach (var (name, value) in attributes)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
