using System.Text;
using System.Text.RegularExpressions;
using SiteMapService.Core;

namespace SiteMapService.Formats.Input;

/// <summary>Finds a file's encoding: the option, else a byte-order mark, else what it declares, else UTF-8, else a guess.</summary>
internal static partial class TextEncodings
{
    private const int Utf8 = 65001;

    static TextEncodings() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Named(string name) =>
        Find(name)
        ?? throw ProblemException.InvalidOption(
            $"encoding {Quote.Value(name)} is not known. Use a name such as utf-8, utf-16, windows-1252 or shift_jis."
        );

    public static Encoding? Find(string name)
    {
        try
        {
            name = name.Trim().ToLowerInvariant();
            var codePage = CodePageName().Match(name) is { Success: true } match
                ? Encoding.GetEncoding(int.Parse(match.Groups[1].ValueSpan, provider: null)).CodePage
                : Encoding
                    .GetEncoding(
                        name switch
                        {
                            "utf8" or "utf-8-sig" => "utf-8",
                            "utf16" => "utf-16",
                            "latin-1" => "latin1",
                            _ => name,
                        }
                    )
                    .CodePage;

            // As in browsers: files that claim Latin-1 or GB2312 use the letters of their supersets.
            return Strict(
                codePage switch
                {
                    28591 => 1252,
                    936 => 54936,
                    _ => codePage,
                }
            );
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
            [0xff, 0xfe, 0, 0, ..] => Strict(12000),
            [0, 0, 0xfe, 0xff, ..] => Strict(12001),
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Strict(1200),
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Strict(1201),
            _ => null,
        };

    public static Encoding Of(InputFile file, byte[] head, string? asked, ImportReport report)
    {
        if (head is [0xd0, 0xcf, 0x11, 0xe0, ..])
        {
            throw ImportReport.Refusal(
                file.At(1),
                "This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password."
            );
        }

        var marked = Marked(head);
        if (
            marked is null
            && asked is null
            && head.AsSpan().Count((byte)0) > 1
            && !System.Text.Unicode.Utf8.IsValid(head)
        )
        {
            throw ImportReport.Refusal(
                file.At(1),
                "This is no text file, or it is UTF-16 without a byte-order mark. Save it as UTF-8 or .xlsx, or set encoding."
            );
        }

        var named = asked is null ? null : Named(asked);
        if ((named?.CodePage == 1200 && marked?.CodePage == 1201 ? marked : named ?? marked) is { } known)
        {
            return Checked(file, known);
        }

        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        var declared = Find(Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value)
            is { CodePage: not (Utf8 or 1200 or 1201 or 12000 or 12001 or 20127) } legacy
            ? legacy
            : null;
        var (badLine, hasUtf8Letters) = Scan(file, Strict(Utf8));
        if (declared is not null && !(declared.IsSingleByte && badLine is null && hasUtf8Letters))
        {
            return Checked(file, declared);
        }

        if (badLine is null)
        {
            if (declared is not null)
            {
                report.Warn(
                    WarningCodes.EncodingGuessed,
                    file.At(1),
                    $"The file declares {declared.WebName}, but its bytes are UTF-8, and were read so. Set encoding to override that."
                );
            }

            return Strict(Utf8);
        }

        var sample = EncodingGuess.Sample(file);
        if (EncodingGuess.IsMostlyUtf8(sample) || EncodingGuess.From(sample) is not { } likeliest)
        {
            throw BadBytes(file, badLine.Value, Strict(Utf8));
        }

        var guess = Checked(file, likeliest);
        var example = Encoding
            .GetEncoding(guess.CodePage)
            .GetString(sample.AsSpan(0, Math.Min(sample.Length, 400)))
            .Split('\n')[0]
            .Trim();
        report.Warn(
            WarningCodes.EncodingGuessed,
            file.At(badLine.Value),
            $"The file is not UTF-8 and was read as {guess.WebName}, which gives {Quote.Value(example)}. If that is wrong, set encoding."
        );
        return guess;
    }

    private static Encoding Strict(int codePage) =>
        Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static Encoding Checked(InputFile file, Encoding encoding) =>
        Scan(file, encoding).BadLine is { } line ? throw BadBytes(file, line, encoding) : encoding;

    private static ProblemException BadBytes(InputFile file, int line, Encoding encoding) =>
        ImportReport.Refusal(
            file.At(line),
            $"These bytes are not valid {encoding.WebName}. Save the file as UTF-8, or name its encoding with the option encoding."
        );

    private static (int? BadLine, bool BeyondAscii) Scan(InputFile file, Encoding encoding)
    {
        using var stream = file.Open();
        var decoder = encoding.GetDecoder();
        var bytes = new byte[16 * 1024];
        var text = new char[encoding.GetMaxCharCount(bytes.Length)];
        var (line, beyondAscii) = (1, false);
        for (var read = 1; read > 0; )
        {
            read = stream.Read(bytes);
            try
            {
                var decoded = text.AsSpan(0, decoder.GetChars(bytes.AsSpan(0, read), text, flush: read == 0));
                line += decoded.Count('\n');
                beyondAscii |= !Ascii.IsValid(decoded);
            }
            catch (DecoderFallbackException error)
            {
                return (line + bytes.AsSpan(0, Math.Clamp(error.Index, 0, read)).Count((byte)'\n'), true);
            }
        }

        return (null, beyondAscii);
    }

    [GeneratedRegex("""\A\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\A(?:cp-?)?([0-9]{3,5})\z")]
    private static partial Regex CodePageName();
}
