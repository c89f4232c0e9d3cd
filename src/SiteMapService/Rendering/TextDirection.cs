using System.Collections.Frozen;

namespace SiteMapService.Rendering;

/// <summary>
/// The direction in which a language is written. The runtime's cultures would need ICU, which slim containers lack.
/// </summary>
internal static class TextDirection
{
    private static readonly FrozenSet<string> RightToLeftLanguages = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "ar",
        "arc",
        "ckb",
        "dv",
        "fa",
        "he",
        "iw",
        "ks",
        "lrc",
        "mzn",
        "nqo",
        "pnb",
        "prs",
        "ps",
        "sd",
        "syr",
        "ug",
        "ur",
        "yi"
    );

    private static readonly FrozenSet<string> RightToLeftScripts = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "Adlm",
        "Arab",
        "Aran",
        "Hebr",
        "Mand",
        "Nkoo",
        "Rohg",
        "Syrc",
        "Thaa"
    );

    /// <summary>The value of <c>dir</c> for a language tag such as <c>ar-EG</c> or <c>az-Arab</c>.</summary>
    public static string Of(string language)
    {
        var subtags = language.Split('-', '_');
        var rightToLeft =
            subtags is [_, { Length: 4 } script, ..] && char.IsLetter(script[0])
                ? RightToLeftScripts.Contains(script)
                : RightToLeftLanguages.Contains(subtags[0]);
        return rightToLeft ? "rtl" : "ltr";
    }
}
