using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Core.Tree;

/// <summary>Nodes in their parent's sort order, then categories, then products. No two entries tie, so every instance agrees.</summary>
internal sealed record SiblingOrder(ChildSort Sort, bool Descending) : IComparer<Entry>
{
    private static readonly SiblingOrder Manual = new(ChildSort.Manual, false);

    public static SiblingOrder Below(Entry? parent) =>
        parent is Node { Document: var node }
            ? new SiblingOrder(node.Sort ?? ChildSort.Manual, node.SortDescending)
            : Manual;

    public int Compare(Entry? left, Entry? right) =>
        (left, right) switch
        {
            (Product a, Product b) => CompareRows(a, b) is var order and not 0
                ? order
                : a.IdUtf8.SequenceCompareTo(b.IdUtf8),
            (Category a, Category b) => CompareRows(a, b) is var order and not 0
                ? order
                : string.CompareOrdinal(a.Id, b.Id),
            (Node a, Node b) => Descending ? CompareNodes(b, a) : CompareNodes(a, b),
            _ => Rank(left) - Rank(right),
        };

    private static int Rank(Entry? entry) =>
        entry switch
        {
            Node => 0,
            Category => 1,
            Uncategorized => 2,
            _ => 3,
        };

    private static int CompareRows(Entry left, Entry right) =>
        left.Position != right.Position
            ? left.Position.CompareTo(right.Position)
            : Folding.Compare(left.TitleUtf8, right.TitleUtf8);

    private int CompareNodes(Node left, Node right)
    {
        var order = Sort switch
        {
            ChildSort.Title => Folding.Compare(left.TitleUtf8, right.TitleUtf8),
            ChildSort.Created => left.CreatedTicks.CompareTo(right.CreatedTicks),
            ChildSort.Modified => left.ModifiedTicks.CompareTo(right.ModifiedTicks),
            _ => 0,
        };
        return order != 0 ? order
            : left.Position != right.Position ? left.Position.CompareTo(right.Position)
            : string.CompareOrdinal(left.Key, right.Key);
    }
}
