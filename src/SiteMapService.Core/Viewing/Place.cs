using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Viewing;

/// <summary>How a mount node shows the item that it stands for.</summary>
public sealed record Mounting(Node Node, string Key, string Title);

/// <summary>An entry at one position of a view. That a place exists means that the viewer sees it and all above it.</summary>
public sealed class Place
{
    internal Place(Entry entry, Scope scope, Place? parent, Mounting? mounting = null)
    {
        (Entry, Scope, Parent, Mounting) = (entry, scope, parent, mounting);
        Level = parent is null ? 0 : parent.Level + 1;
    }

    /// <summary>At a mount, the item that it stands for.</summary>
    public Entry Entry { get; }

    /// <summary>Where the entry and its children come from.</summary>
    public Scope Scope { get; }

    public Place? Parent { get; }

    public Mounting? Mounting { get; }

    /// <summary>0 for the root.</summary>
    public int Level { get; }

    public string Key => Mounting?.Key ?? Scope.KeyPrefix + Entry.Key;

    public string Title => Mounting?.Title ?? Entry.Title;

    public ItemKind Kind => Entry.Traits.Kind;

    /// <summary>The fields that only nodes have.</summary>
    public NodeDocument? Node => (Entry as Node)?.Document;

    /// <summary>The nearest area at or above this place; the root counts as one.</summary>
    public Place Area => Kind == ItemKind.Area || Parent is null ? this : Parent.Area;

    /// <summary>What stands in the parent's list of children.</summary>
    internal Entry Slot => Mounting?.Node ?? Entry;

    /// <summary>The places from the root to this one, indexed by level.</summary>
    public Place[] Trail()
    {
        var trail = new Place[Level + 1];
        for (var place = this; place is not null; place = place.Parent)
        {
            trail[place.Level] = place;
        }

        return trail;
    }

    /// <summary>Places are made anew by each step of a request, so they are compared by position.</summary>
    public bool IsSame(Place? other) =>
        this == other
        || (
            other is not null
            && Level == other.Level
            && Slot == other.Slot
            && (Parent is null || Parent.IsSame(other.Parent))
        );

    public bool IsAtOrBelow(Place ancestor) =>
        Level > ancestor.Level ? Parent!.IsAtOrBelow(ancestor) : IsSame(ancestor);

    public bool IsHiddenIn(string? menu) =>
        Entry.Traits.IsHiddenIn(menu) || Mounting?.Node.Traits.IsHiddenIn(menu) == true;

    internal bool CanBeFilledWith(PatternValues? values) =>
        !Entry.Traits.IsPattern
        || UrlPattern.NamesIn(Entry.Details.Url).All(name => values?.Plain(name.TrimStart('*')) is not null);

    internal static int CompareInTreeOrder(Place left, Place right)
    {
        foreach (var (own, other) in left.Trail().Zip(right.Trail()))
        {
            if (own.Slot != other.Slot)
            {
                return SiblingOrder.Below(own.Parent!.Entry).Compare(own.Slot, other.Slot);
            }
        }

        return left.Level - right.Level;
    }
}
