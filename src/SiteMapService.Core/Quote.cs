namespace SiteMapService.Core;

public static class Quote
{
    private const int Longest = 80;

    /// <summary>A caller's value as it stands in a message: quoted, short and printable.</summary>
    public static string Value(string? value)
    {
        value ??= "";
        var shown = value
            .EnumerateRunes()
            .Take(Longest)
            .Select(rune => System.Text.Rune.IsControl(rune) ? $"\\u{rune.Value:x4}" : rune.ToString());
        return $"'{string.Concat(shown)}{(value.EnumerateRunes().Skip(Longest).Any() ? "…" : "")}'";
    }
}
