using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>An item as a tool that edits the tree needs it.</summary>
/// <param name="Key">Its key in the tree.</param>
/// <param name="Kind">As it is stored, so `mount` for a mount.</param>
/// <param name="Title">Plain text.</param>
/// <param name="Index">How many siblings come before it: the `offset` at which its parent lists it.</param>
/// <param name="ChildCount">All its children, listed or not.</param>
/// <param name="Position">Its stored `position`.</param>
public sealed record OutlineItem(string Key, ItemKind Kind, string Title, int Index, int ChildCount, int Position)
{
    /// <summary>Ready for an `href`, but a pattern is unfilled.</summary>
    public string? Url { get; init; }

    /// <summary>Its own `roles`. Those above it apply too.</summary>
    public IReadOnlyList<string>? Roles { get; init; }

    /// <summary>The menus that leave it out.</summary>
    public IReadOnlyList<string>? HiddenIn { get; init; }

    /// <summary>The order of its child nodes, unless that is manual.</summary>
    public ChildSort? Sort { get; init; }

    /// <summary>At and below a mount: the site that supplies it.</summary>
    public string? MountedFrom { get; init; }
}

/// <summary>An item, the way to it, and a page of its children.</summary>
/// <param name="Item">The item that was asked for.</param>
/// <param name="Ancestors">Root first, parent last.</param>
/// <param name="Children">From `offset` on.</param>
public sealed record OutlineReply(
    OutlineItem Item,
    IReadOnlyList<OutlineItem> Ancestors,
    IReadOnlyList<OutlineItem> Children
);

/// <summary>Describes places with their counts and offsets, so that a client can page into the middle of any list of siblings.</summary>
public sealed class Inventory(View view)
{
    private readonly Links _links = new(view, null, false, []);

    /// <param name="key">The item.</param>
    /// <param name="parentKey">Of a product's places, the one in this category is taken if there is one.</param>
    /// <param name="offset">Children to pass over.</param>
    /// <param name="limit">Children to list.</param>
    public OutlineReply? Describe(string key, string? parentKey, int offset, int limit)
    {
        if (view.Scope.Find(key) is not { } place)
        {
            return null;
        }

        if (place is { Entry: Product, Mounting: null })
        {
            place = Array.Find(place.Scope.PlacesOf(place.Entry), each => each.Parent?.Key == parentKey) ?? place;
        }

        var children = new List<OutlineItem>();
        var cursor = ChildrenOf(place);
        cursor.Skip(offset);
        while (children.Count < limit && cursor.Next() is { } child)
        {
            children.Add(Describe(child, offset + children.Count));
        }

        var trail = Array.ConvertAll(place.Trail(), each =>
            Describe(each, each.Parent is { } parent ? ChildrenOf(parent).Count(until: each) : 0)
        );
        return new OutlineReply(trail[^1], trail[..^1], children);
    }

    private static ChildCursor ChildrenOf(Place place) => new(place, Listing.Everything);

    private OutlineItem Describe(Place place, int index)
    {
        var traits = place.Slot.Traits;
        return new OutlineItem(
            place.Key,
            traits.Kind,
            place.Title,
            index,
            ChildrenOf(place).Count(),
            place.Slot.Position
        )
        {
            Url = _links.Href(place),
            Roles = traits.Roles.Length > 0 ? traits.Roles : null,
            HiddenIn = traits.HiddenIn.Length > 0 ? traits.HiddenIn : null,
            Sort = place.Node?.Sort is { } sort and not ChildSort.Manual ? sort : null,
            MountedFrom = place.Scope.IsMounted ? place.Scope.Tree.Settings.Name : null,
        };
    }
}
