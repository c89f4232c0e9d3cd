using SiteMapService.Postgres.Transfer;

namespace SiteMapService.Postgres.History;

/// <summary>One version of a site.</summary>
/// <param name="Version">As in the header `SiteMap-Version`.</param>
/// <param name="At">When it was written.</param>
/// <param name="By">The key's name, or the database role.</param>
/// <param name="Created">Items and redirects that it added.</param>
/// <param name="Updated">Those that it changed. The settings count as one.</param>
/// <param name="Deleted">Those that it deleted.</param>
public sealed record HistoryEntry(long Version, DateTimeOffset At, string By, long Created, long Updated, long Deleted);

/// <summary>What one version did to one item.</summary>
/// <param name="Collection">`nodes`, `categories`, `products`, `redirects`, or `sites` for the settings.</param>
/// <param name="Key">The key in the tree, a redirect's id, or the site's name.</param>
/// <param name="Action">`create`, `update` or `delete`.</param>
/// <param name="Before">The item as it was stored.</param>
/// <param name="After">The item as it became. A bulk insert leaves it out.</param>
public sealed record HistoryChange(string Collection, string Key, ImportAction Action, object? Before, object? After);

/// <summary>Which part of a list is wanted.</summary>
/// <param name="Limit">The size of a page.</param>
/// <param name="After">The cursor that the page before gave.</param>
/// <param name="Key">Keep only what concerns the item with this key.</param>
public sealed record HistoryQuery(int Limit, string? After = null, string? Key = null);
