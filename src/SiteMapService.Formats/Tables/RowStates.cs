using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>The columns by which tables of any kind say that a row is unpublished or hidden.</summary>
internal static class RowStates
{
    private static readonly string[] Live =
    [
        "active",
        "published",
        "publish",
        "enabled",
        "live",
        "public",
        "online",
        "visible",
        "unlisted",
        "1",
        "true",
        "yes",
    ];

    /// <summary>Many tables have a column of this name that is about something else, such as stock.</summary>
    public static void IgnoreForeignStatus(Table table)
    {
        if (
            !table
                .Sample(Column.Status)
                .Select(cell => cell.ToLowerInvariant())
                .Any(cell =>
                    Live.Contains(cell) || PublishingStates.Roles.Contains(cell) || cell is "0" or "false" or "no"
                )
        )
        {
            table.Header.Ignore(Column.Status);
        }
    }

    /// <summary>The role that stands for the row's state, unless it is published.</summary>
    public static string? State(Table table) =>
        table[Column.Status]?.ToLowerInvariant() is { } status && !Live.Contains(status)
            ? PublishingStates.Roles.Contains(status)
                ? status
                : PublishingStates.Unpublished
            : table.Parse(Column.Published, FieldText.Flag) == false
                ? PublishingStates.Unpublished
                : null;

    public static ImportRow ToRow(Table table, ItemDocument item, FieldSet stated, Hints hints)
    {
        if (table.Parse(Column.Visible, FieldText.Flag) == false || table.Parse(Column.Hidden, FieldText.Flag) == true)
        {
            item = item with { HiddenIn = ["*"] };
        }

        return table.ToRow(
            item,
            stated,
            hints | table.If(Column.Visible, Hints.Listed) | table.If(Column.Hidden, Hints.Listed),
            State(table)
        );
    }
}
