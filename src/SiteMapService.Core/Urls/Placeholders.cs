using System.Text.RegularExpressions;

namespace SiteMapService.Core.Urls;

/// <summary>The <c>{name}</c> and <c>{*name}</c> marks of templates and patterns.</summary>
public static partial class Placeholders
{
    /// <summary>The name, with its star, if the whole segment is one placeholder.</summary>
    public static string? NameOfSegment(string segment) =>
        segment.StartsWith('{') && Mark().Match(segment) is var match && match.Length == segment.Length
            ? match.Groups[1].Value
            : null;

    public static IEnumerable<string> NamesIn(string text) =>
        Mark().Matches(text).Select(match => match.Groups[1].Value.TrimStart('*'));

    /// <summary>Literal text at the even indexes, names at the odd ones.</summary>
    public static string[] Split(string text) => Mark().Split(text);

    /// <summary>Replaces each placeholder for which there is a value.</summary>
    public static string Fill(string text, Func<string, string?> valueOf) =>
        Mark().Replace(text, match => valueOf(match.Groups[1].Value.TrimStart('*')) ?? match.Value);

    [GeneratedRegex(@"\{(\*?[A-Za-z_][A-Za-z0-9_]*)\}")]
    private static partial Regex Mark();
}
