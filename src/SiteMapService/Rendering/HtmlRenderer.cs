using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Rendering;

/// <summary>The one source of markup: for <c>format=html</c>, the web components and the tag helpers. Nothing is written for an empty list.</summary>
internal sealed class HtmlRenderer(Navigator navigator, bool absoluteLinks, IBufferWriter<byte> output)
{
    private readonly Markup _html = new(output);

    /// <param name="items">In the order in which they are shown.</param>
    /// <param name="reversed">Whether the current item comes first.</param>
    /// <param name="label">What screen readers call it.</param>
    /// <param name="currentLink">Whether the current item is a link.</param>
    public void Breadcrumb(
        IReadOnlyList<ListedItem> items,
        bool reversed = false,
        string? label = null,
        bool currentLink = true
    )
    {
        if (items.Count == 0)
        {
            return;
        }

        _html.Literal("<nav class=\"sitemap sitemap-breadcrumb"u8).LiteralIf(reversed, " sitemap-reversed"u8);
        FinishNav(label ?? "Breadcrumb").Literal("<ol class=\"sitemap-list\">"u8);
        var current = reversed ? items[0] : items[^1];
        foreach (var item in items)
        {
            var (isRoot, isCurrent) = (item.Place.Parent is null, item == current);
            _html
                .Literal("<li class=\"sitemap-item"u8)
                .LiteralIf(isRoot, " sitemap-root"u8)
                .LiteralIf(isCurrent, " sitemap-current"u8)
                .LiteralIf(!isRoot && !isCurrent, " sitemap-middle"u8);
            Identify(item.Place).Attribute("data-attributes"u8, AttributesAsJson(item.Place)).Literal(">"u8);
            Link(item.Place, isCurrent ? "page" : null, currentLink || !isCurrent);
            _html.Literal("</li>"u8);
        }

        _html.Literal("</ol></nav>"u8);
    }

    /// <param name="menu">Its name is its label unless another is given.</param>
    /// <param name="label">What screen readers call it.</param>
    /// <param name="offset">How many of the start's children were passed over.</param>
    public void Menu(Menu menu, string? label = null, int offset = 0)
    {
        if (menu.Items.Count > 0)
        {
            _html.Literal("<nav class=\"sitemap sitemap-menu"u8);
            FinishNav(
                label ?? (menu.Name is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "Menu"),
                menu.Name
            );
            List(menu.Items, menu.More, menu.Items[0].Place.Parent, offset);
            _html.Literal("</nav>"u8);
        }
    }

    /// <summary>A menu that holds the one item.</summary>
    public void Subtree(ListedItem top, string? label = null, int offset = 0)
    {
        _html.Literal("<nav class=\"sitemap sitemap-menu sitemap-subtree"u8);
        FinishNav(label ?? navigator.Links.Title(top.Place)).Literal("<ul class=\"sitemap-list\">"u8);
        Entry(top, selected: false, offset);
        _html.Literal("</ul></nav>"u8);
    }

    private static bool IsMarked(ListedItem item) => item.Current || item.InPath;

    /// <summary>Where the list does not reach the current item, its nearest ancestor stands in for it.</summary>
    private static ListedItem? StandIn(IReadOnlyList<ListedItem> items) =>
        items.LastOrDefault(IsMarked) is { InPath: true } nearest
        && nearest.Children?.Exists(IsMarked) != true
        && !items.Any(item => item.Current)
            ? nearest
            : null;

    /// <summary>Imported files spell the names of attributes in any letter case.</summary>
    private static string? AttributeOf(Place place, string name)
    {
        foreach (var (key, value) in place.Entry.Details.Attributes)
        {
            if (key.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }

    private static bool? FlagOf(Place place, string name) =>
        bool.TryParse(AttributeOf(place, name), out var flag) ? flag : null;

    /// <summary>For the user's own item template.</summary>
    private static string? AttributesAsJson(Place place)
    {
        if (place.Entry.Details.Attributes is not { Length: > 0 } attributes)
        {
            return null;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        foreach (var (name, value) in attributes)
        {
            json.WriteString(name, value);
        }

        json.WriteEndObject();
        json.Flush();
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private Markup FinishNav(string label, string? menuName = null)
    {
        _html.Literal("\""u8).Attribute("aria-label"u8, label).Attribute("data-menu"u8, menuName);
        if (navigator.View.Tree.Settings.Document.Language is { Length: > 0 } language)
        {
            _html.Attribute("lang"u8, language).Attribute("dir"u8, TextDirection.Of(language));
        }

        return _html.Literal(">"u8);
    }

    private Markup Identify(Place place) =>
        _html.Literal("\""u8).Attribute("data-key"u8, place.Key).Attribute("data-kind"u8, Words.Of(place.Kind));

    private void List(IReadOnlyList<ListedItem> items, bool more, Place? parent, int offset)
    {
        _html.Literal("<ul class=\"sitemap-list\">"u8);
        var standIn = StandIn(items);
        foreach (var item in items)
        {
            Entry(item, item.Current || item == standIn, 0);
        }

        if (more)
        {
            // A menu lists the way to the current item even past its limit, so a marked last item may be out of turn.
            More(parent, (long)offset + items.Count - (items.Count > 1 && IsMarked(items[^1]) ? 1 : 0));
        }

        _html.Literal("</ul>"u8);
    }

    private void Entry(ListedItem item, bool selected, int offset)
    {
        _html
            .Literal("<li class=\"sitemap-item"u8)
            .LiteralIf(item.HasChildren, " sitemap-branch"u8)
            .LiteralIf(item.Current, " sitemap-current"u8)
            .LiteralIf(item.InPath, " sitemap-in-path"u8)
            .LiteralIf(selected, " sitemap-selected"u8);
        Identify(item.Place)
            .Attribute(
                "data-expanded"u8,
                FlagOf(item.Place, "expanded") switch
                {
                    true => "true",
                    false => "false",
                    null => null,
                }
            )
            .Literal("><div class=\"sitemap-row\">"u8);
        Link(
            item.Place,
            item.Current ? "page"
                : selected ? "true"
                : null,
            mayLink: true
        );
        _html.LiteralIf(item.HasChildren, "<span class=\"sitemap-toggle\"></span>"u8).Literal("</div>"u8);
        if (item.Children is { } children && (children.Count > 0 || item.More))
        {
            List(children, item.More, item.Place, offset);
        }

        _html.Literal("</li>"u8);
    }

    /// <summary>Ends a list that a limit cut. It leads to the parent's page, which is where the rest would be found.</summary>
    private void More(Place? parent, long offset)
    {
        _html
            .Literal("<li class=\"sitemap-item sitemap-more\""u8)
            .Attribute("data-offset"u8, offset.ToString(CultureInfo.InvariantCulture))
            .Literal("><div class=\"sitemap-row\">"u8);
        if (parent is not null && HrefOf(parent) is { } href)
        {
            _html
                .Literal("<a class=\"sitemap-link\""u8)
                .Attribute("href"u8, href)
                .Attribute("aria-label"u8, navigator.Links.Title(parent) + " …")
                .Literal(">…</a>"u8);
        }
        else
        {
            _html.Literal("<span class=\"sitemap-link\">…</span>"u8);
        }

        _html.Literal("</div></li>"u8);
    }

    private string? HrefOf(Place place) => FlagOf(place, "selectable") == false ? null : navigator.Links.Href(place);

    private void Link(Place place, string? ariaCurrent, bool mayLink)
    {
        var href = mayLink ? HrefOf(place) : null;
        _html
            .Literal(href is null ? "<span class=\"sitemap-link\""u8 : "<a class=\"sitemap-link\""u8)
            .Attribute("href"u8, href);
        if (href is not null && place.Node?.Target is { Length: > 0 } target)
        {
            _html
                .Attribute("target"u8, target)
                .LiteralIf(target is not ("_self" or "_parent" or "_top"), " rel=\"noopener noreferrer\""u8);
        }

        _html
            .Attribute("title"u8, place.Entry.Details.Description)
            .Attribute("aria-current"u8, ariaCurrent)
            .Literal(">"u8);
        if (ImageOf(place) is { } image)
        {
            _html
                .Literal("<img class=\"sitemap-image\""u8)
                .Attribute("src"u8, image)
                .Attribute("alt"u8, AttributeOf(place, "imageAlt") ?? "")
                .Literal(" loading=\"lazy\">"u8);
        }

        _html.Text(navigator.Links.Title(place)).Literal(href is null ? "</span>"u8 : "</a>"u8);
    }

    /// <summary>Resolved and checked like a link of the item's own site, but with no preserved parameters.</summary>
    private string? ImageOf(Place place) =>
        AttributeOf(place, "imageUrl") is { } stored
        && place.Scope.Urls.Servable(stored) is { IsWeb: true }
        && place.Scope.Urls.Href(stored) is { } href
            ? new Links(navigator.View, null, absoluteLinks, []).Finish(href, place.Scope)
            : null;
}
