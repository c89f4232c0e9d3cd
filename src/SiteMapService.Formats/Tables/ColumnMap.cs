using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>The option <c>columns</c>: <c>id=Nr,name=Label,attributes.price=Price</c>. An empty header leaves the field out.</summary>
internal sealed record ColumnMap(Dictionary<Column, string> Fields, Dictionary<string, string> Attributes)
{
    public const string AttributePrefix = "attributes.";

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

            map.Fields[
                Words.Find<Column>(field.Equals("parent", StringComparison.OrdinalIgnoreCase) ? "parentId" : field)
                    ?? throw ProblemException.InvalidOption($"In columns, the field {Words.NotAllowed<Column>(field)}")
            ] = header;
        }

        return map;
    }

    public static string? AttributeOf(string name) =>
        name.Length > AttributePrefix.Length && name.StartsWith(AttributePrefix, StringComparison.OrdinalIgnoreCase)
            ? name[AttributePrefix.Length..]
            : null;

    /// <summary>Nodes and catalogue rows have different words for the same three fields, and either will do.</summary>
    public string? HeaderOf(Column column) =>
        Fields.GetValueOrDefault(column) ?? Fields.GetValueOrDefault(Twin(column));

    public static Column Twin(Column column) =>
        column switch
        {
            Column.Id => Column.Key,
            Column.Key => Column.Id,
            Column.Name => Column.Title,
            Column.Title => Column.Name,
            Column.ParentId => Column.ParentKey,
            Column.ParentKey => Column.ParentId,
            _ => column,
        };
}
