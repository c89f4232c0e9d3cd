using SiteMapService.Core.Documents;

namespace SiteMapService.Formats;

/// <summary>One node, category, product or redirect of a file.</summary>
/// <param name="Document">All of it goes into a new row; only what is stated goes into one that exists.</param>
public sealed record ImportRow(object Document, FileLine FileLine, Stated Stated)
{
    /// <summary>Attributes whose cell is empty, which a merge removes.</summary>
    public IReadOnlyList<string>? ClearedAttributes { get; init; }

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

/// <summary>What a file says about a row. A merge leaves the rest as it is.</summary>
[Flags]
public enum Stated
{
    None = 0,
    Title = 1 << 0,
    Parent = 1 << 1,
    Url = 1 << 2,
    Description = 1 << 3,
    Roles = 1 << 4,
    HiddenIn = 1 << 5,
    Position = 1 << 6,
    Attributes = 1 << 7,
    Slug = 1 << 8,
    AlsoIn = 1 << 9,

    /// <summary>The kind, and with it the mount.</summary>
    Kind = 1 << 10,
    Target = 1 << 11,
    Sort = 1 << 12,
    SortDescending = 1 << 13,
    GlobalNavigation = 1 << 14,
    LocalNavigation = 1 << 15,
    HideKinds = 1 << 16,
    HideMenus = 1 << 17,
    EveryField = (1 << 18) - 1,

    /// <summary>The attributes given are set, and others stay.</summary>
    SomeAttributes = 1 << 18,

    /// <summary>Siblings stand in the order that they should have.</summary>
    Order = 1 << 19,

    /// <summary>Whether it is published: the roles hold one of <see cref="PublishingStates.Roles"/>, or none.</summary>
    Published = 1 << 20,

    /// <summary>Whether it is hidden from all menus: <c>hiddenIn</c> holds <c>*</c>, or nothing.</summary>
    Listed = 1 << 21,

    /// <summary>The parent is <c>0</c> or like <c>7.0</c>. Unless a row has that very id, it means none, or <c>7</c>.</summary>
    LooseParent = 1 << 22,

    /// <summary>A category that a product's row names. A row of its own takes precedence.</summary>
    Implied = 1 << 23,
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
}
