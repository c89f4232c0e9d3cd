using System.Text.RegularExpressions;

namespace SiteMapService.Libraries.Tests;

public static class Markdown
{
    /// <summary>A page's code blocks in the languages that a pattern matches.</summary>
    public static string[] Examples(string page, string languages) =>
        [
            .. Regex
                .Matches(
                    File.ReadAllText(Repository.PathOf(page)),
                    $"```(?:{languages})\n(.*?)```",
                    RegexOptions.Singleline
                )
                .Select(block => block.Groups[1].Value),
        ];
}
