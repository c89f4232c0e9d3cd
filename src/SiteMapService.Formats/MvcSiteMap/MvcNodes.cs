using SiteMapService.Core;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.MvcSiteMap;

/// <summary>Rewrites MvcSiteMapProvider's routes and visibility rules into the fields of a node.</summary>
internal sealed class MvcNodes(ImportOptions options, ImportReport warnings)
{
    /// <summary>MvcSiteMapProvider takes any other attribute for a route value.</summary>
    private static readonly string[] OwnAttributes =
    [
        "id",
        "order",
        "route",
        "httpMethod",
        "resourceKey",
        "targetFrame",
        "imageUrl",
        "imageUrlProtocol",
        "imageUrlHostName",
        "protocol",
        "hostName",
        "cacheResolvedUrl",
        "urlResolver",
        "visibility",
        "visibilityProvider",
        "preservedRouteParameters",
        "inheritedRouteParameters",
        "metaRobotsValues",
        "canonicalKey",
        "canonicalUrl",
        "canonicalUrlProtocol",
        "canonicalUrlHostName",
        "lastModifiedDate",
        "changeFrequency",
        "updatePriority",
    ];

    private readonly MvcRoutes _routes = new(options, warnings);
    private readonly HashSet<string> _explained = new(OwnAttributes, StringComparer.OrdinalIgnoreCase);
    private readonly List<Ancestor> _trail = [];

    /// <summary>Takes the nodes in the file's order.</summary>
    public RawNode Translate(RawNode node)
    {
        SetUrl(node);
        if (node["order"] is not null)
        {
            warnings.WarnOnce(
                WarningCodes.KeptAsAttribute,
                node.FileLine,
                "order was kept as an attribute, and siblings stand as they do in the file. "
                    + "Move the lines if that differs."
            );
        }

        if (node.Take("targetFrame") is { } target)
        {
            node["target"] = target;
        }

        if (node.Depth > 0 && node["visibility"] is { } rules && !ShowsInMenus(rules))
        {
            node["hiddenIn"] = "*";
        }

        KeepRestricted(node);
        return node;
    }

    /// <summary>The first rule that names the menu helper, or everything, decides.</summary>
    private static bool ShowsInMenus(string rules)
    {
        var deciding = Split(rules).FirstOrDefault(rule => rule.TrimStart('!') is "*" or "MenuHelper");
        return deciding is not ['!', ..];
    }

    private static string[] Split(string? list) =>
        (list ?? "").Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private void SetUrl(RawNode node)
    {
        _trail.RemoveRange(node.Depth, _trail.Count - node.Depth);
        var parent = _trail.LastOrDefault();
        if (options.MvcRoutes)
        {
            foreach (
                var name in Split(node["inheritedRouteParameters"])
                    .Where(name => name == "id" || _routes.IsRouteValue(name))
            )
            {
                node[name] ??= parent?.Node[name];
            }
        }

        // An empty area leaves the parent's area; a missing one stays in it.
        var area = node.Has("area") ? node.Take("area") : parent?.Area;
        var ownController = node.Take("controller");
        var action = node.Take("action");
        var controller = ownController ?? parent?.Controller;
        _trail.Add(new Ancestor(node, area, controller));
        if (node.TakeIf("clickable", "false"))
        {
            _routes.MakeUnclickable(node);
            return;
        }

        if (node["url"] is not null)
        {
            return;
        }

        node["url"] = null;
        if (controller is not null && (ownController ?? action) is not null)
        {
            _routes.SetUrl(node, area, controller, action);
            WarnOfRouteValues(node);
        }

        NodeUrls.WarnOfRoute(node, node["route"], action, warnings);
    }

    /// <summary>Once for each name, since most such attributes are icons or classes that every node has.</summary>
    private void WarnOfRouteValues(RawNode node)
    {
        var names = node.Values.Select(each => each.Key).Where(name => NodeText.FindField(name) is null);
        foreach (var name in names.Where(name => !_routes.IsRouteValue(name) && _explained.Add(name)))
        {
            warnings.Warn(
                WarningCodes.RouteValues,
                node.FileLine,
                $"{Quote.Value(name)} was kept as an attribute, here and on later nodes. If it is a route value, "
                    + "set mvcRoutes=true and name it in routeValues."
            );
        }
    }

    private void KeepRestricted(RawNode node)
    {
        if (node["visibilityProvider"] is not { } provider)
        {
            return;
        }

        var name = provider.Split(',')[0].Split('.')[^1].Trim();
        if (name is "FilteredSiteMapNodeVisibilityProvider" or "TrimEmptyGroupingNodesVisibilityProvider" or "")
        {
            return;
        }

        if (node["roles"] is null or "*")
        {
            node["roles"] = name switch
            {
                "AuthenticatedVisibilityProvider" => "@",
                "NonAuthenticatedVisibilityProvider" => "?",
                _ => name,
            };
        }

        warnings.Warn(
            WarningCodes.BecameRole,
            node.FileLine,
            $"The visibility provider {Quote.Value(name)} is code, which cannot come along. "
                + $"The node is restricted to the roles {Quote.Value(node["roles"])}."
        );
    }

    private sealed record Ancestor(RawNode Node, string? Area, string? Controller);
}
