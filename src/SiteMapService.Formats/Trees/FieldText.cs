using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>Values as they are written in a cell or an XML attribute. What cannot be read is a <see cref="FormatException"/>.</summary>
public static class FieldText
{
    private static readonly JsonSerializerOptions Compact = new(DocumentJson.Default.Options)
    {
        TypeInfoResolver = new System.Text.Json.Serialization.Metadata.DefaultJsonTypeInfoResolver(),
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The item with the field set from its text; null clears it.</summary>
    public static ItemDocument Read(Field field, ItemDocument item, string? text)
    {
        object? value = field.Kind switch
        {
            ValueKind.List => List(text),
            ValueKind.Number => Number(text),
            ValueKind.Flag => Flag(text),
            _ => text,
        };
        return field.Set(item, value);
    }

    /// <summary>Null if the field is empty.</summary>
    public static string? Write(Field field, ItemDocument item) =>
        field.Get(item) switch
        {
            string[] values => Of(values),
            int number => number.ToString(CultureInfo.InvariantCulture),
            true => "true",
            var text => (string?)text,
        };

    /// <summary>Values between commas or semicolons, or a JSON array where a value holds one of those.</summary>
    public static string[]? List(string? text)
    {
        if (text is null)
        {
            return null;
        }

        if (text.StartsWith("[\"", StringComparison.Ordinal) || text == "[]")
        {
            return Json<string[]>(text);
        }

        var values = text.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return values.Length > 0 ? values : null;
    }

    public static string Of(IReadOnlyList<string> values)
    {
        var needsQuotes = values.Any(value => value.AsSpan().ContainsAny(",;[") || value != value.Trim());
        return needsQuotes ? ToJson(values) : string.Join(',', values);
    }

    public static int? Number(string? text)
    {
        if (text is null)
        {
            return null;
        }

        var digits = text.Replace('−', '-');
        var isNumber = decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !decimal.IsInteger(number) || number < int.MinValue || number > int.MaxValue)
        {
            throw new FormatException($"{Quote.Value(text)} is no whole number. Use one such as 10.");
        }

        return (int)number;
    }

    public static bool? Flag(string? text) =>
        text?.ToLowerInvariant() switch
        {
            null => null,
            "true" or "t" or "yes" or "y" or "1" or "1.0" or "x" or "on" => true,

            // A spreadsheet saves these in its own language.
            "wahr"
            or "vrai"
            or "verdadero"
            or "verdadeiro"
            or "vero"
            or "waar"
            or "sant"
            or "prawda"
            or "истина"
            or "ja"
            or "oui"
            or "sí" => true,
            "falsch" or "faux" or "falso" or "onwaar" or "falskt" or "fałsz" or "ложь" or "nein" or "non" or "nee" =>
                false,
            "false" or "f" or "no" or "n" or "0" or "0.0" or "off" => false,
            _ => throw new FormatException($"{Quote.Value(text)} is neither true nor false. Use one of those."),
        };

    public static DateTimeOffset? Time(string? text) =>
        DateTimeOffset.TryParseExact(
            text,
            "O",
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? time.ToUniversalTime()
            : null;

    public static string? Of(DateTimeOffset? time) => time?.ToString("O", CultureInfo.InvariantCulture);

    public static T? Json<T>(string? text)
        where T : class
    {
        try
        {
            return text is null ? null : JsonSerializer.Deserialize<T>(text, Compact);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new FormatException(
                $"{Quote.Value(text)} is not the JSON that belongs here. Write it as an export does."
            );
        }
    }

    public static string ToJson<T>(T value) => JsonSerializer.Serialize(value, Compact);
}
