using SiteMapService.Core;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.MvcSiteMap;

/// <summary>Rewrites MvcSiteMapProvider's routes and visibility rules into the fields of a node.</summary>
internal static class MvcNodes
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

    public static IEnumerable<RawNode> Translate(IEnumerable<RawNode> nodes, ImportReport warnings)
    {
        var trail = new List<(string? Area, string? Controller)>();
        var explained = new HashSet<string>(OwnAttributes, StringComparer.OrdinalIgnoreCase);
        foreach (var node in nodes)
        {
            trail.RemoveRange(node.Depth, trail.Count - node.Depth);
            var inherited = trail.LastOrDefault();

            // An empty area leaves the parent's area; a missing one stays in it.
            var area = node.Has("area") ? node.Take("area") : inherited.Area;
            var ownController = node.Take("controller");
            var action = node.Take("action");
            var controller = ownController ?? inherited.Controller;
            trail.Add((area, controller));
            if (node.TakeIf("clickable", "false"))
            {
                node["url"] = null;
            }
            else if (node["url"] is null)
            {
                node["url"] =
                    controller is not null && (ownController ?? action) is not null
                        ? NodeUrls.OfRoute(area, controller, action)
                        : null;
                NodeUrls.WarnOfRoute(node, node["route"] ?? (node["url"] is null ? action : null), warnings);
                if (node["id"] is { } id && node["url"] is { } url)
                {
                    warnings.Warn(
                        WarningCodes.RouteValues,
                        node.FileLine,
                        $"The URL {Quote.Value(url)} lacks the route value id {Quote.Value(id)}. If the page needs it, give the node a url."
                    );
                }

                WarnOfRouteValues(node, explained, warnings);
            }

            if (node["order"] is not null)
            {
                warnings.WarnOnce(
                    WarningCodes.KeptAsAttribute,
                    node.FileLine,
                    "order was kept as an attribute, and siblings stand as they do in the file. Move the lines if that differs."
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

            KeepRestricted(node, warnings);
            yield return node;
        }
    }

    /// <summary>Once for each name, since most such attributes are icons or classes that every node has.</summary>
    private static void WarnOfRouteValues(RawNode node, HashSet<string> explained, ImportReport warnings)
    {
        foreach (
            var (name, _) in node.Values.Where(each =>
                node["url"] is not null && NodeText.FindField(each.Key) is null && explained.Add(each.Key)
            )
        )
        {
            warnings.Warn(
                WarningCodes.RouteValues,
                node.FileLine,
                $"{Quote.Value(name)} was kept as an attribute, here and on later nodes. If it is a route value, give those nodes a url that has it."
            );
        }
    }

    /// <summary>The first rule that names the menu helper, or everything, decides.</summary>
    private static bool ShowsInMenus(string rules) =>
        rules
            .Split([',', ';'], StringSplitOptions.TrimEntries)
            .FirstOrDefault(rule => rule.TrimStart('!') is "*" or "MenuHelper")
            ?.StartsWith('!') != true;

    private static void KeepRestricted(RawNode node, ImportReport warnings)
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
            $"The visibility provider {Quote.Value(name)} is code, which cannot come along. The node is restricted to the roles {Quote.Value(node["roles"])}."
        );
    }
}
