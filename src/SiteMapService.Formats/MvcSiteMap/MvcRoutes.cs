using SiteMapService.Core;
using SiteMapService.Core.Urls;
using SiteMapService.Formats.Redirects;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.MvcSiteMap;

/// <summary>
/// Gives nodes the URLs of MVC's default route, <c>{area}/{controller}/{action}/{id}</c>. The id, the other route
/// values and the longer spellings come only with the option <c>mvcRoutes</c>.
/// </summary>
internal sealed class MvcRoutes(ImportOptions options, ImportReport warnings)
{
    private const string Index = "Index";

    /// <summary>The redirects from the longer spellings, once the tree's rows have been read.</summary>
    public static IEnumerable<ImportRow> Redirects(TreeRows tree, ImportOptions options, ImportReport report)
    {
        var rules = tree.OtherUrls.Select(other => new RedirectRule(other.Url, null, 301, other.FileLine)
        {
            ToKey = other.Key,
        });
        return new RedirectRows(options, report).Of(rules);
    }

    /// <summary>Whether an attribute of this name goes into the query.</summary>
    public bool IsRouteValue(string name) =>
        options.MvcRoutes && options.RouteValues.Contains(name, StringComparer.OrdinalIgnoreCase);

    public void MakeUnclickable(RawNode node)
    {
        node["url"] = null;
        node.HasNoUrl = options.MvcRoutes;
        if (node.Depth == 0)
        {
            OfferOption(node);
        }
    }

    public void SetUrl(RawNode node, string? area, string controller, string? action)
    {
        var spellings = Spellings(area, controller, action ?? Index);
        var id = IdOf(node);
        if (!options.MvcRoutes)
        {
            node["url"] = spellings[0];
            WarnOfLostValues(node);
            if (spellings.Count > 1 || id is not null || options.RouteValues.Count > 0)
            {
                OfferOption(node);
            }

            return;
        }

        if (id is not null)
        {
            spellings = [$"{spellings[^1]}/{id}"];
        }

        var query = QueryOf(node);
        node["url"] = spellings[0] + query;
        node.OtherUrls.AddRange(spellings.Skip(1).Select(url => url + query));
    }

    /// <summary>The URLs that reach an action without an id, shortest first.</summary>
    private static List<string> Spellings(string? area, string controller, string action)
    {
        var ofController = area is null ? $"~/{controller}" : $"~/{area}/{controller}";
        var whole = $"{ofController}/{action}";
        if (!action.Equals(Index, StringComparison.OrdinalIgnoreCase))
        {
            return [whole];
        }

        var isHome = area is null && controller.Equals("Home", StringComparison.OrdinalIgnoreCase);
        return isHome ? ["~/", ofController, whole] : [ofController, whole];
    }

    private static bool Preserves(RawNode node, string name) =>
        (node["preservedRouteParameters"] ?? "")
            .Split([',', ';'], StringSplitOptions.TrimEntries)
            .Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The third segment. The root cannot be a pattern, since a pattern is listed only on its own trail.
    /// </summary>
    private static string? IdOf(RawNode node)
    {
        if (node.Depth > 0 && Preserves(node, "id"))
        {
            return "{id}";
        }

        return node["id"] is { } id ? Percent.EncodeValue(id) : null;
    }

    /// <summary>A preserved value is whatever the request has, so the node's URL must not ask for one.</summary>
    private string QueryOf(RawNode node)
    {
        var names = options.RouteValues.Except(["id"], StringComparer.OrdinalIgnoreCase);
        var parameters = names
            .Where(name => node[name] is not null && !Preserves(node, name))
            .Select(name => $"{Percent.EncodeValue(name)}={Percent.EncodeValue(node[name]!)}");
        var query = string.Join('&', parameters);
        return query.Length == 0 ? "" : "?" + query;
    }

    private void WarnOfLostValues(RawNode node)
    {
        var url = Quote.Value(node["url"]);
        if (node["preservedRouteParameters"] is { } parameters)
        {
            warnings.Warn(
                WarningCodes.RouteValues,
                node.FileLine,
                $"The URL {url} lacks the parameters {Quote.Value(parameters)}. If they are segments of the path, "
                    + "set mvcRoutes, or make it a pattern such as /orders/{id}."
            );
        }

        if (node["id"] is { } id)
        {
            warnings.Warn(
                WarningCodes.RouteValues,
                node.FileLine,
                $"The URL {url} lacks the route value id {Quote.Value(id)}. If the page needs it, set mvcRoutes."
            );
        }
    }

    private void OfferOption(RawNode node)
    {
        if (!options.MvcRoutes)
        {
            warnings.WarnOnce(
                WarningCodes.MvcRoutes,
                node.FileLine,
                "Set mvcRoutes=true (--mvc-routes) for all of MVC's default route: the id as a third segment, "
                    + "redirects from spellings such as /Home/Index, and no URL for a root that is not clickable."
            );
        }
    }
}
