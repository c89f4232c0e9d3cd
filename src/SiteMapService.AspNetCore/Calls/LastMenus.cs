using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Options;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// The last page of each set of roles. In an outage, its menus stand in on a URL that was not seen before.
/// </summary>
internal sealed class LastMenus(IOptions<SiteMapClientOptions> options, TimeProvider time) : IDisposable
{
    /// <summary>Text takes two bytes a character, and the data about as much again.</summary>
    private const int BytesPerCharacter = 4;
    private const int BytesOfBookkeeping = 1000;

    private readonly MemoryCache _pages = new(new MemoryCacheOptions { SizeLimit = options.Value.CacheBytes / 4 });

    public void Keep(Question question, Viewer viewer, SiteMapReply<PageHtml> reply)
    {
        var page = reply.Value;
        if (reply.IsStale || !IsFitForOthers(question, page))
        {
            return;
        }

        var characters = page.Menus.Values.Sum(markup => (long)markup.Length);
        var entry = new MemoryCacheEntryOptions { Size = (characters * BytesPerCharacter) + BytesOfBookkeeping };
        var kept = new KeptPage(page, time.GetUtcNow());
        _pages.Set(KeyOf(question, viewer, SectionOf(question.Url)), kept, entry);
        _pages.Set(KeyOf(question, viewer, null), kept, entry);
    }

    /// <summary>A page of the same section comes first, as it has the same language and side menu.</summary>
    public PageHtml? Find(Question question, Viewer viewer)
    {
        var kept = _pages.Get<KeptPage>(KeyOf(question, viewer, SectionOf(question.Url)))
            ?? _pages.Get<KeptPage>(KeyOf(question, viewer, null));
        if (kept is null || time.GetUtcNow() - kept.At >= options.Value.MaxStale)
        {
            return null;
        }

        return kept.Page;
    }

    public void Dispose() => _pages.Dispose();

    /// <summary>A pattern's values and preserved parameters are one visitor's own, and may be in the menus.</summary>
    private static bool IsFitForOthers(Question question, PageHtml page)
    {
        var mayPreserve = question.Preserve is not null && question.Url?.Contains('?') == true;
        var hasNoValues = page.Match == "exact" || page.Status == 404;
        return hasNoValues && !mayPreserve;
    }

    private static (Question, string, string?) KeyOf(Question question, Viewer viewer, string? section) =>
        (question with { Url = null, Key = null, Via = null }, viewer.CacheKey, section);

    /// <summary>The first segment of a path, or the host of an absolute URL.</summary>
    private static string? SectionOf(string? url) =>
        url?.Split(['/', '?'], StringSplitOptions.RemoveEmptyEntries).FirstOrDefault(part => !part.EndsWith(':'));

    private sealed record KeptPage(PageHtml Page, DateTimeOffset At);
}
