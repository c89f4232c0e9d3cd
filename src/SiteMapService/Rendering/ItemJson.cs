using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Rendering;

/// <summary>Writes the items of one reply in the shape of <c>TreeItem</c>.</summary>
internal sealed class ItemJson(Reply reply, CurrentPage page)
{
    private readonly ReplyBuffer _json = reply.Buffer;
    private readonly Links _links = page.Links;
    private readonly BoundedCache<Branch, byte[]> _keptFields = KeptFields.In(page.View.Tree, page.View.Scope.Edition);

    /// <summary>Writes the name, such as <c>,"parent":</c>, and the item, or neither if that is null.</summary>
    public void Member(ReadOnlySpan<byte> name, ListedItem? item)
    {
        if (item is not null)
        {
            _json.Raw(name);
            Write(item);
        }
    }

    public void Member(ReadOnlySpan<byte> name, IReadOnlyList<ListedItem> items)
    {
        _json.Raw(name);
        _json.Raw("["u8);
        reply.WriteList(items, WriteAt);
        _json.Raw("]"u8);

        void WriteAt(int index)
        {
            _json.RawIf(index > 0, ","u8);
            Write(items[index]);
        }
    }

    public void Write(ListedItem item)
    {
        WriteFields(item.Place);
        _json.Raw(item.HasChildren ? ",\"hasChildren\":true"u8 : ",\"hasChildren\":false"u8);
        if (item.Children is { Count: > 0 } children)
        {
            Member(",\"children\":"u8, children);
        }

        _json.RawIf(item.More, ",\"more\":true"u8);
        _json.RawIf(item.Current, ",\"current\":true"u8);
        _json.RawIf(item.InPath, ",\"inPath\":true"u8);
        _json.Raw("}"u8);
    }

    /// <summary>The start of an item, up to where it depends on the viewer.</summary>
    private void WriteFields(Place place)
    {
        if (place.Entry is not Branch branch)
        {
            WriteProductFields(place, (Product)place.Entry);
        }
        else if (!_links.IsPlain(place))
        {
            WriteAllFields(place);
        }
        else if (_keptFields.TryGet(branch, out var kept))
        {
            _json.Raw(kept);
        }
        else
        {
            var start = _json.Length;
            WriteAllFields(place);
            if (!_keptFields.IsFull)
            {
                _keptFields.TryAdd(branch, _json.Since(start), _json.Length - start);
            }
        }
    }

    /// <summary>Products are too many to keep, so their text is copied as the UTF-8 that it is.</summary>
    private void WriteProductFields(Place place, Product product)
    {
        if (place.Scope.IsMounted)
        {
            WriteAllFields(place);
            return;
        }

        _json.Raw("{\"key\":\"product:"u8);
        _json.Text(product.IdUtf8);
        _json.Raw("\",\"kind\":\"product\",\"title\":\""u8);
        _json.Text(product.TitleUtf8);
        _json.Raw("\""u8);

        var hasTemplateUrl = product.Details.Url is null && _links.ArePlain;
        if (hasTemplateUrl && place.Scope.Language.ProductUrl.Around(product.IdUtf8) is var (before, after))
        {
            _json.Raw(",\"url\":\""u8);
            _json.Text(before);
            _json.Raw(product.IdUtf8);
            _json.Text(after);
            _json.Raw("\""u8);
        }
        else
        {
            _json.Member(",\"url\":"u8, _links.Href(place));
        }

        if (!ReferenceEquals(product.Details, Details.PlainProduct) || place.Scope.Tree.HasLanguages)
        {
            WriteRareFields(place);
        }
    }

    private void WriteAllFields(Place place)
    {
        _json.Member("{\"key\":"u8, place.Key);
        _json.Member(",\"kind\":"u8, Words.Of(place.Kind));
        _json.Member(",\"title\":"u8, _links.Title(place));
        _json.Member(",\"url\":"u8, _links.Href(place));
        WriteRareFields(place);
    }

    private void WriteRareFields(Place place)
    {
        _json.Member(",\"menuTitle\":"u8, _links.MenuTitle(place));
        _json.Member(",\"lang\":"u8, place.ForeignLanguage);
        _json.Member(",\"toKey\":"u8, place.Target?.Key);
        _json.Member(",\"description\":"u8, place.Description);
        _json.Member(",\"target\":"u8, place.Node?.Target);
        _json.Member(",\"attributes\":"u8, place.Entry.Details.Attributes);
    }
}
