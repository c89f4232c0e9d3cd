using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace SiteMapService.Formats.Input;

/// <summary>Guesses the code page of a file that is not UTF-8 and does not say what it is.</summary>
internal static partial class EncodingGuess
{
    private const int SampleBytes = 64 * 1024;

    /// <summary>The words that have bytes beyond ASCII, since markup and numbers would drown them.</summary>
    public static byte[] Sample(InputFile file)
    {
        using var stream = file.Open();
        var sample = new List<byte>();
        var buffer = new byte[SampleBytes];
        while (
            sample.Count < SampleBytes
            && stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is var read and > 0
        )
        {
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
        // In Latin scripts the accented letters stand alone among plain ones.
        var high = sample.Count(value => value > 127);
        var paired = sample.Zip(sample.Skip(1)).Count(pair => pair.First > 127 && pair.Second > 127);
        var isLatin = paired * 3 < high || high < 4;
        var western = TextEncodings.Named("windows-1252");
        var asWestern = western.GetString(sample);
        if ((isLatin || !OtherScript().IsMatch(asWestern)) && IsWestern(asWestern))
        {
            return western;
        }

        var detected = CharsetDetector
            .DetectFromBytes(sample)
            .Details?.Select(detail => TextEncodings.Find(detail.EncodingName ?? ""));
        var likeliest = detected?.FirstOrDefault(encoding => encoding is { CodePage: not (65001 or 20127) }) switch
        {
            // Spreadsheets save in the Windows code pages, which the detector often takes for their ISO or Mac cousins.
            { CodePage: 28592 } when sample.Any(value => value is >= 0x80 and < 0xa0) => TextEncodings.Named(
                "windows-1250"
            ),
            { CodePage: 10007 } => TextEncodings.Named("windows-1251"),
            { CodePage: 28597 } => TextEncodings.Named("windows-1253"),
            { CodePage: 28599 } => TextEncodings.Named("windows-1254"),
            null or { CodePage: 1250 or 1252 or 28592 } when !isLatin => null,
            var encoding => encoding ?? western,
        };
        return !isLatin && likeliest is { IsSingleByte: true } && IsGarbled(likeliest, sample) ? null : likeliest;
    }

    /// <summary>A two-byte code read byte by byte gives box-drawing characters, and capitals in the middle of words.</summary>
    private static bool IsGarbled(Encoding encoding, byte[] sample)
    {
        var text = Encoding.GetEncoding(encoding.CodePage).GetString(sample);
        var odd = text.Zip(text.Skip(1))
            .Count(pair =>
                pair.First > 127
                && (
                    pair.First is >= '\u2500' and <= '\u259f' || (char.IsLower(pair.First) && char.IsUpper(pair.Second))
                )
            );
        return odd * 12 > text.Count(character => character > 127);
    }

    /// <summary>Accents also come in pairs, as in <c>promoção</c>, but then beside a plain letter.</summary>
    [GeneratedRegex(@"[^\x00-\x7f]{3}|(?<![A-Za-z])[^\x00-\x7f]{2}(?![A-Za-z])")]
    private static partial Regex OtherScript();

    private static bool IsWestern(string text) =>
        text.All(character =>
            character < 128
            || "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ€£©®™°«»‘’“”„–—…\u00a0¡¿·×½".Contains(char.ToLowerInvariant(character))
        );
}
