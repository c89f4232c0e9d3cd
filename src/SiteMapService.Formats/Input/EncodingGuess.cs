using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace SiteMapService.Formats.Input;

/// <summary>Guesses the code page of a file that is not UTF-8 and does not say what it is.</summary>
internal static partial class EncodingGuess
{
    private const int SampleBytes = 64 * 1024;
    private const string WesternCharacters = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ€£©®™°«»‘’“”„–—…\u00a0¡¿·×½";

    /// <summary>The words that have bytes beyond ASCII, since markup and numbers would drown them.</summary>
    public static byte[] Sample(InputFile file)
    {
        using var stream = file.Open();
        var sample = new List<byte>();
        var buffer = new byte[SampleBytes];
        while (sample.Count < SampleBytes)
        {
            var read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (read == 0)
            {
                break;
            }

            var chunk = (ReadOnlySpan<byte>)buffer.AsSpan(0, read);
            if (Ascii.IsValid(chunk))
            {
                continue;
            }

            foreach (var range in chunk.SplitAny("\r\n\t,;\"<>"u8))
            {
                if (!Ascii.IsValid(chunk[range]))
                {
                    sample.AddRange(chunk[range]);
                    sample.Add((byte)'\n');
                }
            }
        }

        return [.. sample];
    }

    /// <summary>Such a file has a stray byte. Reading it in a code page would garble all the rest.</summary>
    public static bool IsMostlyUtf8(byte[] sample)
    {
        var text = Encoding.UTF8.GetString(sample);
        var bad = text.Count(character => character == '\ufffd');
        return text.Count(character => character > 127) - bad >= bad;
    }

    /// <summary>Null if there is too little text to tell.</summary>
    public static Encoding? From(byte[] sample)
    {
        var isLatin = HasLoneAccents(sample);
        var western = CodePages.Named("windows-1252");
        var asWestern = western.GetString(sample);
        if ((isLatin || !OtherScript().IsMatch(asWestern)) && IsWestern(asWestern))
        {
            return western;
        }

        var detected = Detect(sample);
        if (detected is not null && WindowsCousin(detected, sample) is { } cousin)
        {
            detected = CodePages.Named(cousin);
        }
        else if (!isLatin && detected is null or { CodePage: 1250 or 1252 or 28592 })
        {
            return null;
        }

        if (!isLatin && detected is { IsSingleByte: true } && IsGarbled(detected, sample))
        {
            return null;
        }

        return detected ?? western;
    }

    /// <summary>In Latin scripts the accented letters stand alone among plain ones.</summary>
    private static bool HasLoneAccents(byte[] sample)
    {
        var high = sample.Count(value => value > 127);
        var paired = sample.Zip(sample.Skip(1)).Count(pair => pair.First > 127 && pair.Second > 127);
        return paired * 3 < high || high < 4;
    }

    private static Encoding? Detect(byte[] sample) =>
        CharsetDetector
            .DetectFromBytes(sample)
            .Details?.Select(detail => CodePages.Find(detail.EncodingName ?? ""))
            .FirstOrDefault(encoding => encoding is { CodePage: not (CodePages.Utf8 or CodePages.Ascii) });

    /// <summary>Spreadsheets save in Windows code pages, which the detector often takes for ISO or Mac ones.</summary>
    private static string? WindowsCousin(Encoding detected, byte[] sample) =>
        detected.CodePage switch
        {
            28592 when sample.Any(value => value is >= 0x80 and < 0xa0) => "windows-1250",
            10007 => "windows-1251",
            28597 => "windows-1253",
            28599 => "windows-1254",
            _ => null,
        };

    /// <summary>A two-byte code read byte by byte gives box-drawing characters, and capitals inside words.</summary>
    private static bool IsGarbled(Encoding encoding, byte[] sample)
    {
        var text = Encoding.GetEncoding(encoding.CodePage).GetString(sample);
        var odd = text.Zip(text.Skip(1)).Count(pair => IsOdd(pair.First, pair.Second));
        return odd * 12 > text.Count(character => character > 127);
    }

    private static bool IsOdd(char character, char next)
    {
        var drawsBox = character is >= '\u2500' and <= '\u259f';
        var precedesCapital = character > 127 && char.IsLower(character) && char.IsUpper(next);
        return drawsBox || precedesCapital;
    }

    /// <summary>Accents also come in pairs, as in <c>promoção</c>, but then beside a plain letter.</summary>
    [GeneratedRegex(@"[^\x00-\x7f]{3}|(?<![A-Za-z])[^\x00-\x7f]{2}(?![A-Za-z])")]
    private static partial Regex OtherScript();

    private static bool IsWestern(string text) =>
        text.All(character => character < 128 || WesternCharacters.Contains(char.ToLowerInvariant(character)));
}
