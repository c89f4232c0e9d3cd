namespace SiteMapService.Formats.Trees;

/// <summary>Pairs the languages of a file with those of the site.</summary>
internal static class LanguageTags
{
    private const int MostListed = 20;

    public static bool AreSame(string tag, string? other) => tag.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The tag itself; else <c>de</c> for <c>de-CH</c>; else the first such as <c>de-DE</c> for <c>de</c>.
    /// </summary>
    public static string? Nearest(IEnumerable<string> offered, string? wanted)
    {
        if (wanted is null)
        {
            return null;
        }

        return offered.FirstOrDefault(tag => AreSame(tag, wanted))
            ?? offered.FirstOrDefault(tag => AreSame(tag, PrimaryOf(wanted)))
            ?? offered.FirstOrDefault(tag => AreSame(PrimaryOf(tag), wanted));
    }

    public static string PrimaryOf(string tag) => tag.Split('-')[0];

    public static string LeftOut(IEnumerable<string> tags) =>
        $"The translations into {string.Join(", ", tags.Take(MostListed))} were left out. "
        + "To keep them, add those languages to the site first.";

    public static void WarnOfLeftOut(IReadOnlyCollection<string> tags, FileLine place, ImportReport report)
    {
        if (tags.Count > 0)
        {
            report.Warn(WarningCodes.MissingLanguage, place, LeftOut(tags));
        }
    }
}
