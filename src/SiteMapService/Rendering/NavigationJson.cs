using System.Buffers;
using SiteMapService.Core.Collections;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;
using SiteMapService.Http;
using SiteMapService.Navigation;

namespace SiteMapService.Rendering;

/// <summary>Writes one reply in the shapes of Replies.cs.</summary>
internal sealed class NavigationJson(Links links)
{
    private JsonBuffer _json = new();

    /// <summary>Structured data needs absolute URLs.</summary>
    public static bool HasJsonLd(Navigator navigator, List<ListedItem> trail) =>
        trail.Count > 0 && navigator.View.Scope.Urls.Origin is not null;

    public void MoveTo(IBufferWriter<byte> output)
    {
        output.Write(_json.Written.Span);
        _json.Return();
    }

    public async Task SendAsync(HttpContext context)
    {
        await context.SendTaggedAsync(_json.Written, ApiJson.MediaType);
        _json.Return();
    }

    public NavigationJson Item(ListedItem item)
    {
        var shared = item is SharedItem { Children: not null } open && links.ArePlain ? open : null;
        if (shared?.Rendered is { } rendered)
        {
            _json.Raw(rendered);
            return this;
        }

        var start = _json.Length;
        Fields(item.Place);
        _json.Raw(item.HasChildren ? ",\"hasChildren\":true"u8 : ",\"hasChildren\":false"u8);
        if (item.Children is { Count: > 0 } children)
        {
            Items(",\"children\":"u8, children);
        }

        Flag(",\"more\":true"u8, item.More);
        Flag(",\"current\":true"u8, item.Current);
        Flag(",\"inPath\":true"u8, item.InPath);
        _json.Raw("}"u8);
        shared?.Rendered = _json.Written[start..].ToArray();
        return this;
    }

    public NavigationJson List(IReadOnlyList<ListedItem> items, bool more)
    {
        Items("{\"items\":"u8, items);
        Flag(",\"more\":true"u8, more);
        _json.Raw("}"u8);
        return this;
    }

    public NavigationJson Current(Surroundings current)
    {
        Member("{\"node\":"u8, current.Node);
        Member(",\"parent\":"u8, current.Parent);
        Member(",\"previous\":"u8, current.Previous);
        Member(",\"next\":"u8, current.Next);
        _json.Member(",\"match\":"u8, Words.Of(current.Match.Kind));
        Texts(",\"values\":"u8, current.Match.Values?.All.ToArray());
        _json.Raw("}"u8);
        return this;
    }

    /// <param name="navigator">The page.</param>
    /// <param name="breadcrumb">The trail as it was asked for.</param>
    /// <param name="trail">The whole trail, for the structured data.</param>
    /// <param name="menus">Each with a name.</param>
    public void Page(Navigator navigator, List<ListedItem> breadcrumb, List<ListedItem> trail, Menu[] menus)
    {
        _json.Raw("{\"status\":"u8);
        _json.Number(navigator.Status);
        _json.Member(",\"location\":"u8, navigator.Location);
        if (navigator.Current() is { } current)
        {
            _json.Raw(",\"current\":"u8);
            Current(current);
            Items(",\"breadcrumb\":"u8, breadcrumb);
        }

        if (menus.Length > 0)
        {
            _json.Raw(",\"menus\":{"u8);
            foreach (var menu in menus)
            {
                _json.String(menu.Name!);
                _json.Raw(":"u8);
                List(menu.Items, menu.More);
                _json.Raw(","u8);
            }

            _json.Close('}');
        }

        if (HasJsonLd(navigator, trail))
        {
            _json.Raw(",\"jsonLd\":"u8);
            JsonLd(trail);
        }

        _json.Raw("}"u8);
    }

    /// <summary>A schema.org BreadcrumbList. Only its last entry may lack a URL.</summary>
    public NavigationJson JsonLd(List<ListedItem> trail)
    {
        _json.Raw("""{"@context":"https://schema.org","@type":"BreadcrumbList","itemListElement":["""u8);
        var position = 0;
        foreach (var item in trail)
        {
            if (links.Canonical(item.Place) is var url && (url is not null || item == trail[^1]))
            {
                _json.Raw("""{"@type":"ListItem","position":"""u8);
                _json.Number(++position);
                _json.Member(",\"name\":"u8, links.Title(item.Place));
                _json.Member(",\"item\":"u8, url);
                _json.Raw("},"u8);
            }
        }

        _json.Close(']');
        _json.Raw("}"u8);
        return this;
    }

    public NavigationJson Search(SearchResult result)
    {
        _json.Raw("{\"items\":["u8);
        foreach (var hit in result.Hits)
        {
            Member("{\"node\":"u8, hit.Node);
            Items(",\"breadcrumb\":"u8, hit.Breadcrumb);
            _json.Raw("},"u8);
        }

        _json.Close(']');
        Flag(",\"more\":true"u8, result.More);
        _json.Raw("}"u8);
        return this;
    }

    /// <summary>The start of an item, up to where it depends on the viewer. Nodes and categories keep theirs for the next reply.</summary>
    private void Fields(Place place)
    {
        if (place.Entry is not Branch branch || !links.IsPlain(place))
        {
            WriteFields(place);
        }
        else if (branch.Rendered is { } rendered && rendered.Epoch == place.Scope.Tree.LinkEpoch)
        {
            _json.Raw(rendered.Value);
        }
        else
        {
            var start = _json.Length;
            WriteFields(place);
            branch.Rendered = new Memo<byte[]>(place.Scope.Tree.LinkEpoch, _json.Written[start..].ToArray());
        }
    }

    private void WriteFields(Place place)
    {
        if (place.Entry is Product product && !place.Scope.IsMounted)
        {
            _json.Raw("{\"key\":\"product:"u8);
            _json.Text(product.IdUtf8);
            _json.Raw("\",\"kind\":\"product\",\"title\":\""u8);
            _json.Text(product.TitleUtf8);
            _json.Raw("\""u8);
            if (
                ReferenceEquals(product.Details, Details.PlainProduct)
                && links.ArePlain
                && place.Scope.Tree.Settings.ProductUrl.Around(product.IdUtf8) is var (before, after)
            )
            {
                _json.Raw(",\"url\":\""u8);
                _json.Text(before);
                _json.Raw(product.IdUtf8);
                _json.Text(after);
                _json.Raw("\""u8);
                return;
            }
        }
        else
        {
            _json.Member("{\"key\":"u8, place.Key);
            _json.Member(",\"kind\":"u8, Words.Of(place.Kind));
            _json.Member(",\"title\":"u8, links.Title(place));
        }

        _json.Member(",\"url\":"u8, links.Href(place));
        _json.Member(",\"description\":"u8, place.Entry.Details.Description);
        _json.Member(",\"target\":"u8, place.Node?.Target);
        Texts(",\"attributes\":"u8, place.Entry.Details.Attributes);
    }

    private void Items(ReadOnlySpan<byte> name, IReadOnlyList<ListedItem> items)
    {
        _json.Raw(name);
        _json.Raw("["u8);
        for (var index = 0; index < items.Count; index++)
        {
            Item(items[index]);
            _json.Raw(","u8);
        }

        _json.Close(']');
    }

    private void Member(ReadOnlySpan<byte> name, ListedItem? item)
    {
        if (item is not null)
        {
            _json.Raw(name);
            Item(item);
        }
    }

    private void Flag(ReadOnlySpan<byte> member, bool isSet)
    {
        if (isSet)
        {
            _json.Raw(member);
        }
    }

    private void Texts(ReadOnlySpan<byte> name, KeyValuePair<string, string>[]? texts)
    {
        if (texts is not { Length: > 0 })
        {
            return;
        }

        _json.Raw(name);
        _json.Raw("{"u8);
        foreach (var (key, value) in texts)
        {
            _json.String(key);
            _json.Member(":"u8, value);
            _json.Raw(","u8);
        }

        _json.Close('}');
    }
}
