namespace SiteMapService.Client;

/// <summary>What nodes, categories and products share.</summary>
public abstract class ItemDocument : Document
{
    /// <summary><c>~/x</c>, <c>/x</c> or an absolute URL. On a category or product it overrides the template.</summary>
    public string? Url { get; set; }

    /// <summary>Shown as a tooltip.</summary>
    public string? Description { get; set; }

    /// <summary>The viewer needs one of these to see the item and its branch.</summary>
    public IReadOnlyList<string>? Roles { get; set; }

    /// <summary>The menus that leave the item out; <c>*</c> for all.</summary>
    public IReadOnlyList<string>? HiddenIn { get; set; }

    /// <summary>Lower comes first among siblings.</summary>
    public int? Position { get; set; }

    /// <summary>Your own values, passed on to every reply.</summary>
    public IDictionary<string, string>? Attributes { get; set; }

    /// <summary>A short title, which menus and trails show in place of the title.</summary>
    public string? MenuTitle { get; set; }

    /// <summary>
    /// The menus that list its children in its place; <c>*</c> for all, <c>breadcrumb</c> for trails.
    /// </summary>
    public IReadOnlyList<string>? SkipIn { get; set; }

    /// <summary>Leaves the item, but not its branch, out of <c>sitemap.xml</c>.</summary>
    public bool Noindex { get; set; }

    /// <summary>The <c>lastmod</c> of <c>sitemap.xml</c>.</summary>
    public DateTimeOffset? LastModified { get; set; }

    /// <summary>Hides the item and its branch from every viewer.</summary>
    public bool Draft { get; set; }

    /// <summary>The item and its branch are absent before this moment.</summary>
    public DateTimeOffset? VisibleFrom { get; set; }

    /// <summary>The item and its branch are absent from this moment on.</summary>
    public DateTimeOffset? VisibleUntil { get; set; }

    /// <summary>An unpublished state from an imported file. A viewer needs that role too.</summary>
    public string? ImportedState { get; set; }

    /// <summary>The item in the site's other languages, by tag.</summary>
    public IDictionary<string, TranslationDocument>? Translations { get; set; }
}

/// <summary>A page, area, heading, link or mount.</summary>
public sealed class NodeDocument : ItemDocument
{
    /// <summary>Unique in the site, without <c>:</c> or <c>/</c>.</summary>
    public string? Key { get; set; }

    /// <summary>The key of a node or category. Default <c>root</c>.</summary>
    public string? ParentKey { get; set; }

    /// <summary><c>page</c> (default), <c>area</c>, <c>heading</c>, <c>link</c> or <c>mount</c>.</summary>
    public string? Kind { get; set; }

    /// <summary>Required, except on a mount.</summary>
    public string? Title { get; set; }

    /// <summary>The link's <c>target</c>.</summary>
    public string? Target { get; set; }

    /// <summary>
    /// The order of the child nodes: <c>manual</c> (default), <c>title</c>, <c>created</c> or <c>modified</c>.
    /// </summary>
    public string? Sort { get; set; }

    /// <summary>Reverses that order.</summary>
    public bool SortDescending { get; set; }

    /// <summary>Areas: <c>inherit</c> (default) or <c>own</c>.</summary>
    public string? GlobalNavigation { get; set; }

    /// <summary>Areas: <c>own</c> (default), <c>inherit</c> or <c>siblings</c>.</summary>
    public string? LocalNavigation { get; set; }

    /// <summary>Areas: kinds that menus leave out.</summary>
    public IReadOnlyList<string>? HideKinds { get; set; }

    /// <summary>Areas: named menus that are empty here.</summary>
    public IReadOnlyList<string>? HideMenus { get; set; }

    /// <summary>Mounts: the item of another site that this node stands for.</summary>
    public MountDocument? Mount { get; set; }

    /// <summary>Links: the key of the item to lead to, in place of a URL.</summary>
    public string? ToKey { get; set; }

    /// <summary>Links to items: levels of the target's children that are listed below the link.</summary>
    public int? ChildDepth { get; set; }
}

/// <summary>An item of another site.</summary>
public sealed class MountDocument : Document
{
    /// <summary>The other site's name.</summary>
    public string? Site { get; set; }

    /// <summary>The item's key there. Default <c>root</c>.</summary>
    public string? Key { get; set; }

    /// <summary>Levels shown below the item. Default: all.</summary>
    public int? Depth { get; set; }
}

/// <summary>What categories and products share.</summary>
public abstract class CatalogItemDocument : ItemDocument
{
    /// <summary>Your own id, case-sensitive.</summary>
    public string? Id { get; set; }

    /// <summary>The title in the tree. Required.</summary>
    public string? Name { get; set; }

    /// <summary>Fills URL templates. Default: made from the name.</summary>
    public string? Slug { get; set; }
}

/// <summary>A category of the catalogue.</summary>
public sealed class CategoryDocument : CatalogItemDocument
{
    /// <summary>Null at the top of the catalogue.</summary>
    public string? ParentId { get; set; }

    /// <summary>The category only groups, and has no URL.</summary>
    public bool Heading { get; set; }
}

/// <summary>A product of the catalogue.</summary>
public sealed class ProductDocument : CatalogItemDocument
{
    /// <summary>The category that its breadcrumb goes through.</summary>
    public string? CategoryId { get; set; }

    /// <summary>Further categories that list it.</summary>
    public IReadOnlyList<string>? AlsoIn { get; set; }
}

/// <summary>Sends an old URL to a new place, or says that it is gone.</summary>
public sealed class RedirectDocument : Document
{
    /// <summary>Made for you if you add a redirect without one.</summary>
    public string? Id { get; set; }

    /// <summary>The old URL, or a pattern.</summary>
    public string? From { get; set; }

    /// <summary>301 (default), 302 or 410.</summary>
    public int? Status { get; set; }

    /// <summary>The item to go to.</summary>
    public string? ToKey { get; set; }

    /// <summary>The URL to go to.</summary>
    public string? ToUrl { get; set; }

    /// <summary>Pass on the request's other query parameters.</summary>
    public bool KeepQuery { get; set; }

    /// <summary>Keep the redirect, but do not use it.</summary>
    public bool Disabled { get; set; }

    /// <summary>The service made it when a URL changed.</summary>
    public bool Automatic { get; set; }
}
