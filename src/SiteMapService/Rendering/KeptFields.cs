using SiteMapService.Core.Collections;
using SiteMapService.Core.Tree;

namespace SiteMapService.Rendering;

/// <summary>The JSON of each node and category, up to where it depends on the viewer.</summary>
internal sealed class KeptFields : IDerived
{
    private readonly Edition[] _editions;
    private readonly BoundedCache<Branch, byte[]>[] _fields;

    private KeptFields(SiteTree tree, KeptFields? earlier)
    {
        var room = tree.RoomForCache / tree.Editions.Length;
        _editions = tree.Editions;
        _fields = [.. _editions.Select((edition, index) => earlier?.ThoseThatHold(edition, index) ?? new(room))];
    }

    public long EstimatedBytes => _fields.Sum(cache => cache.Bytes);

    public static BoundedCache<Branch, byte[]> In(SiteTree tree, Edition edition)
    {
        var kept = tree.Derive(static tree => new KeptFields(tree, null));
        return kept._fields[Array.IndexOf(kept._editions, edition)];
    }

    public IDerived After(TreePatch patch) => new KeptFields(patch.Tree, this);

    /// <summary>A full cache starts afresh, since it may be full of entries that have been replaced.</summary>
    private BoundedCache<Branch, byte[]>? ThoseThatHold(Edition next, int index)
    {
        var urlsHold = next.LinkEpoch == _editions[index].LinkEpoch;
        return urlsHold && !_fields[index].IsFull ? _fields[index] : null;
    }
}
