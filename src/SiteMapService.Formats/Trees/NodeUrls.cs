using SiteMapService.Core;
using SiteMapService.Core.Urls;

namespace SiteMapService.Formats.Trees;

internal static class NodeUrls
{
    /// <summary>A file's URL as it can be stored, or none.</summary>
    public static string? Clean(string? url, FileLine place, UrlPolicy policy, ImportReport report)
    {
        if (url is not null && (url == "#" || !policy.Allows(url)))
        {
            report.Warn(
                WarningCodes.UrlDropped,
                place,
                $"The URL {Quote.Value(url)} was dropped: {(url == "#" ? "it leads nowhere" : "its scheme is not allowed, or it has no host")}."
            );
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

    /// <summary>The URL that MVC's default route gives.</summary>
    public static string OfRoute(string? area, string controller, string? action)
    {
        var isIndex = action is null || action.Equals("Index", StringComparison.OrdinalIgnoreCase);
        return area is null && isIndex && controller.Equals("Home", StringComparison.OrdinalIgnoreCase)
            ? "~/"
            : "~/" + string.Join('/', new[] { area, controller, isIndex ? null : action }.OfType<string>());
    }

    public static void WarnOfRoute(RawNode node, string? route, ImportReport report)
    {
        if (route is not null)
        {
            var outcome = node["url"] is { } url
                ? $"The node got {Quote.Value(url)}; check that."
                : "The node has none; give it a url.";
            report.Warn(
                WarningCodes.RouteWithoutUrl,
                node.FileLine,
                $"The route {Quote.Value(route)} is defined in code, so its URL is not known. {outcome}"
            );
        }

        if (node["preservedRouteParameters"] is { } parameters && node["url"] is { } plain)
        {
            report.Warn(
                WarningCodes.RouteValues,
                node.FileLine,
                $"The URL {Quote.Value(plain)} lacks the parameters {Quote.Value(parameters)}. If they are segments of the path, make it a pattern such as /orders/{{id}}."
            );
        }
    }
}
