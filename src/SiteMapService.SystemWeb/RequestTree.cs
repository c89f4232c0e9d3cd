using System.Globalization;
using System.Web;

namespace SiteMapService.SystemWeb;

/// <summary>
/// The part of the tree that one request has asked for, as its user sees it. No question is put to the service twice,
/// and each place has one node however it is reached, since pages and controls compare nodes by reference.
/// </summary>
internal sealed class RequestTree(
    SiteMapProvider provider,
    ProviderSettings settings,
    ServiceReader reader,
    string? roles
)
{
    private readonly Dictionary<(string Option, string Value), ServiceNode?> _found = [];
    private readonly Dictionary<(Place Parent, string Key, string? Url), ServiceNode> _nodes = [];
    private ServiceNode? _root;

    /// <summary>Controls throw if there is no root, so a bare one stands in for it when the service gives none.</summary>
    public ServiceNode Root =>
        _root ??= NewNode(
            Read<Item>("root", [])
                ?? new Item
                {
                    Key = "root",
                    Kind = "area",
                    Title = settings.Site,
                    Url = "~/",
                },
            null
        );

    public ServiceNode? FindByUrl(string url) => Find("url", url);

    public ServiceNode? FindByKey(string key) => Find("key", key);

    /// <summary>Where a node stands, even if it was made by hand.</summary>
    public Place? PlaceOf(SiteMapNode node) => (node as ServiceNode ?? FindByKey(node.Key))?.Place;

    public SiteMapNodeCollection ChildrenOf(Place place) =>
        place.Children ??= new SiteMapNodeCollection(
            ItemsBelow(place)
                .Select(item =>
                {
                    var child = NodeAt(place, item);
                    (child.Place.Item, child.Place.PatternUrl) = (item, child.Place.PatternUrl ?? place.PatternUrl);
                    return child;
                })
                .ToArray<SiteMapNode>()
        );

    private List<Item> ItemsBelow(Place place)
    {
        if (place.Level >= settings.Depth || !place.Item.HasChildren)
        {
            return [];
        }

        // A list shorter than the limit was cut because the reply as a whole was full.
        if (place.Item.Children is { } listed && (!place.Item.More || listed.Count >= settings.Limit))
        {
            return listed;
        }

        return Read<MenuReply>(
            "menu",
            new()
            {
                ["name"] = settings.Menu,
                ["url"] = place.PatternUrl,
                ["startKey"] = place.Item.Key,
                ["startOffset"] = "0",
                ["showStart"] = "false",
                ["flat"] = "false",
                ["expand"] = "all",
                ["depth"] = (settings.Depth - place.Level).ToString(CultureInfo.InvariantCulture),
                ["limit"] = settings.Limit.ToString(CultureInfo.InvariantCulture),
            }
        )?.Items
            ?? [];
    }

    private ServiceNode? Find(string option, string value)
    {
        if (_found.TryGetValue((option, value), out var node))
        {
            return node;
        }

        var page = Read<PageReply>(
            "page",
            new() { [option] = value, ["fallback"] = option == "url" ? settings.Fallback : null }
        );
        if (page?.Breadcrumb is { Count: > 0 } trail)
        {
            node = trail.Skip(1).Aggregate(Root, (parent, item) => NodeAt(parent.Place, item));
            node.Place.PatternUrl ??= option == "url" && page.Current?.Match == "pattern" ? value : null;
        }

        return _found[(option, value)] = node;
    }

    /// <summary>The URL tells apart the nodes that one pattern stands for.</summary>
    private ServiceNode NodeAt(Place parent, Item item) =>
        _nodes.TryGetValue((parent, item.Key, item.Url), out var node)
            ? node
            : _nodes[(parent, item.Key, item.Url)] = NewNode(item, parent);

    private ServiceNode NewNode(Item item, Place? parent)
    {
        var place = new Place(item, parent);
        return place.Node = new ServiceNode(provider, settings.Encoding, place);
    }

    private T? Read<T>(string route, Dictionary<string, string?> options)
        where T : class
    {
        options["links"] = settings.Links;
        return reader.Read<T>(route, options, roles);
    }
}
