using System.Text.RegularExpressions;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>Takes the marks of the current page out of menus, so that they fit any other page.</summary>
internal static partial class Unmarked
{
    /// <summary>A page with this status that has only the menus and the language of another, if there is one.</summary>
    public static PageHtml MenusOf(PageHtml? other, int status)
    {
        if (other is null)
        {
            return new PageHtml { Status = status };
        }

        var data = other.Data?.Menus.ToDictionary(menu => menu.Key, menu => Of(menu.Value));
        return new PageHtml
        {
            Status = status,
            Lang = other.Lang,
            Dir = other.Dir,
            Menus = other.Menus.ToDictionary(menu => menu.Key, menu => Marks().Replace(menu.Value, "")),
            Data = new PageNavigation { Status = status, Menus = data ?? [] },
        };
    }

    private static ItemList<TreeItem> Of(ItemList<TreeItem> menu) =>
        new() { Items = [.. menu.Items.Select(Of)], More = menu.More };

    private static TreeItem Of(TreeItem item) =>
        new()
        {
            Key = item.Key,
            Kind = item.Kind,
            Title = item.Title,
            MenuTitle = item.MenuTitle,
            Lang = item.Lang,
            ToKey = item.ToKey,
            Url = item.Url,
            Description = item.Description,
            Target = item.Target,
            Attributes = item.Attributes,
            HasChildren = item.HasChildren,
            Children = [.. item.Children.Select(Of)],
            More = item.More,
        };

    /// <summary>The service encodes quotes in all text, so no title can look like one of these.</summary>
    [GeneratedRegex(""" sitemap-(?:current|in-path|selected)(?=[a-z -]*" data-key=)| aria-current="(?:page|true)["]""")]
    private static partial Regex Marks();
}
