using System.Collections.Specialized;
using System.Web;
using System.Web.UI;

namespace SiteMapService.SystemWeb;

/// <summary>
/// An item at one place in the tree, made for one request, so a page may change it. Menu and TreeView take their text
/// from <see cref="INavigateUIData"/> (on Mono, from <see cref="ToString"/>) and write it as markup, so there it is
/// encoded.
/// </summary>
internal sealed class ServiceNode : SiteMapNode, INavigateUIData
{
    private readonly TitleEncoding _encoding;

    public ServiceNode(SiteMapProvider provider, TitleEncoding encoding, NodeSlot slot)
        : base(
            provider,
            slot.Item.Key,
            slot.Item.Url ?? "",
            slot.Item.MenuTitle ?? slot.Item.Title,
            slot.Item.Description ?? "",
            Array.Empty<string>(),
            AttributesOf(slot.Item),
            null,
            null
        )
    {
        _encoding = encoding;
        Slot = slot;
        if (encoding == TitleEncoding.Everywhere)
        {
            Title = HttpUtility.HtmlEncode(Title);
        }
    }

    public NodeSlot Slot { get; }

    string INavigateUIData.Name => ToString();

    public override string ToString() => _encoding == TitleEncoding.InMenus ? HttpUtility.HtmlEncode(Title) : Title;

    public override SiteMapNode Clone() => Clone(cloneParentNodes: false);

    /// <summary>The base class would make a plain node, whose title a Menu writes as markup.</summary>
    public override SiteMapNode Clone(bool cloneParentNodes)
    {
        var clone = new ServiceNode(Provider, _encoding, Slot)
        {
            Title = Title,
            Url = Url,
            Description = Description,
            Roles = Roles,
            Attributes = new NameValueCollection(Attributes),
        };
        if (cloneParentNodes && ParentNode is { } parent)
        {
            clone.ParentNode = parent.Clone(cloneParentNodes: true);
        }

        return clone;
    }

    private static NameValueCollection AttributesOf(Item item)
    {
        var attributes = new NameValueCollection { ["kind"] = item.Kind };
        foreach (var attribute in item.Attributes ?? [])
        {
            attributes[attribute.Key] = attribute.Value;
        }

        SetIfKnown("target", item.Target);
        SetIfKnown("lang", item.Lang);
        SetIfKnown("toKey", item.ToKey);
        if (item.MenuTitle is not null)
        {
            attributes["fullTitle"] = item.Title;
        }

        return attributes;

        void SetIfKnown(string name, string? value)
        {
            if (value is not null)
            {
                attributes[name] = value;
            }
        }
    }
}
