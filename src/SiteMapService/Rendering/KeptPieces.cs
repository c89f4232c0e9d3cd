using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Rendering;

/// <summary>What the items of a reply are written as.</summary>
internal enum Notation
{
    Json,
    Html,
    HtmlInJson,
}

/// <summary>Names some unmarked siblings that read the same on every page.</summary>
/// <param name="First">The first of them: a shared item, or the entry of a closed one.</param>
/// <param name="Parent">For closed items. A product may be in several categories.</param>
/// <param name="Menu">For closed items.</param>
/// <param name="Count">How many they are.</param>
/// <param name="AreLinksAbsolute">The one option of a read that changes them.</param>
internal readonly record struct Stretch(object First, Entry? Parent, string? Menu, int Count, bool AreLinksAbsolute)
{
    /// <summary>The marks cut a list anywhere, so a longer stretch would be kept in too many variants.</summary>
    private const int MostSiblings = 32;

    private const int MostItems = 256;

    /// <summary>The index after the siblings that belong together from a start.</summary>
    public static int EndOf(IReadOnlyList<ListedItem> items, int start)
    {
        var kind = items[start].GetType();
        var count = items[start].Count;
        var end = start + 1;
        while (end < items.Count && end % MostSiblings != 0 && count < MostItems && items[end].GetType() == kind)
        {
            count += items[end].Count;
            end++;
        }

        return end;
    }

    /// <returns>Null if they depend on the page.</returns>
    public static Stretch? Of(ListedItem first, int count, Links links) =>
        first switch
        {
            SharedItem => new Stretch(first, null, null, count, links.AreAbsolute),
            ClosedItem { Place: var place } closed => new Stretch(
                place.Entry,
                place.Parent!.Entry,
                closed.Menu,
                count,
                links.AreAbsolute
            ),
            _ => null,
        };
}

/// <summary>
/// The pieces of replies that one version of a tree keeps, apart for each notation, plain and compressed.
/// </summary>
internal sealed class KeptPieces : IDerived
{
    /// <summary>
    /// To compress pieces costs several replies' time, which a version that is soon replaced would not repay.
    /// </summary>
    public const int RepliesBeforeCompressing = 300;

    private readonly ViewerCache<Stretch, Piece>[] _plain;
    private readonly ViewerCache<Stretch, Piece>[] _compressed;
    private int _replies;

    private KeptPieces(SiteTree tree)
    {
        var notations = Enum.GetValues<Notation>();
        _plain = Array.ConvertAll(notations, _ => new ViewerCache<Stretch, Piece>(tree, tree.RoomForCache));

        // Only compressed pieces hold products, which are most of a large site.
        _compressed = Array.ConvertAll(notations, _ => new ViewerCache<Stretch, Piece>(tree, 3 * tree.RoomForCache));
    }

    public long EstimatedBytes => _plain.Concat(_compressed).Sum(cache => cache.EstimatedBytes);

    public static KeptPieces Of(SiteTree tree) => tree.Derive(static tree => new KeptPieces(tree));

    /// <summary>Counts a reply that may be compressed.</summary>
    public bool IsWorthCompressing() =>
        _replies > RepliesBeforeCompressing || Interlocked.Increment(ref _replies) > RepliesBeforeCompressing;

    public ViewerCache<Stretch, Piece>.Shelf? For(Scope scope, Notation notation, bool compressed) =>
        (compressed ? _compressed : _plain)[(int)notation].For(scope);

    public IDerived? After(TreePatch patch) => null;
}
