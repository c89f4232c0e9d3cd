using System.Text.Json.Serialization;
using SiteMapService.Core.Documents;
using SiteMapService.Editing;
using SiteMapService.Formats;
using SiteMapService.Http;

namespace SiteMapService.Launch;

/// <summary>What the URLs of an old site answer now.</summary>
internal sealed record CheckResult
{
    /// <summary>How many URLs match an item.</summary>
    public int Pages { get; init; }

    /// <summary>How many redirect to a page, or to another site.</summary>
    public int Redirects { get; init; }

    /// <summary>How many answer 410, as someone chose.</summary>
    public int Gone { get; init; }

    /// <summary>How many answer 404, or redirect to a URL that does.</summary>
    public int Lost { get; init; }

    /// <summary>The lost URLs, or with `all` every URL, in the order of the file.</summary>
    public IReadOnlyList<CheckedUrl> Items { get; init; } = [];

    /// <summary>`items` was cut by `limit`.</summary>
    public bool More { get; init; }

    /// <summary>What of the file was left out or guessed, each with its line.</summary>
    public IReadOnlyList<ImportWarning> Warnings { get; init; } = [];
}

/// <summary>One URL of the old site.</summary>
/// <param name="Url">As the file has it.</param>
/// <param name="Line">Its line in the file.</param>
/// <param name="Outcome">`page`, `redirect`, `gone` or `lost`.</param>
/// <param name="Key">The item that it matches, or that its redirect ends at.</param>
/// <param name="Location">Where it redirects to.</param>
/// <param name="Suggestion">For a lost URL: the likeliest item, if any is like it.</param>
internal sealed record CheckedUrl(
    string Url,
    int Line,
    UrlOutcome Outcome,
    string? Key = null,
    string? Location = null,
    Suggestion? Suggestion = null
);

/// <summary>The item that a lost URL most likely meant.</summary>
/// <param name="Key">Its key in the tree.</param>
/// <param name="Title">Its title.</param>
/// <param name="Url">Its present URL.</param>
internal sealed record Suggestion(string Key, string Title, string Url);

[JsonConverter(typeof(WordConverter<UrlOutcome>))]
internal enum UrlOutcome
{
    Page,
    Redirect,
    Gone,
    Lost,
}
