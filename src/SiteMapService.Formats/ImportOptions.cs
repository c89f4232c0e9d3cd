using SiteMapService.Core;
using SiteMapService.Core.Urls;

namespace SiteMapService.Formats;

/// <summary>What the caller says about a file, and what a reader must know of the site.</summary>
public sealed record ImportOptions
{
    /// <summary>One of <see cref="FormatNames.Imported"/>. Default: found from the content.</summary>
    public string? Format { get; init; }

    /// <summary>A name such as <c>windows-1252</c>. Default: found from the content.</summary>
    public string? Encoding { get; init; }

    /// <summary>A table's columns by field, as <c>id=Nr,name=Label</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>The file is the whole truth: what it lacks is deleted.</summary>
    public bool Replace { get; init; }

    public UrlPolicy Urls { get; init; } = UrlPolicy.Standard;

    public string? SiteBaseUrl { get; init; }

    public string? SiteLanguage { get; init; }

    /// <summary>The tags of the site's further languages.</summary>
    public IReadOnlyList<string> SiteLanguages { get; init; } = [];

    /// <summary>Refuses a bad option before any of the file is read.</summary>
    public void Check()
    {
        if (Format is not null && !FormatNames.Imported.Contains(Format))
        {
            throw ProblemException.InvalidOption(
                $"format {Quote.Value(Format)} is not known. Use one of: {string.Join(", ", FormatNames.Imported)}."
            );
        }

        _ = Encoding is null ? null : Input.TextEncodings.Named(Encoding);
        _ = Tables.ColumnMap.Parse(Columns);
    }
}
