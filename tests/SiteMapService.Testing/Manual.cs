using System.Text.RegularExpressions;

namespace SiteMapService.Testing;

/// <summary>The examples in the docs, for tests that run them.</summary>
public static class Manual
{
    /// <summary>The first fenced block of a page in the given language, of those that hold the given text.</summary>
    public static string Block(string page, string language, string holding = "")
    {
        var text = File.ReadAllText(Repository.PathOf(page));
        return Regex
            .Matches(text, $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value)
            .FirstOrDefault(block => block.Contains(holding, StringComparison.Ordinal))
            ?? throw new InvalidOperationException($"{page} has no block of {language} with '{holding}'.");
    }
}
