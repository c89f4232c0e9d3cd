using System.Text.Json;

namespace SiteMapService.Editing;

/// <summary>Writes that are applied in order, all or none.</summary>
/// <param name="Operations">At most 10,000.</param>
internal sealed record Batch(IReadOnlyList<BatchOperation>? Operations);

/// <summary>One write of a batch.</summary>
/// <param name="Method">`POST`, `PUT`, `PATCH` or `DELETE`.</param>
/// <param name="Path">Below the site, such as `/nodes/faq` or `/categories/7?cascade=true`. `/` is the site's settings.</param>
/// <param name="Body">What the route takes.</param>
/// <param name="IfMatch">The item's ETag, if it must not have changed.</param>
internal sealed record BatchOperation(string? Method, string? Path, JsonElement? Body, string? IfMatch);

/// <summary>What a batch gave.</summary>
/// <param name="Items">One for each operation.</param>
internal sealed record BatchReply(IReadOnlyList<BatchResult> Items);

/// <summary>What one write gave.</summary>
/// <param name="Status">200, 201 or 204.</param>
/// <param name="Path">The item, with its id if one was made.</param>
/// <param name="Etag">The item's ETag after this write.</param>
internal sealed record BatchResult(int Status, string Path, string? Etag);
