using System.Text.RegularExpressions;

namespace SiteMapService.Formats.Tables;

/// <summary>Text in a cell. A leading apostrophe protects what a spreadsheet would run, or a reader would trim or take for empty.</summary>
internal static partial class CellText
{
    public static bool IsNullWord(ReadOnlySpan<char> text) => text is "NULL" or "null" or "Null" or "\\N" or "(null)";

    public static string Write(string text) => NeedsGuard(text) ? '\'' + text : text;

    public static string? Read(string cell, bool canBeNullWord)
    {
        if (cell.StartsWith('\'') && NeedsGuard(cell.AsSpan(1)))
        {
            return cell[1..];
        }

        var text = cell.Trim();
        return text.Length == 0 || (canBeNullWord && IsNullWord(text)) ? null : text;
    }

    /// <summary>See <see cref="Stated.LooseParent"/>.</summary>
    public static Stated Looseness(string? parent) => parent is [.., '0'] or "-1" && LooseParent().IsMatch(parent) ? Stated.LooseParent : Stated.None;

    private static bool NeedsGuard(ReadOnlySpan<char> text)
    {
        text = text.TrimStart('\'');
        return text is ['=' or '+' or '-' or '@', ..] || text.Trim().Length < text.Length || IsNullWord(text);
    }

    [GeneratedRegex(@"\A(0+|-1|[0-9]+\.0+)\z")]
    private static partial Regex LooseParent();
}
