using System.Globalization;
using System.Text;

namespace SiteMapService.Core.Text;

/// <summary>Forms of a text in which differences that do not matter are gone. They depend on no culture.</summary>
public static class Folding
{
    /// <summary>Without letter case and Unicode normal form, as URLs are compared.</summary>
    public static string Case(string text) =>
        Ascii.IsValid(text) ? text.ToLowerInvariant() : Normalize(text, NormalizationForm.FormC).ToUpperInvariant().ToLowerInvariant();

    /// <summary>Without letter case and accents, as titles are searched and sorted.</summary>
    public static string Accents(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        foreach (var character in Normalize(text, NormalizationForm.FormKD).ToUpperInvariant().ToLowerInvariant())
        {
            if (Spelling(character) is { } spelling)
            {
                folded.Append(spelling);
            }
            else if (CharUnicodeInfo.GetUnicodeCategory(character) != UnicodeCategory.NonSpacingMark)
            {
                folded.Append(character);
            }
        }

        return folded.ToString();
    }

    /// <summary>Letters that Unicode does not take apart into a base letter and an accent.</summary>
    private static string? Spelling(char letter) => letter switch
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
        _ => null,
    };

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
