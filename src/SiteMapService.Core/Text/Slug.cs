using System.Globalization;
using System.Text;

namespace SiteMapService.Core.Text;

/// <summary>Makes a URL's segment from a name. Live URLs depend on these results, so they never change.</summary>
public static class Slug
{
    private const int LongestOnStack = 512;

    /// <summary>Lower-case ASCII words joined by hyphens; empty if the name has none.</summary>
    public static string From(string name)
    {
        var folded = Ascii.IsValid(name) ? name : Folding.Accents(name);
        var slug = folded.Length <= LongestOnStack ? stackalloc char[folded.Length] : new char[folded.Length];
        var length = 0;
        foreach (var character in folded)
        {
            if (char.IsAsciiLetterOrDigit(character))
            {
                slug[length++] = (char)(character | 0x20);
            }
            else if (!IsApostrophe(character) && length > 0 && slug[length - 1] != '-')
            {
                slug[length++] = '-';
            }
        }

        return new string(slug[..length].TrimEnd('-'));
    }

    /// <summary>Lower-case words of any script, in NFC, joined by hyphens.</summary>
    public static string InOwnScript(string name)
    {
        var slug = new StringBuilder(name.Length);
        foreach (var rune in name.EnumerateRunes())
        {
            var isInWord = slug.Length > 0 && slug[^1] != '-';
            if (Rune.IsLetterOrDigit(rune) || (isInWord && IsMark(rune)))
            {
                slug.Append(Rune.ToLowerInvariant(rune).ToString());
            }
            else if (isInWord && !IsApostrophe(rune.Value))
            {
                slug.Append('-');
            }
        }

        return Folding.Composed(slug.ToString().TrimEnd('-'));
    }

    /// <summary>Whether <see cref="From"/> drops a letter or digit of the name.</summary>
    public static bool LosesLetters(string name) =>
        !Ascii.IsValid(name)
        && Folding.Accents(name).EnumerateRunes().Any(rune => !rune.IsAscii && Rune.IsLetterOrDigit(rune));

    internal static bool IsMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.EnclosingMark;

    internal static bool IsApostrophe(int character) => character is '\'' or '’';
}
