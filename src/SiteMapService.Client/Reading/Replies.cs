using System.Collections.ObjectModel;
using System.Text.Json;

namespace SiteMapService.Client;

/// <summary>An item of the tree as the viewer sees it.</summary>
public sealed class TreeItem
{
    /// <summary><c>category:{id}</c> and <c>product:{id}</c> in the catalogue.</summary>
    public string Key { get; init; } = "";

    /// <summary>
    /// <c>page</c>, <c>area</c>, <c>heading</c>, <c>link</c>, <c>category</c>, <c>product</c>, or a kind that a later
    /// service adds.
    /// </summary>
    public string Kind { get; init; } = "";

    /// <summary>Plain text.</summary>
    public string Title { get; init; } = "";

    /// <summary>A short title, to show in menus and trails in place of <see cref="Title"/>.</summary>
    public string? MenuTitle { get; init; }

    /// <summary>The title's language, where that is not the reply's.</summary>
    public string? Lang { get; init; }

    /// <summary>Of a link to an item: that item's key.</summary>
    public string? ToKey { get; init; }

    /// <summary>Ready for an <c>href</c>.</summary>
    public string? Url { get; init; }

    /// <summary>Plain text.</summary>
    public string? Description { get; init; }

    /// <summary>The link's <c>target</c>.</summary>
    public string? Target { get; init; }

    /// <summary>Your own values.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Whether it has children that this reply could list.</summary>
    public bool HasChildren { get; init; }

    /// <summary>Empty where the reply does not open the item.</summary>
    public IReadOnlyList<TreeItem> Children { get; init; } = [];

    /// <summary>A limit cut the children.</summary>
    public bool More { get; init; }

    /// <summary>In menus: the current item, or a link to it.</summary>
    public bool Current { get; init; }

    /// <summary>In menus: an ancestor of the current item, or a link to one.</summary>
    public bool InPath { get; init; }
}

/// <summary>The first level of a menu, or the hits of a search.</summary>
public sealed class ItemList<T>
{
    /// <summary>In order.</summary>
    public IReadOnlyList<T> Items { get; init; } = [];

    /// <summary>A limit cut the list.</summary>
    public bool More { get; init; }
}

/// <summary>The item of a page.</summary>
public sealed class CurrentItem
{
    /// <summary>The item itself.</summary>
    public TreeItem Node { get; init; } = new();

    /// <summary>Null at the root.</summary>
    public TreeItem? Parent { get; init; }

    /// <summary>The sibling before it.</summary>
    public TreeItem? Previous { get; init; }

    /// <summary>The sibling after it.</summary>
    public TreeItem? Next { get; init; }

    /// <summary><c>exact</c>, <c>pattern</c> or <c>ancestor</c>.</summary>
    public string Match { get; init; } = "";

    /// <summary>What a pattern's placeholders matched.</summary>
    public IReadOnlyDictionary<string, string> Values { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

/// <summary>An item that a search found.</summary>
public sealed class SearchHit
{
    /// <summary>The item itself.</summary>
    public TreeItem Node { get; init; } = new();

    /// <summary>Its trail, root first.</summary>
    public IReadOnlyList<TreeItem> Breadcrumb { get; init; } = [];
}

/// <summary>All the navigation of a page.</summary>
public sealed class PageNavigation
{
    /// <summary>What the page deserves: 200, 404, or a redirect's 301, 302 or 410.</summary>
    public required int Status { get; init; }

    /// <summary>Where a 301 or 302 leads.</summary>
    public string? Location { get; init; }

    /// <summary>Null if nothing matches.</summary>
    public CurrentItem? Current { get; init; }

    /// <summary>Empty if nothing matches.</summary>
    public IReadOnlyList<TreeItem> Breadcrumb { get; init; } = [];

    /// <summary>By name.</summary>
    public IReadOnlyDictionary<string, ItemList<TreeItem>> Menus { get; init; } =
        ReadOnlyDictionary<string, ItemList<TreeItem>>.Empty;

    /// <summary>The trail as a schema.org BreadcrumbList. Null if the site has no base URL.</summary>
    public JsonElement? JsonLd { get; init; }

    /// <summary>The page's absolute URL. Null without a match of its own, or without a base URL.</summary>
    public string? Canonical { get; init; }

    /// <summary>Search engines should not list the page.</summary>
    public bool Noindex { get; init; }

    /// <summary>What a switcher offers. Empty on a site of one language.</summary>
    public IReadOnlyList<PageLanguage> Languages { get; init; } = [];

    /// <summary>The page's <c>hreflang</c> links.</summary>
    public IReadOnlyList<PageAlternate> Alternates { get; init; } = [];
}

/// <summary>All the navigation of a page as markup, which is safe to write unencoded.</summary>
public sealed class PageHtml
{
    /// <summary>What the page deserves: 200, 404, or a redirect's 301, 302 or 410.</summary>
    public required int Status { get; init; }

    /// <summary>Where a 301 or 302 leads.</summary>
    public string? Location { get; init; }

    /// <summary>Null if nothing matches.</summary>
    public string? Breadcrumb { get; init; }

    /// <summary>By name. A menu without items is left out.</summary>
    public IReadOnlyDictionary<string, string> Menus { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>A whole <c>script</c> element. Null if nothing matches, or the site has no base URL.</summary>
    public string? JsonLd { get; init; }

    /// <summary>The canonical link, the robots tag and the <c>hreflang</c> links. Null if the page has none.</summary>
    public string? Head { get; init; }

    /// <summary>The language switcher. Null on a site of one language.</summary>
    public string? Languages { get; init; }

    /// <summary>The page's language. Null if the site names none.</summary>
    public string? Lang { get; init; }

    /// <summary>That language's direction: <c>ltr</c> or <c>rtl</c>.</summary>
    public string? Dir { get; init; }

    /// <summary><c>exact</c>, <c>pattern</c> or <c>ancestor</c>. Null if nothing matches.</summary>
    public string? Match { get; init; }

    /// <summary>The same page as data, if <see cref="PageQuery.Data"/> asked for it.</summary>
    public PageNavigation? Data { get; init; }
}

/// <summary>A language that a page can be switched to.</summary>
public sealed class PageLanguage
{
    /// <summary>Such as <c>de</c>.</summary>
    public string Tag { get; init; } = "";

    /// <summary>What a switcher calls it.</summary>
    public string Title { get; init; } = "";

    /// <summary>This page in that language, or its nearest ancestor that is there.</summary>
    public string Url { get; init; } = "";

    /// <summary>It is the language of this reply.</summary>
    public bool Current { get; init; }
}

/// <summary>A page in one language, for an <c>hreflang</c> link.</summary>
public sealed class PageAlternate
{
    /// <summary>A language's tag, or <c>x-default</c>.</summary>
    public string Lang { get; init; } = "";

    /// <summary>Absolute.</summary>
    public string Url { get; init; } = "";
}
