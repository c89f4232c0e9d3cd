using Npgsql;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

/// <summary>A node, category or product as its table has it.</summary>
/// <param name="Document">Its fields.</param>
/// <param name="CreatedAt">In UTC.</param>
/// <param name="UpdatedAt">In UTC.</param>
/// <param name="HasFarTime">One of its times is before the year 1 or after 9999, and was read as the nearest.</param>
internal sealed record StoredItem(ItemDocument Document, DateTime CreatedAt, DateTime UpdatedAt, bool HasFarTime);

/// <summary>Reads the rows of an item's table, field by field.</summary>
internal static class ItemReader
{
    /// <summary>The SELECT list that <see cref="Read"/> takes.</summary>
    /// <param name="items">The collection.</param>
    /// <param name="row">The name of its table in the query.</param>
    public static string SelectList(ItemTable items, string row) =>
        string.Join(", ", items.Fields.Select(field => FieldColumns.ValueSql(field, row)))
        + $", {row}.created_at, {row}.updated_at";

    /// <param name="session">Names the site.</param>
    /// <param name="items">The collection.</param>
    /// <param name="rest">What follows <c>WHERE site = @site</c>.</param>
    /// <param name="parameters">Those that <paramref name="rest"/> uses.</param>
    public static IAsyncEnumerable<StoredItem> StreamAsync(
        SiteSession session,
        ItemTable items,
        string rest,
        params (string Name, object Value)[] parameters
    ) =>
        session.StreamAsync(
            $"SELECT {SelectList(items, "t")} FROM sitemap.{items.Name} t WHERE site = @site {rest}",
            row => Read(items, row),
            parameters
        );

    /// <param name="items">The collection.</param>
    /// <param name="row">Holds the columns of <see cref="SelectList"/>.</param>
    /// <param name="first">The ordinal of the first of them.</param>
    public static StoredItem Read(ItemTable items, NpgsqlDataReader row, int first = 0)
    {
        var item = items.Empty;
        var hasFarTime = false;
        var ordinal = first;
        foreach (var field in items.Fields)
        {
            if (!row.IsDBNull(ordinal))
            {
                item = field.Set(item, ValueOf(field, row, ordinal, ref hasFarTime));
            }

            ordinal++;
        }

        var createdAt = StoredTimes.Read(row, ordinal, ref hasFarTime);
        var updatedAt = StoredTimes.Read(row, ordinal + 1, ref hasFarTime);
        return new StoredItem(item, createdAt, updatedAt, hasFarTime);
    }

    private static object ValueOf(Field field, NpgsqlDataReader row, int ordinal, ref bool hasFarTime) =>
        field.Kind switch
        {
            ValueKind.List => row.GetFieldValue<string[]>(ordinal),
            ValueKind.Number => row.GetInt32(ordinal),
            ValueKind.Flag => row.GetBoolean(ordinal),
            ValueKind.Time => new DateTimeOffset(StoredTimes.Read(row, ordinal, ref hasFarTime)),
            _ => row.GetString(ordinal),
        };
}
