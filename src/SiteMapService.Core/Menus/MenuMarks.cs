using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>Sets <c>current</c> and <c>inPath</c> on the items of the trail, and on links to them.</summary>
internal sealed class MenuMarks(Place[] trail, Links links)
{
    private Address?[]? _trailAddresses;

    public ListedItem Mark(ListedItem item)
    {
        var place = item.Place;
        var level =
            place.Level < trail.Length && trail[place.Level].IsSame(place) ? place.Level
            : place.Kind == ItemKind.Link ? LevelLinkedBy(place)
            : -1;
        if (item is SharedItem shared)
        {
            if (level < 0 && !shared.HoldsLink)
            {
                return item;
            }

            item = shared.Copy();
        }

        item.Current = level >= 0 && level == trail.Length - 1;
        item.InPath = level >= 0 && !item.Current;
        for (var index = 0; index < item.Children?.Count; index++)
        {
            item.Children[index] = Mark(item.Children[index]);
        }

        return item;
    }

    private int LevelLinkedBy(Place link)
    {
        if (trail.Length == 0 || AddressOf(link) is not { } address)
        {
            return -1;
        }

        _trailAddresses ??= Array.ConvertAll(trail, AddressOf);
        var level = Array.FindLastIndex(_trailAddresses, each => each?.IsSamePage(address) == true);

        // The root is above every page, so marking a link to it would say nothing.
        return level == 0 && trail.Length > 1 ? -1 : level;
    }

    private Address? AddressOf(Place place) => trail[0].Scope.Urls.AddressOf(links.Canonical(place));
}
