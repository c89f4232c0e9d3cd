namespace SiteMapService.Client;

/// <summary>The service refused a call, or gave no usable answer.</summary>
/// <param name="message">The problem's <c>detail</c>, which names the bad value and the remedy.</param>
/// <param name="status">The HTTP status, if there was a reply.</param>
/// <param name="code">The problem's <c>code</c>.</param>
/// <param name="innerException">Why there was no answer.</param>
public sealed class SiteMapException(string message, int? status, string code, Exception? innerException = null)
    : Exception(message, innerException)
{
    internal const string Unavailable = "unavailable";

    /// <summary>The HTTP status, or null if there was no reply.</summary>
    public int? Status { get; } = status;

    /// <summary>
    /// The service's stable code, such as <c>precondition-failed</c>; or <c>unavailable</c> if no answer came from the
    /// service itself.
    /// </summary>
    public string Code { get; } = code;

    internal bool IsOutage => Code == Unavailable || Transport.Protocol.IsOutage(Status ?? 0);
}
