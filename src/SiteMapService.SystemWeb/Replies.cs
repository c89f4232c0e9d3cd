namespace SiteMapService.SystemWeb;

/// <summary>
/// An item of the tree. Cached ones are shared between requests, so nothing changes them once they are read.
/// </summary>
internal sealed class Item
{
    public string Key { get; set; } = "";

    public string Kind { get; set; } = "";

    public string Title { get; set; } = "";

    public string? MenuTitle { get; set; }

    public string? Lang { get; set; }

    public string? ToKey { get; set; }

    public string? Url { get; set; }

    public string? Description { get; set; }

    public string? Target { get; set; }

    public Dictionary<string, string>? Attributes { get; set; }

    public bool HasChildren { get; set; }

    public List<Item>? Children { get; set; }

    public bool More { get; set; }
}

internal sealed class MenuReply
{
    public List<Item>? Items { get; set; }
}

internal sealed class PageReply
{
    public CurrentReply? Current { get; set; }

    public List<Item>? Breadcrumb { get; set; }

    public string? Canonical { get; set; }

    /// <summary>The default language comes first.</summary>
    public List<LanguageReply>? Languages { get; set; }
}

internal sealed class LanguageReply
{
    public string? Tag { get; set; }

    public bool Current { get; set; }
}

internal sealed class CurrentReply
{
    public string? Match { get; set; }
}

internal sealed class Problem
{
    public string? Code { get; set; }

    public string? Detail { get; set; }
}
