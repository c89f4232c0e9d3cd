namespace SiteMapService.Core;

/// <summary>Something stored that does not work as it stands.</summary>
/// <param name="Code">Stable, for scripts.</param>
/// <param name="Key">The item concerned, if there is one.</param>
/// <param name="Message">The cause and the remedy.</param>
public sealed record SiteProblem(string Code, string? Key, string Message);
