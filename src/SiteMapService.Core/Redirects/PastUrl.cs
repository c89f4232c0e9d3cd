using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Redirects;

/// <summary>An item's URL at one time, and the changes that began and ended what it was made from.</summary>
/// <param name="time">A change at this very time has not happened yet.</param>
/// <param name="language">As it was then; null if the site did not have it.</param>
internal sealed class PastUrl(DateTimeOffset time, Language? language)
{
    public DateTimeOffset Time => time;

    public Language? Language => language;

    /// <summary>The item as it was; null if it did not exist, or was a link.</summary>
    public Entry? Entry { get; set; }

    public string? Href { get; set; }

    public string? Absolute => Href is null ? null : language!.Urls.Absolute(Href);

    /// <summary>A change at this very time to something that it is made from, unless all such are disabled.</summary>
    public RedirectDocument? EndedBy { get; private set; }

    /// <summary>The last change before this time to anything that it is made from.</summary>
    public DateTimeOffset EarlierChange { get; private set; } = Period.Always.Since;

    /// <summary>Notes a state that the URL is made from.</summary>
    /// <param name="record">The change that ended the state; null if it lasts.</param>
    /// <param name="since">When the state before it ended.</param>
    public void Note(RedirectDocument? record, DateTimeOffset since)
    {
        if (record is { Disabled: false } && record.Former!.Until == time)
        {
            EndedBy ??= record;
        }

        if (since > EarlierChange)
        {
            EarlierChange = since;
        }
    }
}
