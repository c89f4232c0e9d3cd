using SiteMapService.Core.Lists;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>A language that a switcher offers.</summary>
/// <param name="Tag">Such as `de`.</param>
/// <param name="Title">What the switcher calls it.</param>
/// <param name="Url">This page in that language, or its nearest ancestor that is there.</param>
/// <param name="Current">It is the language of this reply.</param>
public sealed record PageLanguage(string Tag, string Title, string Url, bool Current);

/// <summary>This page in one language, for an `hreflang` link.</summary>
/// <param name="Lang">A language's tag, or `x-default`.</param>
/// <param name="Url">Absolute.</param>
public sealed record Alternate(string Lang, string Url);

/// <summary>What a page tells search engines, and the languages that it can be switched to.</summary>
public sealed record PageHead(string? Canonical, bool Noindex, List<PageLanguage> Languages, List<Alternate> Alternates)
{
    private const string DefaultLanguage = "x-default";

    public static PageHead Of(CurrentPage page)
    {
        // An ancestor only stands in for a page that the site map does not know.
        var own = page.Match is { Kind: not MatchKind.Ancestor } ? page.Match : null;
        var canonical = own is null ? null : CanonicalOf(own);
        var noindex = own?.Place.Page.IsNoindex == true;
        if (!page.View.Tree.HasLanguages)
        {
            return new PageHead(canonical, noindex, [], []);
        }

        var views = ViewsOf(page.View);
        var nearest = Array.ConvertAll(views, view =>
            page.Place is null ? view.Root : view.NearestCounterpart(page.Place)
        );
        var languages = nearest.Select(place => LanguageOf(place, page)).OfType<PageLanguage>();
        return new PageHead(canonical, noindex, [.. languages], own is null ? [] : AlternatesOf(own, nearest));
    }

    /// <summary>The view in each of its site's languages, the default one first.</summary>
    internal static View[] ViewsOf(View view) =>
        Array.ConvertAll(view.Tree.Editions, edition =>
            edition == view.Scope.Edition ? view : view.In(edition.Language.Tag)
        );

    /// <param name="match">The page, in any language.</param>
    /// <param name="nearest">In each language, the page or its nearest ancestor that is there.</param>
    internal static List<Alternate> AlternatesOf(Match match, Place?[] nearest)
    {
        var alternates = new List<Alternate>();
        foreach (var place in nearest)
        {
            if (place?.Level != match.Place.Level || !HasTitleOfItsLanguage(place))
            {
                continue;
            }

            if (
                CanonicalOf(match with { Place = place }) is { } url
                && !alternates.Exists(earlier => earlier.Url == url)
            )
            {
                alternates.Add(new Alternate(place.Scope.View.Language.Tag!, url));
            }
        }

        if (alternates is [var first, ..] && first.Lang == match.Place.Scope.View.Tree.Settings.Document.Language)
        {
            alternates.Add(first with { Lang = DefaultLanguage });
        }

        return alternates;
    }

    private static bool HasTitleOfItsLanguage(Place place)
    {
        var language = place.Scope.View.Language;
        if (language.NeedsNoTranslations || place.Slot.Traits.Translation == TranslationState.Present)
        {
            return true;
        }

        // In a mounted site, the title's language may be that site's default, or only related to the portal's.
        return place.Scope.IsMounted
            && (
                place.Entry.Traits.Translation == TranslationState.Present
                || language.Wording!.Tags.Any(tag => Language.AreSame(tag, place.TitleLanguage))
            );
    }

    /// <summary>Null unless it is a web page whose host is known.</summary>
    private static string? CanonicalOf(Match match)
    {
        var url = UrlOf(match.Place, match);
        if (url is null || !url.StartsWith("http", StringComparison.Ordinal))
        {
            return null;
        }

        var fragment = url.IndexOf('#');
        var isRoute = fragment >= 0 && url.AsSpan(fragment) is ['#', '/' or '!', ..];
        return fragment < 0 || isRoute ? url : url[..fragment];
    }

    private static PageLanguage? LanguageOf(Place? nearest, CurrentPage page)
    {
        if (nearest is null)
        {
            return null;
        }

        var view = nearest.Scope.View;
        var match = page.Match is null ? null : page.Match with { Place = nearest };
        string? url = null;
        for (var place = nearest; place is not null && url is null; place = place.Parent)
        {
            url = UrlOf(place, match);
        }

        url ??= view.Scope.Urls.Absolute(view.Scope.Urls.BasePath + "/");
        return new PageLanguage(view.Language.Tag!, view.Language.Title, url, view == page.View);
    }

    private static string? UrlOf(Place place, Match? match)
    {
        if (!place.CanBeFilledWith(match?.Values))
        {
            return null;
        }

        return new Links(place.Scope.View, match, absolute: true, []).Absolute(place);
    }
}
