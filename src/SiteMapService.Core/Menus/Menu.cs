using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>A menu that a request asks for.</summary>
/// <param name="Name">Null unless it is one of the site's stored menus.</param>
/// <param name="Options">What it lists.</param>
public readonly record struct MenuRequest(string? Name, MenuOptions Options)
{
    internal int Depth
    {
        get
        {
            var opensAll = Options.Expand is null or MenuExpand.All;
            return Options.Depth ?? (opensAll ? 1 : int.MaxValue);
        }
    }

    /// <summary>Whether the area around the current item switches the menu off.</summary>
    internal bool IsSwitchedOffAt(Place? current) =>
        Name is not null
        && current?.Area is { Kind: ItemKind.Area, Node.HideMenus: { } hidden }
        && Traits.Names([.. hidden], Name);

    /// <summary>A start that the menu skips leaves its children in its place, as if it were not to be shown.</summary>
    internal bool Shows(Place start) => Options.ShowStart == true && !start.IsSkippedIn(Name);
}

/// <summary>A finished menu.</summary>
/// <param name="Name">Null unless it is one of the site's stored menus.</param>
/// <param name="Items">Its first level.</param>
/// <param name="More">A limit cut <paramref name="Items"/>.</param>
public sealed record Menu(string? Name, IReadOnlyList<ListedItem> Items, bool More)
{
    /// <summary>The item whose children are <see cref="Items"/>, if they have one parent.</summary>
    public Place? Parent { get; init; }
}
