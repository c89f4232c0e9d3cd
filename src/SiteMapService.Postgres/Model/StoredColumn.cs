using Npgsql;
using NpgsqlTypes;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

/// <summary>A column that writes set.</summary>
/// <param name="Name">As in SQL.</param>
/// <param name="Member">The JSON member that it holds, or holds a part of.</param>
/// <param name="Type">Its type.</param>
/// <param name="Value">Takes its value from what <see cref="Collection.Prepare"/> gives.</param>
internal sealed record StoredColumn(string Name, string Member, NpgsqlDbType Type, Func<object, object?> Value)
{
    public const NpgsqlDbType Texts = NpgsqlDbType.Array | NpgsqlDbType.Text;

    /// <summary>Null for a column of the redirects.</summary>
    public Field? Field { get; init; }

    /// <summary>What <see cref="Value"/> gives where the field is empty.</summary>
    public object? Empty { get; init; }

    public string EmptySql =>
        Empty switch
        {
            null => "NULL",
            bool => "false",
            int => "0",
            _ => "'{}'",
        };

    public bool IsEmpty(object? value) => Equals(value, Empty) || value is string[] { Length: 0 };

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
