using SiteMapService.Core.Lists;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>What a request's URL or key stands for.</summary>
/// <param name="View">In the language of the reply.</param>
/// <param name="Match">Null if nothing matches, or a redirect applies.</param>
/// <param name="Redirection">Null unless one applies.</param>
internal readonly record struct FoundPage(View View, Match? Match = null, Redirection? Redirection = null)
{
    /// <summary>The order is: an exact match, a redirect, a pattern, an ancestor.</summary>
    public static FoundPage For(View view, PageQuery query, bool withRedirects)
    {
        if (query.Url is null)
        {
            return new FoundPage(view, ByKey(view, query));
        }

        var search = new PageSearch(view, query.Url, query.Via);
        var isLanguageAsked = view.Viewer.Language is not null;
        if (withRedirects && new RedirectFinder(view).Find(search) is { } redirection)
        {
            return new FoundPage(isLanguageAsked ? view : search.View, Redirection: redirection);
        }

        var match = search.Exact ?? search.FindPattern();
        if (match is null && query.FallBackToAncestor)
        {
            match = search.FindAncestor();
        }

        if (isLanguageAsked && search.View.Language != view.Language)
        {
            return new FoundPage(view, InLanguageOf(view, match));
        }

        if (withRedirects && match is not null && OtherSpellings.ToCanonical(match, search.Url) is { } respelled)
        {
            return new FoundPage(search.View, Redirection: respelled);
        }

        return new FoundPage(search.View, match);
    }

    private static Match? ByKey(View view, PageQuery query)
    {
        if (query.Key is null)
        {
            return null;
        }

        var via = query.Via is null ? null : view.Scope.Find(query.Via);
        return view.Scope.Find(query.Key, via) is { } place && new Listing(null).Takes(place) ? new Match(place) : null;
    }

    private static Match? InLanguageOf(View view, Match? match)
    {
        if (match is null || view.Counterpart(match.Place) is not { } place)
        {
            return null;
        }

        return match with
        {
            Place = place,
        };
    }
}
