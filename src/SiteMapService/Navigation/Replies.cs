using System.Text.Json.Serialization;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Rendering;

namespace SiteMapService.Navigation;

// The shapes that NavigationJson writes, for the OpenAPI document. A test holds real replies against them.

/// <summary>An item of the tree as the viewer sees it.</summary>
/// <param name="Key">
/// `category:{id}` and `product:{id}` in the catalogue; `{mount key}/{key}` in a mounted branch.
/// </param>
/// <param name="Kind">A mount has the kind of the item that it stands for.</param>
/// <param name="Title">Plain text.</param>
/// <param name="Url">Ready for an `href`.</param>
/// <param name="MenuTitle">A short title, to show in place of `title`.</param>
/// <param name="Lang">The language of the title, unless that is the reply's.</param>
/// <param name="ToKey">For a link to an item: that item's key.</param>
/// <param name="Description">Plain text.</param>
/// <param name="Target">The link's `target`.</param>
/// <param name="Attributes">Your own values.</param>
/// <param name="HasChildren">Whether it has children that this reply could list.</param>
/// <param name="Children">Absent where the reply does not open the item.</param>
/// <param name="More">A limit cut `children`.</param>
/// <param name="Current">In menus: the current item, or a link to it.</param>
/// <param name="InPath">In menus: an ancestor of the current item, or a link to one.</param>
internal sealed record TreeItem(
    string Key,
    ItemKind Kind,
    string Title,
    string? Url,
    string? MenuTitle,
    string? Lang,
    string? ToKey,
    string? Description,
    string? Target,
    Dictionary<string, string>? Attributes,
    [property: JsonRequired] bool HasChildren,
    TreeItem[]? Children,
    bool More,
    bool Current,
    bool InPath
);

/// <summary>The item of a page.</summary>
/// <param name="Node">The item itself.</param>
/// <param name="Parent">Absent at the root.</param>
/// <param name="Previous">The sibling before it.</param>
/// <param name="Next">The sibling after it.</param>
/// <param name="Match">`exact`, `pattern` or `ancestor`.</param>
/// <param name="Values">What a pattern's placeholders matched.</param>
internal sealed record CurrentReply(
    TreeItem Node,
    TreeItem? Parent,
    TreeItem? Previous,
    TreeItem? Next,
    string Match,
    Dictionary<string, string>? Values
);

/// <summary>A trail.</summary>
/// <param name="Items">Root first, current last.</param>
internal sealed record BreadcrumbReply(TreeItem[] Items);

/// <summary>A menu.</summary>
/// <param name="Items">Its first level.</param>
/// <param name="More">A limit cut `items`.</param>
internal sealed record MenuReply(TreeItem[] Items, bool More);

/// <summary>All that a page needs.</summary>
/// <param name="Status">200, 404, or a redirect's 301, 302 or 410.</param>
/// <param name="Location">Where a 301 or 302 leads.</param>
/// <param name="Current">Absent unless `status` is 200.</param>
/// <param name="Breadcrumb">Absent unless `status` is 200.</param>
/// <param name="Menus">By name.</param>
/// <param name="JsonLd">Absent if the site has no `baseUrl`.</param>
/// <param name="Canonical">The absolute URL of an exact or pattern match, with none but its own parameters.</param>
/// <param name="Noindex">Search engines should leave the page out.</param>
/// <param name="Languages">On a site with languages: each, for a switcher.</param>
/// <param name="Alternates">The languages that have this page, for `hreflang` links.</param>
internal sealed record PageReply(
    int Status,
    string? Location,
    CurrentReply? Current,
    TreeItem[]? Breadcrumb,
    Dictionary<string, MenuReply>? Menus,
    BreadcrumbList? JsonLd,
    string? Canonical,
    bool Noindex,
    PageLanguage[]? Languages,
    Alternate[]? Alternates
);

/// <summary>The trail as schema.org's structured data.</summary>
internal sealed record BreadcrumbList(
    [property: JsonPropertyName("@context")] string Context,
    [property: JsonPropertyName("@type")] string Type,
    ListItem[] ItemListElement
);

/// <summary>One step of a BreadcrumbList.</summary>
internal sealed record ListItem(
    [property: JsonPropertyName("@type")] string Type,
    int Position,
    string Name,
    string? Item
);

/// <summary>What a search found.</summary>
/// <param name="Items">Best first.</param>
/// <param name="More">There are more than `limit`.</param>
internal sealed record SearchReply(SearchItem[] Items, bool More);

/// <summary>One hit.</summary>
/// <param name="Node">The item.</param>
/// <param name="Breadcrumb">Its trail, root first and itself last.</param>
internal sealed record SearchItem(TreeItem Node, TreeItem[] Breadcrumb);
