using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>Names the step of a menu that leaves an item out.</summary>
internal static class MenuExplainer
{
    /// <returns>Null if the menu lists the item.</returns>
    public static string? WhyNotListed(Navigator navigator, Place item, string? name, MenuOptions options)
    {
        var current = navigator.Match?.Place;
        if (Contains(navigator.Menus([(name, options)])[0].Items, item))
        {
            return null;
        }

        if (MenuBuilder.IsSwitchedOff(current, name))
        {
            return $"The area {Quote.Value(current!.Area.Key)} names this menu in its hideMenus.";
        }

        if (MenuOrigin.Find(navigator, options) is not { Start: var start } origin)
        {
            return "The menu has no start on this page. Check start, startKey, startUrl and startOffset.";
        }

        if (!item.IsAtOrBelow(start) || (item.IsSame(start) && options.ShowStart != true))
        {
            return item.IsSame(start)
                ? "The menu starts at this item. Set showStart to list it."
                : $"The menu starts at {Quote.Value(start.Key)}, and the item is not below that.";
        }

        var filter = new MenuFilter(name, options, start, current);
        var expansion = new MenuExpansion(options, current?.Trail() ?? [], origin.OnlyOpenSibling);
        foreach (var step in item.Trail()[start.Level..])
        {
            var isStart = step.Level == start.Level;
            if (
                (!isStart || (options.ShowStart == true && !filter.ListsAsStart(step)))
                && filter.RuleAgainst(step) is { } rule
            )
            {
                return Describe(rule, step);
            }

            if (!isStart && step != item && expansion.ClosedBy(step) is { } option)
            {
                return $"{option} keeps {Quote.Value(step.Key)} closed on this page.";
            }
        }

        return item.Level - start.Level > MenuBuilder.DepthOf(options)
                ? $"The item is {item.Level - start.Level} levels below the start, and depth is {MenuBuilder.DepthOf(options)}. Raise depth."
            : item.Trail().Any(step => step.Entry.Traits.IsPattern)
                ? "A pattern is listed only on the current trail or below a pattern on it, with all its values known."
            : "The list that holds it is cut. Raise limit.";
    }

    private static bool Contains(IEnumerable<ListedItem> items, Place place) =>
        items.Any(item => item.Place.IsSame(place) || Contains(item.Children ?? [], place));

    private static string Describe(MenuRule rule, Place place)
    {
        var (key, kind) = (Quote.Value(place.Key), Words.Of(place.Kind));
        return rule switch
        {
            MenuRule.HiddenIn => $"The hiddenIn of {key} names this menu, or '*'. Take that out to list it.",
            MenuRule.Exclude => $"exclude names {kind}, the kind of {key}.",
            MenuRule.HideKinds =>
                $"The hideKinds of the area {Quote.Value(place.Parent!.Area.Key)} names {kind}, the kind of {key}. Take that out, or add include={kind}.",
            _ =>
                $"{Words.Of(rule)} names {kind}, the kind of {key}, and its area {Quote.Value(place.Parent!.Area.Key)} is out of this page's context.",
        };
    }
}
