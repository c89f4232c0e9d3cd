using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Formats.Trees;

/// <summary>The top of a hand-picked menu: a hidden heading, and a stored menu that starts at it.</summary>
internal static class MenuHeading
{
    private const int LongestName = 50;

    /// <param name="name">The file's name for the menu. The stored one is made from it.</param>
    public static ImportRow Row(string name, string title, FileLine place, ImportReport report)
    {
        var menu = StorableName(name);
        var heading = new NodeDocument
        {
            Key = "menu-" + menu,
            ParentKey = ItemKeys.Root,
            Kind = ItemKind.Heading,
            Title = DerivedNames.Shorten(title, Limits.TitleLength),
            HiddenIn = ["*"],
            SkipIn = ["breadcrumb"],
        };
        report.Menus[menu] = new MenuOptions { StartKey = heading.Key, Depth = Limits.Depth };
        ImportLimits.CheckCount(report.Menus.Count, ImportLimits.Menus, "menus", place);
        return new ImportRow(heading, place, Fields.Title | Fields.ParentKey, Hints.Order);
    }

    public static string KeyOf(ImportRow row) => ((NodeDocument)row.Document).Key!;

    private static string StorableName(string name)
    {
        var slug = Slug.From(name);
        var isWhole = slug.Length is > 0 and <= LongestName && name.All(char.IsAscii);
        if (isWhole)
        {
            return slug;
        }

        return DerivedNames.Hashed(slug[..Math.Min(slug.Length, LongestName)], name);
    }
}
