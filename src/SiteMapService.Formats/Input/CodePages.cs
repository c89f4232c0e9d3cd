using System.Text;
using System.Text.RegularExpressions;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

/// <summary>Encodings by name or by mark. Each throws on bytes that are not valid in it.</summary>
internal static partial class CodePages
{
    public const int Ascii = 20127;
    public const int Utf8 = 65001;
    public const int Utf16 = 1200;
    public const int Utf16BigEndian = 1201;
    private const int Utf32 = 12000;
    private const int Utf32BigEndian = 12001;

    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Named(string name) =>
        Find(name)
        ?? throw ProblemException.InvalidOption(
            $"encoding {Quote.Value(name)} is not known. Use a name such as utf-8, utf-16, windows-1252 or shift_jis."
        );

    public static Encoding? Find(string name)
    {
        try
        {
            return Strict(Superset(NumberOf(name.Trim().ToLowerInvariant())));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>What a byte-order mark shows, or the zero bytes of UTF-16 without one.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xef, 0xbb, 0xbf, ..] => Strict(Utf8),
            [0xff, 0xfe, 0, 0, ..] => Strict(Utf32),
            [0, 0, 0xfe, 0xff, ..] => Strict(Utf32BigEndian),
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Strict(Utf16),
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Strict(Utf16BigEndian),
            _ => null,
        };

    public static Encoding Strict(int codePage) =>
        Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    public static bool IsUnicodeOrAscii(Encoding encoding) =>
        encoding.CodePage is Ascii or Utf8 or Utf16 or Utf16BigEndian or Utf32 or Utf32BigEndian;

    private static int NumberOf(string name)
    {
        if (NumberedName().Match(name) is { Success: true } numbered)
        {
            return Encoding.GetEncoding(int.Parse(numbered.Groups[1].ValueSpan, provider: null)).CodePage;
        }

        var standardName = name switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            _ => name,
        };
        return Encoding.GetEncoding(standardName).CodePage;
    }

    /// <summary>As in browsers: files that claim Latin-1 or GB2312 use the letters of their supersets.</summary>
    private static int Superset(int codePage) =>
        codePage switch
        {
            28591 => 1252,
            936 => 54936,
            _ => codePage,
        };

    [GeneratedRegex(@"\A(?:cp-?)?([0-9]{3,5})\z")]
    private static partial Regex NumberedName();
}
