using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>
/// An item that a stored menu neither opens nor marks, so it reads the same on every page. Its rendering is mostly kept,
/// which is why nothing about it is worked out until it is asked for.
/// </summary>
public sealed class ClosedItem : ListedItem
{
    private readonly Listing _listing;

    internal ClosedItem(Place place, Listing listing)
        : base(place) => _listing = listing;

    public override bool HasChildren => _listing.HasChildren(Place);

    public string Menu => _listing.SharedAs!;
}
