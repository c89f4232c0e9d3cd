using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Trees;

/// <summary>
/// Values as they are written in a cell or an XML attribute. What cannot be read is a <see cref="FormatException"/>.
/// </summary>
public static class FieldText
{
    private static readonly JsonSerializerOptions Compact = new(DocumentJson.Default.Options)
    {
        TypeInfoResolver = new System.Text.Json.Serialization.Metadata.DefaultJsonTypeInfoResolver(),
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    // A spreadsheet saves true and false in its own language.
    private static readonly HashSet<string> Yes = new(
        "true t yes y 1 1.0 x on wahr vrai verdadero verdadeiro vero waar sant prawda истина ja oui sí".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly HashSet<string> No = new(
        "false f no n 0 0.0 off falsch faux falso onwaar falskt fałsz ложь nein non nee".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The item with the field set from its text; null clears it.</summary>
    public static ItemDocument Read(Field field, ItemDocument item, string? text)
    {
        object? value = field.Kind switch
        {
            ValueKind.List => List(text),
            ValueKind.Number => Number(text),
            ValueKind.Flag => Flag(text),
            ValueKind.Time => Moment(field, text),
            _ => text,
        };
        return field.Set(item, value);
    }

    /// <summary>The item with one member of a translation set from its text; null clears it.</summary>
    public static ItemDocument Read(TranslatedField field, ItemDocument item, string? text)
    {
        if (field.Member == TranslationMember.Hidden)
        {
            return field.Set(item, Flag(text) == true ? "true" : null);
        }

        return field.Set(item, text);
    }

    /// <summary>Null if the field is empty.</summary>
    public static string? Write(Field field, ItemDocument item) =>
        field.Get(item) switch
        {
            string[] values => Of(values),
            int number => number.ToString(CultureInfo.InvariantCulture),
            true => "true",
            DateTimeOffset time => Times.Of(time),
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

    public static bool? Flag(string? text)
    {
        if (text is null)
        {
            return null;
        }

        return FindFlag(text)
            ?? throw new FormatException($"{Quote.Value(text)} is neither true nor false. Use one of those.");
    }

    /// <summary>Null if the text is no flag.</summary>
    public static bool? FindFlag(string? text) =>
        text switch
        {
            null => null,
            _ when Yes.Contains(text) => true,
            _ when No.Contains(text) => false,
            _ when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && number is 0 or 1 => number == 1,
            _ => null,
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

    /// <summary>
    /// A few hours make no difference to <c>lastModified</c>, so there a time without an offset is UTC.
    /// </summary>
    private static DateTimeOffset? Moment(Field field, string? text)
    {
        if (text is null)
        {
            return null;
        }

        var time = Times.Find(text);
        if (field == Fields.LastModified)
        {
            time ??= Times.Find(text + "Z") ?? Times.Find(text + "T00:00Z");
        }

        return time ?? throw new FormatException(Times.NotAllowed(text));
    }
}
