using System.Text.RegularExpressions;

namespace SiteMapService.Testing;

/// <summary>The examples in the docs, for tests that run them.</summary>
public static class Manual
{
    /// <summary>The first fenced block of a page in the given language.</summary>
    public static string Block(string page, string language) =>
        Regex.Match(File.ReadAllText(Repository.PathOf(page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            is { Success: true } block
            ? block.Groups[1].Value
            : throw new InvalidOperationException($"{page} has no block of {language}.");
}
