namespace SiteMapService.Client;

/// <summary>How to check an old site's URLs.</summary>
public sealed class CheckOptions
{
    /// <summary>List every URL, and not only the lost ones.</summary>
    public bool All { get; init; }

    /// <summary>The most URLs to list. Default 1,000. The counts cover the whole file.</summary>
    public int? Limit { get; init; }

    /// <summary>Check as a viewer with these roles. Default: an anonymous one.</summary>
    public IReadOnlyList<string>? Roles { get; init; }

    /// <summary>Such as <c>windows-1252</c>. Default: found from the content.</summary>
    public string? Encoding { get; init; }
}

/// <summary>What the URLs of an old site answer now.</summary>
public sealed class CheckResult
{
    /// <summary>How many match an item.</summary>
    public int Pages { get; init; }

    /// <summary>How many redirect to a page, or to another site.</summary>
    public int Redirects { get; init; }

    /// <summary>How many answer 410.</summary>
    public int Gone { get; init; }

    /// <summary>How many answer 404, or redirect to a URL that does.</summary>
    public int Lost { get; init; }

    /// <summary>In the order of the file.</summary>
    public IReadOnlyList<CheckedUrl> Items { get; init; } = [];

    /// <summary>The limit cut the list.</summary>
    public bool More { get; init; }

    /// <summary>What of the file was left out or guessed.</summary>
    public IReadOnlyList<ImportWarning> Warnings { get; init; } = [];
}

/// <summary>One URL of the old site.</summary>
public sealed class CheckedUrl
{
    /// <summary>As the file has it.</summary>
    public string Url { get; init; } = "";

    /// <summary>Its line in the file.</summary>
    public int Line { get; init; }

    /// <summary><c>page</c>, <c>redirect</c>, <c>gone</c> or <c>lost</c>.</summary>
    public string Outcome { get; init; } = "";

    /// <summary>The item that it matches, or that its redirect ends at.</summary>
    public string? Key { get; init; }

    /// <summary>Where it redirects to.</summary>
    public string? Location { get; init; }

    /// <summary>For a lost URL: the likeliest item, if any is like it.</summary>
    public UrlSuggestion? Suggestion { get; init; }
}

/// <summary>The item that a lost URL most likely meant.</summary>
public sealed class UrlSuggestion
{
    /// <summary>Its key in the tree.</summary>
    public string Key { get; init; } = "";

    /// <summary>Plain text.</summary>
    public string Title { get; init; } = "";

    /// <summary>Its present URL.</summary>
    public string Url { get; init; } = "";
}
