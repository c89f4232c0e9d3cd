using System.Buffers;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Questions;
using SiteMapService.Http;
using SiteMapService.Navigation;

namespace SiteMapService.Rendering;

/// <summary>Writes one reply in the shapes of Replies.cs.</summary>
internal sealed class NavigationJson
{
    private readonly JsonBuffer _json = new();
    private readonly Navigator _navigator;
    private readonly ItemJson _items;

    public NavigationJson(Navigator navigator)
    {
        _navigator = navigator;
        _items = new ItemJson(_json, navigator.Page);
    }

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
        _items.Write(item);
        return this;
    }

    public NavigationJson List(IReadOnlyList<ListedItem> items, bool more)
    {
        _items.Member("{\"items\":"u8, items);
        _json.RawIf(more, ",\"more\":true"u8);
        _json.Raw("}"u8);
        return this;
    }

    public NavigationJson Current(Surroundings current)
    {
        _items.Member("{\"node\":"u8, current.Node);
        _items.Member(",\"parent\":"u8, current.Parent);
        _items.Member(",\"previous\":"u8, current.Previous);
        _items.Member(",\"next\":"u8, current.Next);
        _json.Member(",\"match\":"u8, Words.Of(current.Match.Kind));
        _json.Member(",\"values\":"u8, current.Match.Values?.All.ToArray());
        _json.Raw("}"u8);
        return this;
    }

    /// <param name="breadcrumb">The trail as it was asked for.</param>
    /// <param name="trail">The whole trail, for the structured data.</param>
    /// <param name="menus">Each with a name.</param>
    public NavigationJson Page(List<ListedItem> breadcrumb, List<ListedItem> trail, Menu[] menus)
    {
        _json.Raw("{\"status\":"u8);
        _json.Number(_navigator.Status);
        _json.Member(",\"location\":"u8, _navigator.Location);
        if (_navigator.Current() is { } current)
        {
            _json.Raw(",\"current\":"u8);
            Current(current);
            _items.Member(",\"breadcrumb\":"u8, breadcrumb);
        }

        Menus(menus);
        if (HasJsonLd(_navigator, trail))
        {
            _json.Raw(",\"jsonLd\":"u8);
            JsonLd(trail);
        }

        Head(PageHead.Of(_navigator.Page));
        _json.Raw("}"u8);
        return this;
    }

    /// <summary>A schema.org BreadcrumbList. Only its last entry may lack a URL.</summary>
    public NavigationJson JsonLd(List<ListedItem> trail)
    {
        _json.Raw("""{"@context":"https://schema.org","@type":"BreadcrumbList","itemListElement":["""u8);
        var position = 0;
        foreach (var item in trail)
        {
            var url = _navigator.Links.Absolute(item.Place);
            if (url is null && item != trail[^1])
            {
                continue;
            }

            position++;
            _json.Raw("""{"@type":"ListItem","position":"""u8);
            _json.Number(position);
            _json.Member(",\"name\":"u8, _navigator.Links.Title(item.Place));
            _json.Member(",\"item\":"u8, url);
            _json.Raw("},"u8);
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
            _items.Member("{\"node\":"u8, hit.Node);
            _items.Member(",\"breadcrumb\":"u8, hit.Breadcrumb);
            _json.Raw("},"u8);
        }

        _json.Close(']');
        _json.RawIf(result.More, ",\"more\":true"u8);
        _json.Raw("}"u8);
        return this;
    }

    private void Menus(Menu[] menus)
    {
        if (menus.Length == 0)
        {
            return;
        }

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

    private void Head(PageHead head)
    {
        _json.Member(",\"canonical\":"u8, head.Canonical);
        _json.RawIf(head.Noindex, ",\"noindex\":true"u8);
        if (head.Languages.Count > 0)
        {
            _json.Raw(",\"languages\":["u8);
            head.Languages.ForEach(WriteLanguage);
            _json.Close(']');
        }

        if (head.Alternates.Count > 0)
        {
            _json.Raw(",\"alternates\":["u8);
            head.Alternates.ForEach(WriteAlternate);
            _json.Close(']');
        }
    }

    private void WriteLanguage(PageLanguage language)
    {
        _json.Member("{\"tag\":"u8, language.Tag);
        _json.Member(",\"title\":"u8, language.Title);
        _json.Member(",\"url\":"u8, language.Url);
        _json.RawIf(language.Current, ",\"current\":true"u8);
        _json.Raw("},"u8);
    }

    private void WriteAlternate(Alternate alternate)
    {
        _json.Member("{\"lang\":"u8, alternate.Lang);
        _json.Member(",\"url\":"u8, alternate.Url);
        _json.Raw("},"u8);
    }
}
