using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Sources;

/// <summary>A row of a source. Either it has a document, or a problem, or it is gone.</summary>
internal sealed record SourceItem(string Id, ItemDocument? Document, SourceProblem? Problem = null);

/// <param name="Id">The row's id; empty if there is none.</param>
/// <param name="Code">One of the constants.</param>
/// <param name="Message">The cause and the remedy.</param>
internal sealed record SourceProblem(string Id, string Code, string Message)
{
    public const string Invalid = "source-invalid";
    public const string Duplicate = "source-duplicate";
    public const string Orphan = "source-orphan";
    public const string Cycle = "source-cycle";
    public const string Kept = "source-row-kept";
    public const string Unwatched = "source-unwatched";
    public const string Broken = "source-broken";

    public static SourceProblem LeftOut(string id, string code, string cause) =>
        new(id, code, $"The row {Core.Quote.Value(id)} is left out. {cause}");

    public static SourceProblem NoParent(string id, string parent) =>
        LeftOut(
            id,
            Orphan,
            $"It belongs below {Core.Quote.Value(parent)}, which is missing or left out too. Add or mend that, or move this row."
        );
}
