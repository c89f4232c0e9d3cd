namespace SiteMapService.Core.Questions;

/// <summary>Why a URL or key gives what it gives for one viewer.</summary>
public sealed record Explanation
{
    /// <summary>The whole answer in a few sentences.</summary>
    public required string Summary { get; init; }

    /// <summary>The status that `/page` gives.</summary>
    public required int Status { get; init; }

    /// <summary>The URL in the form in which it is compared.</summary>
    public string? NormalizedUrl { get; init; }

    /// <summary>The item that matches for this viewer.</summary>
    public string? Key { get; init; }

    /// <summary>`exact`, `pattern` or `ancestor`.</summary>
    public string? Match { get; init; }

    /// <summary>The rule that decided.</summary>
    public string? Rule { get; init; }

    /// <summary>The id of the redirect that applies.</summary>
    public string? Redirect { get; init; }

    /// <summary>Every item that fits, hidden ones too, best first.</summary>
    public IReadOnlyList<ExplainedCandidate>? Candidates { get; init; }

    /// <summary>For each menu, whether it lists the item, and if not, why.</summary>
    public IReadOnlyList<ExplainedMenu>? Menus { get; init; }

    /// <summary>The site's broken mounts.</summary>
    public IReadOnlyList<SiteProblem>? Problems { get; init; }
}

/// <summary>An item that fits the request.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Title">Its title.</param>
/// <param name="Url">Its URL.</param>
/// <param name="ParentKey">Tells apart the places of a product.</param>
/// <param name="Chosen">Whether it is the current item.</param>
/// <param name="Hidden">Whether it is hidden from the viewer.</param>
/// <param name="Reason">Why it is chosen, passed over or hidden.</param>
public sealed record ExplainedCandidate(
    string Key,
    string Title,
    string? Url,
    string? ParentKey,
    bool Chosen,
    bool Hidden,
    string Reason
);

/// <summary>One menu's verdict on the item.</summary>
/// <param name="Name">The stored menu, if one was used.</param>
/// <param name="Listed">Whether it lists the item.</param>
/// <param name="Reason">The option or setting that decides.</param>
public sealed record ExplainedMenu(string? Name, bool Listed, string Reason);
