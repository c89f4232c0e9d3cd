using System.Buffers;
using System.Text;

namespace SiteMapService.Core.Urls;

/// <summary>Percent-encoding.</summary>
public static class Percent
{
    private static readonly SearchValues<char> Unchanged = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~!$&'()*+,;=:@/?#[]"
    );

    /// <summary>Makes part of a URL fit for an <c>href</c>, and leaves alone what is encoded already.</summary>
    public static string EncodeOnce(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Unchanged))
        {
            return text;
        }

        var encoded = new StringBuilder(text.Length + 16);
        var rest = text.AsSpan();
        while (!rest.IsEmpty)
        {
            Rune.DecodeFromUtf16(rest, out var rune, out var used);
            if (Unchanged.Contains(rest[0]) || StartsWithEscape(rest))
            {
                encoded.Append(rest[0]);
            }
            else
            {
                encoded.Append(Uri.EscapeDataString(rune.ToString()));
            }

            rest = rest[used..];
        }

        return encoded.ToString();
    }

    /// <summary>Encodes a value so that it stays one segment or one query value.</summary>
    public static string EncodeValue(string value) => Uri.EscapeDataString(value);

    public static string Decode(string text) => Uri.UnescapeDataString(text);

    /// <summary>Makes the placeholders of an encoded pattern readable again.</summary>
    public static string DecodeBraces(string href) =>
        href.Replace("%7B", "{", StringComparison.Ordinal).Replace("%7D", "}", StringComparison.Ordinal);

    private static bool StartsWithEscape(ReadOnlySpan<char> text) =>
        text is ['%', var high, var low, ..] && char.IsAsciiHexDigit(high) && char.IsAsciiHexDigit(low);
}
