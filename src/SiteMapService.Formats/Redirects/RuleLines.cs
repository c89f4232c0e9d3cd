using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.Redirects;

internal static class RuleLines
{
    private const string Fence = "---";

    /// <summary>The lines that are no comment, and not in the front matter that a site generator needs.</summary>
    public static IEnumerable<TextLine> Of(InputFile file)
    {
        var isFirst = true;
        var inFrontMatter = false;
        foreach (var line in file.Lines())
        {
            if (line.Text == Fence && (isFirst || inFrontMatter))
            {
                inFrontMatter = isFirst;
            }
            else if (!inFrontMatter && !line.IsComment)
            {
                yield return line;
            }

            isFirst = false;
        }
    }
}
