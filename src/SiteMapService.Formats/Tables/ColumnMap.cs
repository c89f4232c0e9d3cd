using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>The option <c>columns</c>: <c>id=Nr,name=Label,attributes.price=Price</c>. An empty header leaves the field out.</summary>
internal sealed record ColumnMap(Dictionary<Column, string> Columns, Dictionary<string, string> Attributes)
{
    public const string AttributePrefix = "attributes.";

    private static readonly Dictionary<Column, Column> Twins = new()
    {
        [Fields.Id] = Fields.Key,
        [Fields.Key] = Fields.Id,
        [Fields.Name] = Fields.Title,
        [Fields.Title] = Fields.Name,
        [Fields.ParentId] = Fields.ParentKey,
        [Fields.ParentKey] = Fields.ParentId,
    };

    public static ColumnMap Parse(string? option)
    {
        var map = new ColumnMap([], []);
        foreach (
            var pair in (option ?? "").Split(
                ',',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            )
        )
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var field, var header])
            {
                throw ProblemException.InvalidOption(
                    $"columns has {Quote.Value(pair)}. Write field=Header, as in columns=id=Nr,name=Label."
                );
            }

            if (AttributeOf(field) is { } attribute)
            {
                map.Attributes[attribute] = header;
                continue;
            }

            map.Columns[Named(field)] = header;
        }

        return map;
    }

    public static string? AttributeOf(string name) =>
        name.Length > AttributePrefix.Length && name.StartsWith(AttributePrefix, StringComparison.OrdinalIgnoreCase)
            ? name[AttributePrefix.Length..]
            : null;

    /// <summary>Nodes and catalogue rows have different words for the same three fields, and either will do.</summary>
    public string? HeaderOf(Column column) =>
        Columns.GetValueOrDefault(column) ?? Columns.GetValueOrDefault(Twin(column));

    public static Column Twin(Column column) => Twins.GetValueOrDefault(column, column);

    private static Column Named(string field)
    {
        if (field.Equals("parent", StringComparison.OrdinalIgnoreCase))
        {
            return Fields.ParentId;
        }

        var known = string.Join(", ", Column.All.Select(column => column.Name));
        return Column.Find(field)
            ?? throw ProblemException.InvalidOption(
                $"In columns, the field {Quote.Value(field)} is not allowed. Use one of: {known}."
            );
    }
}
