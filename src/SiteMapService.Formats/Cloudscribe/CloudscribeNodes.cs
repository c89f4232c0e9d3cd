using SiteMapService.Core;
using SiteMapService.Formats.MvcSiteMap;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Cloudscribe;

/// <summary>Rewrites cloudscribe's routes, policies and components into the fields of a node.</summary>
internal static class CloudscribeNodes
{
    private static readonly (string Menu, string[] Components)[] Menus =
    [
        ("top", ["topnav"]),
        ("side", ["childtree", "parenttree", "sidenav"]),
        ("footer", ["footer", "footernav"]),
    ];

    public static void Translate(RawNode node, MvcRoutes routes, ImportReport warnings)
    {
        node.Values.RemoveAll(each => each.Value.Length == 0 && NodeText.FindField(each.Key) is null);
        node["parentKey"] = null;
        node["isRootNode"] = null;
        if (node.Take("text") is { } text)
        {
            // Its title is the tooltip.
            node["description"] = node.Take("title") ?? node.Take("menuDescription");
            node["title"] = text;
        }

        SetUrl(node, routes, warnings);
        if (node.Take("treeBuilderName") is { } builder)
        {
            warnings.Warn(
                WarningCodes.Provider,
                node.FileLine,
                $"The pages that {Quote.Value(builder)} adds in code are missing. "
                    + "Import them as a table, or link their table."
            );
        }

        if (node.Depth > 0 && node["componentVisibility"] is { } visibility)
        {
            var components = visibility.ToLowerInvariant().Split([',', ';'], StringSplitOptions.TrimEntries);
            string[] hidden =
            [
                .. Menus.Where(menu => !menu.Components.Intersect(components).Any()).Select(menu => menu.Menu),
            ];
            node["hiddenIn"] = hidden.Length == Menus.Length ? "*" : string.Join(',', hidden);
        }

        Restrict(node, warnings);
    }

    private static void SetUrl(RawNode node, MvcRoutes routes, ImportReport warnings)
    {
        var area = node.Take("area");
        var controller = node.Take("controller");
        var action = node.Take("action");
        var page = node.Take("page");
        if (node.TakeIf("isClickable", "false"))
        {
            routes.MakeUnclickable(node);
            return;
        }

        if (node["url"] is not null)
        {
            return;
        }

        if (controller is not null)
        {
            routes.SetUrl(node, area, controller, action);
        }
        else
        {
            node["url"] = page is null ? null : UrlOfPage(area, page);
        }

        NodeUrls.WarnOfRoute(node, node["namedRoute"], action, warnings);
    }

    private static string UrlOfPage(string? area, string page)
    {
        var segments = $"{area}/{page}".Split('/', StringSplitOptions.RemoveEmptyEntries);
        return "~/" + string.Join('/', segments is [.. var folder, "Index"] ? folder : segments);
    }

    /// <summary>There all conditions must hold; here one role is enough. So only the narrowest comes along.</summary>
    private static void Restrict(RawNode node, ImportReport warnings)
    {
        var roles = node.Take("viewRoles");
        var names = roles?.Split([',', ';'], StringSplitOptions.TrimEntries) ?? [];
        if (names.Contains("All Users", StringComparer.OrdinalIgnoreCase))
        {
            roles = null;
        }

        var signedIn = node.TakeIf("hideFromAnonymous", "true") ? "@" : null;
        var anonymous = node.TakeIf("hideFromAuthenticated", "true") ? "?" : null;
        var policy = node.Take("authorizationPolicy");
        if (policy is not null)
        {
            var replaced = roles is null ? "" : $", in place of {Quote.Value(roles)}";
            warnings.Warn(
                WarningCodes.BecameRole,
                node.FileLine,
                $"The policy {Quote.Value(policy)} became a role of that name{replaced}. "
                    + "Give it to the viewers who meet the policy."
            );
        }

        if ((policy ?? roles ?? signedIn ?? anonymous) is { } narrowest)
        {
            node["roles"] = narrowest;
        }
    }
}
