using SiteMapService.Core.Lists;

namespace SiteMapService.Core.Menus;

/// <summary>A finished menu.</summary>
/// <param name="Name">Null unless it is one of the site's stored menus.</param>
/// <param name="Items">Its first level.</param>
/// <param name="More">A limit cut <paramref name="Items"/>.</param>
public sealed record Menu(string? Name, IReadOnlyList<ListedItem> Items, bool More);
