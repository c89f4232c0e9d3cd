using SiteMapService.Core.Collections;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Rendering;

/// <summary>The pieces of JSON that many replies from one tree have in common.</summary>
internal sealed class KeptJson : IDerived
{
    private readonly Edition[] _editions;
    private readonly BoundedCache<Branch, byte[]>[] _fields;

    // Anonymous menus have a cache of their own, so that many sets of roles cannot crowd them out.
    private readonly BoundedCache<SharedItem, byte[]> _anonymousMenus;
    private readonly BoundedCache<SharedItem, byte[]> _signedInMenus;

    private KeptJson(SiteTree tree, KeptJson? earlier)
    {
        var room = tree.RoomForCache;
        _editions = tree.Editions;
        _fields =
        [
            .. _editions.Select(
                (edition, index) => earlier?.FieldsThatHold(edition, index) ?? new(room / _editions.Length)
            ),
        ];
        _anonymousMenus = new(room);
        _signedInMenus = new(room);
    }

    public long EstimatedBytes => _fields.Sum(cache => cache.Bytes) + _anonymousMenus.Bytes + _signedInMenus.Bytes;

    public static KeptJson Of(SiteTree tree) => tree.Derive(static tree => new KeptJson(tree, null));

    public IDerived After(TreePatch patch) => new KeptJson(patch.Tree, this);

    /// <summary>The start of a node or category, up to where it depends on the viewer.</summary>
    public BoundedCache<Branch, byte[]> FieldsIn(Edition edition) => _fields[Array.IndexOf(_editions, edition)];

    /// <summary>Whole items of shared menus, with all below them.</summary>
    public BoundedCache<SharedItem, byte[]> MenusFor(Viewer viewer) =>
        viewer.IsSignedIn ? _signedInMenus : _anonymousMenus;

    /// <summary>A full cache starts afresh, since it may be full of entries that have been replaced.</summary>
    private BoundedCache<Branch, byte[]>? FieldsThatHold(Edition next, int index)
    {
        var urlsHold = next.LinkEpoch == _editions[index].LinkEpoch;
        return urlsHold && !_fields[index].IsFull ? _fields[index] : null;
    }
}
