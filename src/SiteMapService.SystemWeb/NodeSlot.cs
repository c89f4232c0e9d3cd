using System.Web;

namespace SiteMapService.SystemWeb;

/// <summary>Where an item stands in one request's tree. A node and its clones share it.</summary>
internal sealed class NodeSlot(Item item, NodeSlot? parent)
{
    public Item Item { get; set; } = item;

    public NodeSlot? Parent { get; } = parent;

    /// <summary>The root's is 0.</summary>
    public int Level { get; } = parent?.Level + 1 ?? 0;

    public ServiceNode? Node { get; set; }

    /// <summary>
    /// The URL whose values fill the patterns here and below. Elsewhere it is null, so that all pages share one cached
    /// list of children.
    /// </summary>
    public string? PatternUrl { get; set; }

    public SiteMapNodeCollection? Children { get; set; }
}
