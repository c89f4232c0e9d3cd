using SiteMapService.Core;
using SiteMapService.Core.Urls;

namespace SiteMapService.Formats.Trees;

internal static class NodeUrls
{
    /// <summary>A file's URL as it can be stored, or none.</summary>
    public static string? Clean(string? url, FileLine place, UrlPolicy policy, ImportReport report)
    {
        if (url is not null && FaultOf(url, policy) is { } fault)
        {
            report.Warn(WarningCodes.UrlDropped, place, $"The URL {Quote.Value(url)} was dropped: {fault}.");
            return null;
        }

        if (url is ['~', var first, ..] && char.IsLetterOrDigit(first))
        {
            report.Warn(
                WarningCodes.UrlChanged,
                place,
                $"The URL {Quote.Value(url)} was read as {Quote.Value("~/" + url[1..])}."
            );
            return "~/" + url[1..];
        }

        return url;
    }

    /// <summary>Warns of a named route, or of an action that gave no URL.</summary>
    public static void WarnOfRoute(RawNode node, string? route, string? action, ImportReport report)
    {
        var outcome = $"The node got {Quote.Value(node["url"])}; check that.";
        if (node["url"] is null)
        {
            route ??= action;
            outcome = "The node has none; give it a url.";
        }

        if (route is not null)
        {
            report.Warn(
                WarningCodes.RouteWithoutUrl,
                node.FileLine,
                $"The route {Quote.Value(route)} is defined in code, so its URL is not known. {outcome}"
            );
        }
    }

    private static string? FaultOf(string url, UrlPolicy policy) =>
        url switch
        {
            "#" => "it leads nowhere",
            _ when !policy.Allows(url) => "its scheme is not allowed, or it has no host",
            _ => null,
        };
}
