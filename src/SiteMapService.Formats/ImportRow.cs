using SiteMapService.Core.Documents;

namespace SiteMapService.Formats;

/// <summary>One node, category, product or redirect of a file.</summary>
/// <param name="Document">All of it goes into a new row.</param>
/// <param name="Stated">The fields that go into a row that exists. A merge leaves the rest as they are.</param>
public sealed record ImportRow(object Document, FileLine FileLine, FieldSet Stated, Hints Hints = Hints.None)
{
    /// <summary>Attributes whose cell is empty, which a merge removes.</summary>
    public IReadOnlyList<string>? ClearedAttributes { get; init; }

    /// <summary>
    /// Members of translations that a merge sets as the document has them, or clears. The document's other members
    /// only fill gaps. Rows should share one list where they can.
    /// </summary>
    public IReadOnlyList<TranslatedField>? StatedTranslations { get; init; }

    public NodeTimes Times { get; init; }
}

/// <summary>Where something stands. The file is named only if there can be several.</summary>
public readonly record struct FileLine(string? File, int Line)
{
    public override string ToString() => File is null ? $"Line {Line}" : $"{File}, line {Line}";
}

/// <summary>Exports carry these because siblings may be sorted by them.</summary>
public readonly record struct NodeTimes(DateTimeOffset? Created, DateTimeOffset? Modified);

public sealed record ExportedNode(NodeDocument Node, NodeTimes Times);

/// <summary>What a file says about a row, besides the values of whole fields.</summary>
[Flags]
public enum Hints
{
    None = 0,

    /// <summary>The attributes given are set, and others stay.</summary>
    SomeAttributes = 1 << 0,

    /// <summary>Siblings stand in the order that they should have.</summary>
    Order = 1 << 1,

    /// <summary>Whether it is published: unless the row states its roles, they hold one state or none.</summary>
    Published = 1 << 2,

    /// <summary>Whether it is hidden from all menus: <c>hiddenIn</c> holds <c>*</c>, or nothing.</summary>
    Listed = 1 << 3,

    /// <summary>The parent is <c>0</c> or like <c>7.0</c>: none, or <c>7</c>, unless a row has that very id.</summary>
    LooseParent = 1 << 4,

    /// <summary>A category that a product's row names. A row of its own takes precedence.</summary>
    Implied = 1 << 5,

    /// <summary>
    /// The row only changes an item that exists, so it needs no more than its id and what it states. If there is no
    /// such item, it is left out with a warning. It makes no replace delete anything.
    /// </summary>
    OnlyExisting = 1 << 6,
}

public static class PublishingStates
{
    public const string Unpublished = "unpublished";

    /// <summary>The states that become a role, and that publishing takes away again.</summary>
    public static readonly IReadOnlyList<string> Roles =
    [
        Unpublished,
        "draft",
        "private",
        "pending",
        "archived",
        "inactive",
        "disabled",
        "trash",
        "deleted",
    ];

    /// <summary>The item, restricted by its state if it has one.</summary>
    internal static ItemDocument Apply(ItemDocument item, string? state, FileLine place, ImportReport report)
    {
        if (state is null)
        {
            return item;
        }

        report.Warn(
            WarningCodes.BecameRole,
            place,
            $"The row is not published, so only viewers with the role '{state}' see it."
        );

        // A viewer needs one of the roles only, so a state among other roles would be one more way in.
        if (item.Roles?.Count > 0)
        {
            return item with { ImportedState = state };
        }

        return item with
        {
            Roles = [state],
        };
    }
}
