using System.Text.RegularExpressions;
using SiteMapService.Core.Text;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Launch;

/// <summary>The words by which a URL and an item are compared, as hashes.</summary>
internal static partial class UrlWords
{
    private const int MostWords = 24;

    /// <summary>Splits a URL into what names the page itself, and the folders above that.</summary>
    public static (string Folders, string Name, string Values) Split(string url)
    {
        var pieces = url.Split('#')[0].Split('?', 2);
        var path = Ending().Replace(Uri.UnescapeDataString(pieces[0]), "");
        var slash = path.LastIndexOf('/');
        var values = pieces.Length == 1 ? "" : ParameterName().Replace(Uri.UnescapeDataString(pieces[1]), " ");
        return (path[..Math.Max(0, slash)], path[(slash + 1)..], values);
    }

    /// <summary>
    /// Adds each word, and all of them run together, so that <c>aboutus</c> finds <c>About us</c>. Letter case,
    /// accents and a plural's s make no difference.
    /// </summary>
    public static void Add(string text, List<int> words)
    {
        var folded = Folding.Accents(CamelHump().Replace(text, " "));
        var joined = 0;
        var start = 0;
        for (var index = 0; index <= folded.Length; index++)
        {
            if (index < folded.Length && char.IsLetterOrDigit(folded[index]))
            {
                joined = Extend(joined, folded[index]);
                continue;
            }

            AddOnce(HashOf(folded.AsSpan(start..index)), words);
            start = index + 1;
        }

        AddOnce(joined, words);
    }

    private static int HashOf(ReadOnlySpan<char> word)
    {
        var stem = word is [_, _, _, .., 's'] ? word[..^1] : word;
        var hash = 0;
        foreach (var character in stem)
        {
            hash = Extend(hash, character);
        }

        return hash;
    }

    /// <summary>FNV-1a, which is the same in every process, so that a check always suggests the same.</summary>
    private static int Extend(int hash, char character) => unchecked((hash ^ character) * 16777619);

    private static void AddOnce(int word, List<int> words)
    {
        if (word != 0 && words.Count < MostWords && !words.Contains(word))
        {
            words.Add(word);
        }
    }

    [GeneratedRegex(
        @"(/(default|index))?(\.(aspx?|s?html?|php|jsp|cfm))?/*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft
    )]
    private static partial Regex Ending();

    [GeneratedRegex(@"(\A|&)[^=&]*=")]
    private static partial Regex ParameterName();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelHump();
}
