namespace SiteMapService.Core.Tree;

/// <summary>How the table fares that one collection of a site comes from.</summary>
/// <param name="Collection">The collection's name.</param>
/// <param name="Relation">The table or view.</param>
/// <param name="Error">Why it cannot be read.</param>
/// <param name="ProblemCount">All its problems.</param>
/// <param name="Problems">The first of them.</param>
public sealed record LinkedSource(
    string Collection,
    string Relation,
    string? Error,
    int ProblemCount,
    IReadOnlyList<SiteProblem> Problems
);
