using SiteMapService.Core.Documents;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>Decides which items of a menu list their children.</summary>
/// <param name="options">The menu's options.</param>
/// <param name="trail">The places from the root to the current item; empty without one.</param>
/// <param name="onlyOpenSibling">An area whose siblings stay closed.</param>
internal sealed class MenuExpansion(MenuOptions options, Place[] trail, Place? onlyOpenSibling)
{
    private readonly Place? _current = trail.LastOrDefault();

    public bool Opens(Place place) => ClosedBy(place) is null;

    /// <summary>The option or setting that keeps the place closed.</summary>
    public string? ClosedBy(Place place)
    {
        if (place.Level < trail.Length && trail[place.Level].IsSame(place))
        {
            return null;
        }

        return options switch
        {
            { Expand: MenuExpand.Path } => "expand=path",
            { Expand: MenuExpand.Branch } when _current?.Parent is null || !place.IsAtOrBelow(_current) =>
                "expand=branch",
            { HideNephews: true } when AreSiblings(place, _current) => "hideNephews",
            { HideCousins: true } when AreSiblings(place, _current?.Parent) => "hideCousins",
            _ when AreSiblings(place, onlyOpenSibling) => "localNavigation=siblings",
            _ => null,
        };
    }

    private static bool AreSiblings(Place place, Place? other) =>
        other?.Parent?.IsSame(place.Parent) == true && !other.IsSame(place);
}
