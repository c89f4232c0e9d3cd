using SiteMapService.Core;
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

    public static void Translate(RawNode node, ImportReport warnings)
    {
        node.Values.RemoveAll(each => each.Value.Length == 0 && NodeText.FindField(each.Key) is null);
        node["parentKey"] = node["isRootNode"] = null;
        if (node.Take("text") is { } text)
        {
            // Its title is the tooltip.
            node["description"] = node.Take("title") ?? node.Take("menuDescription");
            node["title"] = text;
        }

        var (area, controller, action, page) = (
            node.Take("area"),
            node.Take("controller"),
            node.Take("action"),
            node.Take("page")
        );
        if (node.TakeIf("isClickable", "false"))
        {
            node["url"] = null;
        }
        else if (node["url"] is null)
        {
            node["url"] =
                controller is not null ? NodeUrls.OfRoute(area, controller, action)
                : page is not null ? UrlOfPage(area, page)
                : null;
            NodeUrls.WarnOfRoute(node, node["namedRoute"] ?? (node["url"] is null ? action : null), warnings);
        }

        if (node.Take("treeBuilderName") is { } builder)
        {
            warnings.Warn(
                WarningCodes.Provider,
                node.FileLine,
                $"The pages that {Quote.Value(builder)} adds in code are missing. Import them as a table, or link their table."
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

    private static string UrlOfPage(string? area, string page)
    {
        var segments = $"{area}/{page}".Split('/', StringSplitOptions.RemoveEmptyEntries);
        return "~/" + string.Join('/', segments is [.. var folder, "Index"] ? folder : segments);
    }

    /// <summary>There all conditions must hold; here one role is enough. So only the narrowest comes along.</summary>
    private static void Restrict(RawNode node, ImportReport warnings)
    {
        var roles =
            node.Take("viewRoles") is { } listed
            && !listed
                .Split([',', ';'], StringSplitOptions.TrimEntries)
                .Contains("All Users", StringComparer.OrdinalIgnoreCase)
                ? listed
                : null;
        var signedIn = node.TakeIf("hideFromAnonymous", "true") ? "@" : null;
        var anonymous = node.TakeIf("hideFromAuthenticated", "true") ? "?" : null;
        var policy = node.Take("authorizationPolicy");
        if (policy is not null)
        {
            var replaced = roles is null ? "" : $", in place of {Quote.Value(roles)}";
            warnings.Warn(
                WarningCodes.BecameRole,
                node.FileLine,
                $"The policy {Quote.Value(policy)} became a role of that name{replaced}. Give it to the viewers who meet the policy."
            );
        }

        if ((policy ?? roles ?? signedIn ?? anonymous) is { } narrowest)
        {
            node["roles"] = narrowest;
        }
    }
}
