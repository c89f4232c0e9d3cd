using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Menus;

/// <summary>An unmarked item, with all below it, that many replies list. It never changes: one that needs a mark is copied.</summary>
public sealed class SharedItem : ListedItem
{
    internal SharedItem(ListedItem item)
        : base(item.Place)
    {
        var children = item.Children?.ConvertAll(child => new SharedItem(child)) ?? [];
        (HasChildren, Children) = (item.HasChildren, item.Children is null ? null : [.. children]);
        Count = 1 + children.Sum(child => child.Count);
        IsCut = item.More || children.Any(child => child.IsCut);
        HoldsLink = children.Any(child => child.HoldsLink || child.Place.Kind == ItemKind.Link);
    }

    /// <summary>The item as a reply with plain links writes it.</summary>
    public byte[]? Rendered { get; set; }

    /// <summary>Itself and all below it.</summary>
    internal int Count { get; }

    internal bool IsCut { get; }

    internal bool HoldsLink { get; }

    internal ListedItem Copy() =>
        new(Place) { HasChildren = HasChildren, Children = Children is null ? null : [.. Children] };
}
