using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Lists;

/// <summary>One tree of items in a reply: a subtree or a menu.</summary>
/// <param name="start">The item at its top.</param>
/// <param name="listing">What it lists.</param>
/// <param name="depth">Levels below the top.</param>
/// <param name="limit">Children below one parent.</param>
internal sealed class Outline(Place start, Listing listing, int depth, int limit)
{
    public ListedItem Top { get; } = listing.Closed(start);

    /// <summary>How many of the top's children are passed over.</summary>
    public int Offset { get; init; }

    /// <summary>Whether the reply holds the top itself, and not just what is below it.</summary>
    public bool ShowsTop { get; init; } = true;

    /// <summary>A trail whose places are listed whatever the limits.</summary>
    public Place[] Kept { get; init; } = [];

    /// <summary>
    /// Opens the outlines together and level by level, so that a reply that is too large loses its deepest items.
    /// </summary>
    /// <returns>The room that is left.</returns>
    public static int Open(IEnumerable<Outline> outlines, int room)
    {
        var waiting = new Queue<Parent>();
        foreach (var outline in outlines)
        {
            room -= outline.Kept.Length;
            if (outline.ShowsTop)
            {
                room--;
            }

            outline.Offer(new Parent(outline, outline.Top, 0, null), waiting);
        }

        while (waiting.TryDequeue(out var next))
        {
            room -= next.Outline.ListChildren(next, room, waiting);
        }

        return room;
    }

    private void Offer(Parent parent, Queue<Parent> waiting)
    {
        var isTop = parent.Depth == 0;
        if (parent.Item.HasChildren && parent.Depth < depth && (isTop || listing.Opens(parent.Item.Place)))
        {
            waiting.Enqueue(parent);
        }
    }

    /// <returns>The room that the children take.</returns>
    private int ListChildren(Parent parent, int room, Queue<Parent> waiting)
    {
        var (kept, loanOfKept) = KeptBelow(parent, room);

        // Room for the trail was set aside once, so only a link's copy of it needs more.
        var extra = kept is not null && loanOfKept is not null ? 1 : 0;
        var most = Math.Min(limit, room - extra);

        var cursor = new ListedChildren(parent.Item.Place, listing, parent.Loan);
        if (parent.Depth == 0)
        {
            cursor.Skip(Offset);
        }

        var mayShare = listing.SharedAs is not null && cursor.AreOwnPages;
        var place = cursor.Next();
        var children = new List<ListedItem>(Math.Clamp(most, 0, cursor.LeftInRun) + 1);
        parent.Item.Children = children;
        for (; place is not null && children.Count < most; place = cursor.Next())
        {
            if (mayShare && StaysClosedAndUnmarked(place, parent.Depth + 1))
            {
                children.Add(new ClosedItem(place, listing));
                continue;
            }

            Add(parent, place, cursor.Loan, waiting);
            if (place.Slot == kept?.Slot)
            {
                kept = null;
            }
        }

        var taken = children.Count;
        parent.Item.More = place is not null && (place.Slot != kept?.Slot || cursor.Next() is not null);
        if (kept is null)
        {
            return taken;
        }

        Add(parent, kept, loanOfKept, waiting);
        return taken + extra;
    }

    private bool StaysClosedAndUnmarked(Place place, int level) =>
        !place.IsOn(Kept) && (level >= depth || !listing.Opens(place) || place.Entry is not Branch);

    private void Add(Parent parent, Place child, Loan? loan, Queue<Parent> waiting)
    {
        var item = listing.Closed(child, loan);
        parent.Item.Children!.Add(item);
        Offer(new Parent(this, item, parent.Depth + 1, loan), waiting);
    }

    /// <summary>The child that leads to the current item.</summary>
    private (Place? Place, Loan? Loan) KeptBelow(Parent parent, int room)
    {
        var place = parent.Item.Place;
        var loan = parent.Loan?.OfChildren;
        if (!place.IsOn(Kept) && Loan.By(place, loan) is { } borrowed)
        {
            place = place.Target!;
            loan = borrowed;
        }

        if (!place.IsOn(Kept) || (loan is not null && room <= 0))
        {
            return (null, null);
        }

        var way = Kept.Skip(place.Level + 1).TakeWhile(listing.Takes);
        return (way.FirstOrDefault(step => !listing.Skips(step)), loan);
    }

    /// <summary>An item whose children are yet to be listed.</summary>
    private readonly record struct Parent(Outline Outline, ListedItem Item, int Depth, Loan? Loan);
}
