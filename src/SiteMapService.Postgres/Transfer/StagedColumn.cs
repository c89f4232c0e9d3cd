using Npgsql;
using NpgsqlTypes;
using SiteMapService.Formats;

namespace SiteMapService.Postgres.Transfer;

/// <summary>A column that a staging table shares with its real one. In its SQL, <c>s</c> is the staged row and <c>t</c> the stored one.</summary>
/// <param name="Name">The column's name in both.</param>
/// <param name="Stated">When the file's value replaces the stored one.</param>
/// <param name="Type">Its type in a binary COPY.</param>
/// <param name="Value">Takes the value from an entity.</param>
/// <param name="Otherwise">The value when the file does not state it. Default: the stored one.</param>
internal sealed record StagedColumn(
    string Name,
    Stated Stated,
    NpgsqlDbType Type,
    Func<object, object?> Value,
    string? Otherwise = null
)
{
    public string Merged => $"CASE WHEN {Says(Stated)} THEN s.{Name} ELSE {Otherwise ?? "t." + Name} END";

    /// <summary>The field's name in the API.</summary>
    public string Field =>
        Name switch
        {
            "from_url" => "from",
            _ when Name.StartsWith("mount_", StringComparison.Ordinal) => "mount",
            _ when Name.StartsWith("former_", StringComparison.Ordinal) => "former",
            _ => string.Concat(
                Name.Split('_').Select((word, index) => index == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..])
            ),
        };

    public static string Says(Stated stated) => $"s.stated & {(int)stated} <> 0";

    public static void Write(NpgsqlBinaryImporter copy, object? value, NpgsqlDbType type)
    {
        switch (value)
        {
            case null:
                copy.WriteNull();
                break;
            case string text:
                copy.Write(text, type);
                break;
            case string[] texts:
                copy.Write(texts, type);
                break;
            case int number:
                copy.Write(number, type);
                break;
            case bool flag:
                copy.Write(flag, type);
                break;
            default:
                copy.Write((DateTimeOffset)value, type);
                break;
        }
    }
}
