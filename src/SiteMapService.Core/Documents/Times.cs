using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace SiteMapService.Core.Documents;

/// <summary>
/// Moments as text. One without an offset is refused, since it would mean another moment on each server.
/// </summary>
public static partial class Times
{
    public static DateTimeOffset? Find(string? text)
    {
        if (text is null || !WithOffset().IsMatch(text))
        {
            return null;
        }

        var isTime = DateTimeOffset.TryParse(text.ToUpperInvariant(), CultureInfo.InvariantCulture, out var time);
        return isTime ? time.ToUniversalTime() : null;
    }

    public static string Of(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture);

    public static string NotAllowed(string? text) =>
        $"{Quote.Value(text)} is no time with an offset. "
        + "Use one such as 2030-01-31T12:00:00Z or 2030-01-31T13:00:00+01:00.";

    [GeneratedRegex(@"\A\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d(\.\d+)?)? ?([Zz]|[+-]\d\d(:?\d\d)?)\z")]
    private static partial Regex WithOffset();
}

/// <summary>Unlike the framework's converter, it demands an offset, and writes UTC.</summary>
public sealed class TimeConverter : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = JsonElement.ParseValue(ref reader).ToString();
        return Times.Find(text) ?? throw new JsonException(Times.NotAllowed(text));
    }

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Times.Of(value));
}
