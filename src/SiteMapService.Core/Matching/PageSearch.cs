using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Matching;

/// <summary>The search for one URL, in each language that the URL may be in.</summary>
internal sealed class PageSearch
{
    private readonly string _url;
    private readonly string? _via;
    private readonly List<View> _views;

    /// <param name="view">In the language that was asked for, if one was.</param>
    /// <param name="url">As the request gave it.</param>
    /// <param name="via">The key of the item at or below which a place is preferred.</param>
    public PageSearch(View view, string url, string? via = null)
    {
        _url = url;
        _via = via;
        _views = UrlLanguages.ViewsFor(view, url);
        Use(_views[0]);
        Exact = FindInAnyLanguage(static (matcher, parts) => matcher.FindExact(parts));
        Page = Exact is { IsOnlyLink: true } ? Matcher.Candidates.FirstOrDefault(match => !match.IsOnlyLink) : Exact;
    }

    /// <summary>In the language of the last match; without one, in the likeliest language.</summary>
    public View View { get; private set; } = null!;

    /// <summary>Resolved in that language.</summary>
    public UrlParts Url { get; private set; }

    public Matcher Matcher { get; private set; } = null!;

    public Match? Exact { get; }

    /// <summary>The best exact match that is not just a link.</summary>
    public Match? Page { get; }

    public bool IsHeldByPage => Page is not null;

    public Match? FindPattern() => FindInAnyLanguage(static (matcher, parts) => matcher.FindPattern(parts));

    public Match? FindAncestor() => FindInAnyLanguage(static (matcher, parts) => matcher.FindAncestor(parts));

    private Match? FindInAnyLanguage(Func<Matcher, UrlParts, Match?> find)
    {
        foreach (var view in _views)
        {
            Use(view);
            if (find(Matcher, Url) is { } match)
            {
                return match;
            }
        }

        Use(_views[0]);
        return null;
    }

    private void Use(View view)
    {
        if (view == View)
        {
            return;
        }

        View = view;
        Url = view.Scope.Urls.Resolve(_url);
        Matcher = new Matcher(view, _via is null ? null : view.Scope.Find(_via));
    }
}
