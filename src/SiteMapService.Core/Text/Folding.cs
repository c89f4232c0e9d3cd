using System.Globalization;
using System.Text;

namespace SiteMapService.Core.Text;

/// <summary>Forms of a text in which differences that do not matter are gone. They depend on no culture.</summary>
public static class Folding
{
    /// <summary>Room for any title without its accents.</summary>
    internal const int BufferLength = 4 * Limits.TitleLength;

    // Filled as characters are met: normalising each of a million titles would take seconds.
    private static readonly string?[] PlainForms = new string?[char.MaxValue + 1];

    /// <summary>Without letter case and Unicode normal form, as URLs are compared.</summary>
    public static string Case(string text) => Ascii.IsValid(text) ? text.ToLowerInvariant() : Lower(Composed(text));

    /// <summary>Without letter case and accents, as titles are searched and sorted.</summary>
    public static string Accents(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        return string.Concat(text.Select(PlainForm));
    }

    /// <summary>
    /// In NFC. The result has the length of <see cref="Case"/>'s, so an index into one fits the other.
    /// </summary>
    internal static string Composed(string text) => Normalize(text, NormalizationForm.FormC);

    /// <summary>Folds UTF-8 as <see cref="Accents(string)"/> does, as far as the buffer reaches.</summary>
    internal static Span<char> Accents(ReadOnlySpan<byte> text, Span<char> buffer)
    {
        Ascii.ToLower(text, buffer, out var length);
        var rest = text[length..];
        Span<char> pair = stackalloc char[2];
        while (!rest.IsEmpty)
        {
            Rune.DecodeFromUtf8(rest, out var rune, out var used);
            rest = rest[used..];
            ReadOnlySpan<char> plain = rune.IsBmp ? PlainForm((char)rune.Value) : pair[..rune.EncodeToUtf16(pair)];
            if (!plain.TryCopyTo(buffer[length..]))
            {
                break;
            }

            length += plain.Length;
        }

        return buffer[..length];
    }

    /// <summary>The order of titles: by letters first, then by case and accents.</summary>
    internal static int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var shorter = Math.Min(left.Length, right.Length);
        for (var at = left.CommonPrefixLength(right); at < shorter; at++)
        {
            if (!Ascii.IsValid(left[at]) || !Ascii.IsValid(right[at]))
            {
                return CompareBeyondAscii(left, right);
            }

            var order = LowerAscii(left[at]) - LowerAscii(right[at]);
            if (order != 0)
            {
                return order;
            }
        }

        // What is left of the longer one may be accents alone.
        if (!Ascii.IsValid(left[shorter..]) || !Ascii.IsValid(right[shorter..]))
        {
            return CompareBeyondAscii(left, right);
        }

        if (left.Length != right.Length)
        {
            return left.Length - right.Length;
        }

        return left.SequenceCompareTo(right);
    }

    private static int CompareBeyondAscii(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right)
    {
        var plainLeft = Accents(left, stackalloc char[Math.Min(BufferLength, left.Length * 6)]);
        var plainRight = Accents(right, stackalloc char[Math.Min(BufferLength, right.Length * 6)]);
        var order = plainLeft.SequenceCompareTo(plainRight);
        return order != 0 ? order : left.SequenceCompareTo(right);
    }

    private static int LowerAscii(byte unit) => char.IsAsciiLetterUpper((char)unit) ? unit | 0x20 : unit;

    private static string PlainForm(char character) => PlainForms[character] ??= FindPlainForm(character);

    private static string FindPlainForm(char character)
    {
        if (char.IsSurrogate(character))
        {
            return character.ToString();
        }

        var parts = Lower(Normalize(character.ToString(), NormalizationForm.FormKD));
        var letters = parts.Where(part => CharUnicodeInfo.GetUnicodeCategory(part) != UnicodeCategory.NonSpacingMark);
        return string.Concat(letters.Select(Spelling));
    }

    /// <summary>Letters that Unicode does not take apart into a base letter and an accent.</summary>
    private static string Spelling(char letter) =>
        letter switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'ø' => "o",
            'đ' or 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ł' => "l",
            'þ' => "th",
            _ => letter.ToString(),
        };

    /// <summary>By way of upper case, so that both small sigmas become one.</summary>
    private static string Lower(string text) => text.ToUpperInvariant().ToLowerInvariant();

    private static string Normalize(string text, NormalizationForm form)
    {
        // Normalize throws on half of a surrogate pair and on U+FFFE.
        if (text.AsSpan().ContainsAnyInRange('\ud800', '\ufffe'))
        {
            text = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\ufffe', '\ufffd');
        }

        return text.Normalize(form);
    }
}
