namespace SiteMapService.Client;

/// <summary>What a call gave.</summary>
/// <typeparam name="T">The reply's body.</typeparam>
public sealed class SiteMapReply<T>
{
    /// <summary>The body. That of a read may be shared with other callers.</summary>
    public required T Value { get; init; }

    /// <summary>
    /// The site's version. Pass that of a write as <see cref="ReadQuery.MinVersion"/> to see the write on any instance.
    /// </summary>
    public long? Version { get; init; }

    /// <summary>
    /// Pass that of a stored item as <c>ifMatch</c>, and a write fails if someone else has changed the item since.
    /// </summary>
    public string? ETag { get; init; }

    /// <summary>
    /// It may be out of date: the service is down and this is its last reply, or the service is cut off from its
    /// database.
    /// </summary>
    public bool IsStale { get; init; }

    /// <summary>The language of a read. Null if the site names none.</summary>
    public string? Language { get; init; }
}
