using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>The columns of a database table, mapped by the rules that hold for a file's header.</summary>
/// <param name="Mapping">The column of each field, attribute and translation that has one.</param>
/// <param name="Warnings">About columns that look like fields and were left out.</param>
public sealed record TableColumns(Dictionary<string, string> Mapping, IReadOnlyList<string> Warnings)
{
    public const string AttributePrefix = ColumnMap.AttributePrefix;

    /// <summary>What a name such as <c>name.de</c> stands for; null if it names no translation.</summary>
    public static TranslatedField? TranslationOf(ItemTable items, string name) => ColumnMap.TranslationOf(items, name);

    /// <param name="items">What the rows are.</param>
    /// <param name="names">The table's columns.</param>
    /// <param name="option">Such as <c>id=nr,name=label</c>; the usual names fill in the rest.</param>
    /// <param name="languages">The tags of the site's further languages.</param>
    public static TableColumns Map(ItemTable items, string[] names, string? option, IReadOnlyList<string> languages)
    {
        var map = ColumnMap.Parse(option).For(languages);
        var linkable = items.Fields.Where(field => field.IsLinkable).Select(field => field.Name).ToList();
        foreach (var named in map.Columns.Keys)
        {
            if (!linkable.Contains(named.Name) && !linkable.Contains(ColumnMap.Twin(named).Name))
            {
                throw ProblemException.InvalidOption(
                    $"Linked {items.Name} have no field {named.Name}. "
                        + $"Use: {string.Join(", ", linkable)}, {AttributePrefix}NAME."
                );
            }
        }

        var top = TableTop.Of(new Record(names, default), []);
        var header = new Header(top, ItemLayouts.Of(items, top), map);
        if (header.Absent is { } absent)
        {
            throw ProblemException.InvalidOption(
                $"There is no column {Quote.Value(absent)}. These are: {string.Join(", ", names)}."
            );
        }

        foreach (var column in Column.All.Where(column => !linkable.Contains(column.Name)))
        {
            header.Ignore(column);
        }

        return new TableColumns(
            header.Used().ToDictionary(each => each.Key, each => names[each.Value]),
            [.. new UnusedColumns(header, "--columns ").Advice().Select(advice => advice.Message)]
        );
    }
}
