using System.Globalization;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Redirects;
using SiteMapService.Formats.Tables;

namespace SiteMapService.Launch;

/// <summary>A check's result as CSV.</summary>
internal static class CheckTables
{
    public static void WriteReport(CheckResult result, Stream output)
    {
        using var csv = new CsvOutput(
            output,
            "url",
            "line",
            "outcome",
            "key",
            "location",
            "suggestion",
            "suggestedTitle"
        );
        foreach (var item in result.Items)
        {
            csv.Write(
                item.Url,
                item.Line.ToString(CultureInfo.InvariantCulture),
                Words.Of(item.Outcome),
                item.Key,
                item.Location,
                item.Suggestion?.Url,
                item.Suggestion?.Title
            );
        }
    }

    /// <summary>
    /// A row for each lost URL. Its target is empty where nothing was suggested, for someone to fill.
    /// </summary>
    public static void WriteRedirects(CheckResult result, Stream output)
    {
        var lost = result.Items.Where(item => item.Outcome == UrlOutcome.Lost);
        var redirects = lost.Select(item => new RedirectDocument
        {
            From = RedirectWriters.Literal(LaunchCheck.PathOf(item.Url)),
            ToUrl = item.Suggestion is { } suggestion ? RedirectWriters.Literal(suggestion.Url) : null,
            KeepQuery = true,
        });
        RedirectWriters.WriteCsv(redirects, output);
    }
}
