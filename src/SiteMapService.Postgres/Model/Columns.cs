using System.Text.Json;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

/// <summary>Between a document's fields, where empty is null, and columns.</summary>
internal static class Columns
{
    public const string EmptyObject = "{}";

    public static string? OrNull(string? text) => text is "" ? null : text;

    public static T[]? OrNull<T>(T[] values) => values.Length == 0 ? null : values;

    public static string? Word<T>(T? value)
        where T : struct, Enum => value is { } word ? Words.Of(word) : null;

    public static string PascalCase(string column) =>
        string.Concat(column.Split('_').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    public static string[] Names(IReadOnlyList<string>? names) => [.. names?.Select(name => name.Trim()) ?? []];

    /// <summary>PostgreSQL spells jsonb its own way. Keeping the stored text where it says the same spares a write, and a new version.</summary>
    public static string Json(string stored, string given) =>
        JsonElement.DeepEquals(JsonElement.Parse(stored), JsonElement.Parse(given)) ? stored : given;

    /// <summary>jsonb keeps no order, and an item's ETag needs one.</summary>
    public static SortedDictionary<string, T> Sorted<T>(Dictionary<string, T> members) =>
        new(members, StringComparer.Ordinal);
}
