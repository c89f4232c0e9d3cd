using System.Text.Json;
using System.Text.Json.Serialization;

namespace SiteMapService.Core.Documents;

/// <summary>An enum's members as they are spelled in JSON, options and SQL.</summary>
public static class Words
{
    public static string Of<T>(T value)
        where T : struct, Enum => Table<T>.Names[Array.IndexOf(Table<T>.Values, value)];

    public static IReadOnlyList<string> All<T>()
        where T : struct, Enum => Table<T>.Names;

    public static T? Find<T>(string? word)
        where T : struct, Enum
    {
        var index = Array.FindIndex(Table<T>.Names, name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : Table<T>.Values[index];
    }

    public static T Parse<T>(string word)
        where T : struct, Enum => Find<T>(word) ?? throw new FormatException(NotAllowed<T>(word));

    public static string NotAllowed<T>(string? word)
        where T : struct, Enum =>
        $"{Quote.Value(word)} is not allowed. Use one of: {string.Join(", ", Table<T>.Names)}.";

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly T[] Values = Enum.GetValues<T>();
        public static readonly string[] Names = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName)];
    }
}

/// <summary>Unlike the framework's converter, it refuses numbers and lists, and says what is allowed.</summary>
public sealed class WordConverter<T> : JsonConverter<T>
    where T : struct, Enum
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var word =
            reader.TokenType == JsonTokenType.String
                ? reader.GetString()
                : JsonElement.ParseValue(ref reader).GetRawText();
        return Words.Find<T>(word) ?? throw new JsonException(Words.NotAllowed<T>(word));
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(Words.Of(value));
}
