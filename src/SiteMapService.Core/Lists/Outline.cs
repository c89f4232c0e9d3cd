using SiteMapService.Core.Menus;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>One tree of items in a reply: a subtree or a menu.</summary>
internal sealed class Outline(Place start, Listing listing, int depth, int limit)
{
    public ListedItem Top { get; } = ListedItem.Closed(start, listing);

    /// <summary>How many of the top's children are passed over.</summary>
    public int Offset { get; init; }

    /// <summary>Whether the reply holds the top itself, and not just what is below it.</summary>
    public bool ShowsTop { get; init; } = true;

    /// <summary>Null opens every item.</summary>
    public MenuExpansion? Expansion { get; init; }

    /// <summary>Places that are listed whatever the limits, indexed by level.</summary>
    public Place[] Kept { get; init; } = [];

    /// <summary>Opens the outlines together and level by level, so that a reply that is too large loses its deepest items.</summary>
    /// <returns>The room that is left.</returns>
    public static int Open(ReadOnlySpan<Outline> outlines, int room)
    {
        var waiting = new Queue<(Outline Outline, ListedItem Item)>();
        foreach (var outline in outlines)
        {
            room -= (outline.ShowsTop ? 1 : 0) + outline.Kept.Length;
            outline.Offer(outline.Top, waiting);
        }

        while (waiting.TryDequeue(out var next))
        {
            room -= next.Outline.ListChildren(next.Item, room, waiting);
        }

        return room;
    }

    private void Offer(ListedItem item, Queue<(Outline, ListedItem)> waiting)
    {
        if (
            item.HasChildren
            && item.Place.Level - start.Level < depth
            && (item == Top || Expansion?.Opens(item.Place) != false)
        )
        {
            waiting.Enqueue((this, item));
        }
    }

    private int ListChildren(ListedItem parent, int room, Queue<(Outline, ListedItem)> waiting)
    {
        var level = parent.Place.Level;
        var kept =
            level + 1 < Kept.Length && Kept[level].IsSame(parent.Place) && listing.Lists(Kept[level + 1])
                ? Kept[level + 1]
                : null;
        var cursor = new ChildCursor(parent.Place, listing);
        cursor.Skip(parent == Top ? Offset : 0);
        var place = cursor.Next();
        var expected = Math.Clamp(Math.Min(limit, room), 0, cursor.LeftInRun);
        var children = parent.Children = new List<ListedItem>(expected + 1);
        _ = cursor.Prefetch(expected);
        for (; place is not null && children.Count < Math.Min(limit, room); place = cursor.Next())
        {
            children.Add(ListedItem.Closed(place, listing));
            kept = place.Slot == kept?.Slot ? null : kept;
        }

        var counted = children.Count;
        parent.More = place is not null && (place.Slot != kept?.Slot || cursor.Next() is not null);
        if (kept is not null)
        {
            children.Add(ListedItem.Closed(kept, listing));
        }

        foreach (var child in children)
        {
            Offer(child, waiting);
        }

        return counted;
    }
}
