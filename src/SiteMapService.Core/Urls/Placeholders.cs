using System.Text.RegularExpressions;

namespace SiteMapService.Core.Urls;

/// <summary>The <c>{name}</c> and <c>{*name}</c> marks of templates and patterns.</summary>
public static partial class Placeholders
{
    /// <summary>The name, with its star, if the whole segment is one placeholder.</summary>
    public static string? NameOfSegment(string segment)
    {
        if (!segment.StartsWith('{'))
        {
            return null;
        }

        var match = Mark().Match(segment);
        return match.Length == segment.Length ? match.Groups[1].Value : null;
    }

    /// <summary>The names without their stars.</summary>
    public static IEnumerable<string> NamesIn(string text) => Mark().Matches(text).Select(NameOf);

    /// <summary>Literal text at the even indexes, names at the odd ones.</summary>
    public static string[] Split(string text) => Mark().Split(text);

    /// <summary>Replaces each placeholder for which there is a value.</summary>
    public static string Fill(string text, Func<string, string?> valueOf) =>
        Mark().Replace(text, mark => valueOf(NameOf(mark)) ?? mark.Value);

    private static string NameOf(System.Text.RegularExpressions.Match mark) => mark.Groups[1].Value.TrimStart('*');

    [GeneratedRegex(@"\{(\*?[A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Mark();
}
