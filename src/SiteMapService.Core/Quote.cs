using System.Text;

namespace SiteMapService.Core;

public static class Quote
{
    private const int Longest = 80;

    /// <summary>A caller's value as it stands in a message: quoted, short and printable.</summary>
    public static string Value(string? value)
    {
        var runes = (value ?? "").EnumerateRunes().Take(Longest + 1).ToArray();
        var shown = string.Concat(runes.Take(Longest).Select(Printable));
        return runes.Length > Longest ? $"'{shown}…'" : $"'{shown}'";
    }

    private static string Printable(Rune rune) => Rune.IsControl(rune) ? $"\\u{rune.Value:x4}" : rune.ToString();
}
