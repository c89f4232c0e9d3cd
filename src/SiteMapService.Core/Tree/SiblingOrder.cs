using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Core.Tree;

/// <summary>
/// Nodes in their parent's sort order, then categories, then products. No two entries tie, so all instances agree.
/// </summary>
internal sealed record SiblingOrder(ChildSort Sort, bool Descending, TitleOrder Titles) : IComparer<Entry>
{
    public static SiblingOrder Below(Entry? parent, Language language)
    {
        var node = (parent as Node)?.Document;
        return new SiblingOrder(node?.Sort ?? ChildSort.Manual, node?.SortDescending ?? false, language.TitleOrder);
    }

    public int Compare(Entry? left, Entry? right) =>
        (left, right) switch
        {
            (Product a, Product b) => CompareProducts(a, b),
            (Category a, Category b) => CompareCategories(a, b),
            (Node a, Node b) when Descending => CompareNodes(b, a),
            (Node a, Node b) => CompareNodes(a, b),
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

    private int CompareProducts(Product left, Product right)
    {
        var order = CompareByPositionAndName(left, right);
        return order != 0 ? order : left.IdUtf8.SequenceCompareTo(right.IdUtf8);
    }

    private int CompareCategories(Category left, Category right)
    {
        var order = CompareByPositionAndName(left, right);
        return order != 0 ? order : string.CompareOrdinal(left.Id, right.Id);
    }

    private int CompareByPositionAndName(Entry left, Entry right)
    {
        if (left.Position != right.Position)
        {
            return left.Position.CompareTo(right.Position);
        }

        return Titles.Compare(left.TitleUtf8, right.TitleUtf8);
    }

    private int CompareNodes(Node left, Node right)
    {
        var order = Sort switch
        {
            ChildSort.Title => Titles.Compare(left.TitleUtf8, right.TitleUtf8),
            ChildSort.Created => left.Created.CompareTo(right.Created),
            ChildSort.Modified => left.ExactlyModified.CompareTo(right.ExactlyModified),
            _ => 0,
        };
        if (order != 0)
        {
            return order;
        }

        if (left.Position != right.Position)
        {
            return left.Position.CompareTo(right.Position);
        }

        return string.CompareOrdinal(left.Key, right.Key);
    }
}
