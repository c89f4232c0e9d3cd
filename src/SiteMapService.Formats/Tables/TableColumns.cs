using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>Maps the columns of a database table by the rules that hold for a file's header.</summary>
public static class TableColumns
{
    public const string AttributePrefix = ColumnMap.AttributePrefix;

    /// <param name="kind"><c>nodes</c>, <c>categories</c> or <c>products</c>.</param>
    /// <param name="names">The table's columns.</param>
    /// <param name="option">Such as <c>id=nr,name=label</c>; the usual names fill in the rest.</param>
    /// <param name="fields">The fields that may be mapped, besides attributes.</param>
    /// <returns>The column of each field that has one.</returns>
    public static Dictionary<string, string> Map(
        string kind,
        string[] names,
        string? option,
        IReadOnlyCollection<string> fields
    )
    {
        var map = ColumnMap.Parse(option);
        foreach (
            var named in map.Columns.Keys.Where(named =>
                !fields.Contains(named.Name) && !fields.Contains(ColumnMap.Twin(named).Name)
            )
        )
        {
            throw ProblemException.InvalidOption(
                $"Linked {kind} have no field {named.Name}. Use: {string.Join(", ", fields)}, {AttributePrefix}NAME."
            );
        }

        var header = new Header(new Record(names, default), kind, map);
        if (header.Absent is { } absent)
        {
            throw ProblemException.InvalidOption(
                $"There is no column {Quote.Value(absent)}. These are: {string.Join(", ", names)}."
            );
        }

        return fields
            .Select(field => (Field: field, Index: header[Column.Find(field)!]))
            .Concat(header.Attributes.Select(attribute => (Field: AttributePrefix + attribute.Name, attribute.Index)))
            .Where(each => each.Index >= 0)
            .DistinctBy(each => each.Field)
            .ToDictionary(each => each.Field, each => names[each.Index]);
    }
}
