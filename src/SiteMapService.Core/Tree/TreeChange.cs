using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>A state of a site in the database.</summary>
/// <param name="Number">Rises by one with each transaction.</param>
/// <param name="Stamp">Random, so that a number used again after a restore is told apart.</param>
public readonly record struct SiteVersion(long Number, long Stamp);

/// <summary>What takes a tree to another version. No item is named twice.</summary>
public sealed class TreeChange(SiteVersion version)
{
    public SiteVersion Version { get; } = version;

    /// <summary>Null if they stay.</summary>
    public SiteSettings? Settings { get; set; }

    /// <summary>For a whole site: those for which its entries have their translations.</summary>
    public IReadOnlyList<Wording> Wordings { get; set; } = [];

    /// <summary>Null if they stay.</summary>
    public IReadOnlyList<LinkedSource>? Sources { get; set; }

    /// <summary>New entries, and those that replace one with the same key.</summary>
    public List<Entry> Entries { get; init; } = [];

    public List<string> RemovedKeys { get; } = [];

    public List<RedirectDocument> Redirects { get; init; } = [];

    public List<string> RemovedRedirectIds { get; } = [];
}
