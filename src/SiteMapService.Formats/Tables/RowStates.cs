using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>The columns by which tables of any kind say that a row is unpublished or hidden.</summary>
internal static class RowStates
{
    private const string Unlisted = "unlisted";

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
        Unlisted,
        "1",
        "true",
        "yes",
    ];

    /// <summary>Many tables have a column of this name that is about something else, such as stock.</summary>
    public static void IgnoreForeignStatus(Table table)
    {
        if (!table.Sample(Column.Status).Any(IsAboutPublishing))
        {
            table.Header.Ignore(Column.Status);
        }
    }

    /// <summary>The role that stands for a status, unless it is published.</summary>
    public static string? OfStatus(string? cell)
    {
        var status = cell?.ToLowerInvariant();

        // A single letter may as well be a code of the table's own.
        var isOn = status?.Length > 1 && FieldText.FindFlag(status) == true;
        if (status is null || isOn || Live.Contains(status))
        {
            return null;
        }

        if (PublishingStates.Roles.Contains(status))
        {
            return status;
        }

        return PublishingStates.Unpublished;
    }

    /// <summary>Its page is there for whoever has the link.</summary>
    public static bool IsUnlisted(Table table) =>
        Unlisted.Equals(table[Column.Status], StringComparison.OrdinalIgnoreCase);

    public static ImportRow ToRow(Table table, ItemDocument item, FieldSet stated, Hints hints)
    {
        var isHidden = table.Flag(Column.Visible) == false || table.Flag(Column.Hidden) == true;
        if (isHidden || IsUnlisted(table))
        {
            item = item with { HiddenIn = ["*"] };
            hints |= Hints.Listed;
        }

        hints |= table.If(Column.Visible, Hints.Listed) | table.If(Column.Hidden, Hints.Listed);
        var state = OfStatus(table[Column.Status]);
        if (state is null && (table.Flag(Column.Published) == false || table.Flag(Column.Unpublished) == true))
        {
            state = PublishingStates.Unpublished;
        }

        return table.ToRow(item, stated, hints | table.If(Column.Unpublished, Hints.Published), state);
    }

    private static bool IsAboutPublishing(string cell)
    {
        var status = cell.ToLowerInvariant();
        return Live.Contains(status) || PublishingStates.Roles.Contains(status) || status is "0" or "false" or "no";
    }
}
