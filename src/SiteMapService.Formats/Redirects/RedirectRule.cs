namespace SiteMapService.Formats.Redirects;

/// <summary>A redirect as a file has it, with its placeholders already in our form.</summary>
/// <param name="To">Null for a page that is gone, or where <see cref="ToKey"/> names the target.</param>
/// <param name="Status">Any HTTP status.</param>
internal sealed record RedirectRule(string From, string? To, int Status, FileLine FileLine)
{
    public string? ToKey { get; init; }

    /// <summary>Servers pass the query on, and campaign links depend on that.</summary>
    public bool KeepQuery { get; init; } = true;

    public bool Disabled { get; init; }
}
