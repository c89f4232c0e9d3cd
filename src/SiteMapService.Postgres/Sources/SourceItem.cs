using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Sources;

/// <summary>A row of a source. Either it has a document, or a problem, or it is gone.</summary>
internal sealed record SourceItem(string Id, ItemDocument? Document, SourceProblem? Problem = null);

/// <param name="Id">The row's id; empty if there is none.</param>
/// <param name="Code">One of <see cref="SourceProblemCodes"/>.</param>
/// <param name="Message">The cause and the remedy.</param>
internal sealed record SourceProblem(string Id, string Code, string Message)
{
    public static SourceProblem LeftOut(string id, string code, string cause) =>
        new(id, code, $"The row {Quote.Value(id)} is left out. {cause}");

    public static SourceProblem NoParent(string id, string parent) =>
        LeftOut(
            id,
            SourceProblemCodes.Orphan,
            $"It belongs below {Quote.Value(parent)}, which is missing or left out too. "
                + "Add or mend that, or move this row."
        );

    /// <summary>It has an orphan's code, so that the row is compared again when a category is added.</summary>
    public static SourceProblem LostPlace(string id, string categoryId) =>
        new(
            id,
            SourceProblemCodes.Orphan,
            $"The row {Quote.Value(id)} is shown, but not below {Quote.Value(ItemKeys.OfCategory(categoryId))}, "
                + "which is missing or left out. Add or mend that, or take it out of alsoIn."
        );

    public static SourceProblem InCycle(string id, string parent) =>
        LeftOut(
            id,
            SourceProblemCodes.Cycle,
            $"By way of its parent {Quote.Value(parent)} it is its own ancestor. Choose another parent."
        );

    public static SourceProblem Kept(string id) =>
        new(
            id,
            SourceProblemCodes.Kept,
            $"The row {Quote.Value(id)} is gone or left out, but stays as it was, since something from elsewhere "
                + "hangs below it. Move that, and run 'sitemap-service sources sync'."
        );
}
