using SiteMapService.Core.Lists;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>The current item and those around it.</summary>
public sealed record Surroundings(
    ListedItem Node,
    ListedItem? Parent,
    ListedItem? Previous,
    ListedItem? Next,
    Match Match
);

/// <summary>Answers the questions of one request, all from one view and about one current page.</summary>
public sealed class Navigator
{
    private readonly PageQuery _query;
    private readonly Listing _listing;

    /// <param name="view">What the viewer sees. Unless the viewer asks for a language, the URL picks it.</param>
    /// <param name="query">Which page is current.</param>
    /// <param name="withRedirects">Whether a redirect may take the place of a match.</param>
    public Navigator(View view, PageQuery query, bool withRedirects = false)
    {
        var found = FoundPage.For(view, query, withRedirects);
        if (query.AbsoluteLinks)
        {
            RequireBaseUrl(found.View, "links=absolute");
        }

        _query = query;
        _listing = new Listing(found.Match);
        Redirection = found.Redirection;

        var preserved = Links.Preserved(query.Preserve, query.Url, found.Match?.Values);
        Page = new CurrentPage(
            found.View,
            found.Match,
            new Links(found.View, found.Match, query.AbsoluteLinks, preserved)
        );
    }

    public CurrentPage Page { get; }

    /// <summary>In the language of the reply.</summary>
    public View View => Page.View;

    public Match? Match => Page.Match;

    public Links Links => Page.Links;

    public Redirection? Redirection { get; }

    /// <summary>The HTTP status that the page deserves.</summary>
    public int Status => Redirection?.Status ?? (Match is null ? 404 : 200);

    public string? Location =>
        Redirection is { Location: { } location } ? Links.Finish(location, Redirection.Scope) : null;

    public static void RequireBaseUrl(View view, string feature)
    {
        if (view.Scope.Urls.Origin is null)
        {
            throw new ProblemException(
                409,
                ProblemCodes.BaseUrlMissing,
                $"{feature} needs absolute URLs, and the site {Quote.Value(view.Tree.Settings.Name)} has no baseUrl. "
                    + "Set baseUrl in the site's settings."
            );
        }
    }

    public ListedItem? Root() => Closed(View.Root);

    public Surroundings? Current()
    {
        if (Match is not { Place: var place })
        {
            return null;
        }

        var parent = place.Parent;
        while (parent is not null && !_listing.Takes(parent))
        {
            parent = parent.Parent;
        }

        var previous = ChildCursor.Beside(place, _listing, -1);
        var next = ChildCursor.Beside(place, _listing, 1);
        return new Surroundings(_listing.Closed(place), Closed(parent), Closed(previous), Closed(next), Match);
    }

    /// <summary>Root first; empty without a current item.</summary>
    public List<ListedItem> Breadcrumb() => Match is null ? [] : _listing.TrailTo(Match.Place);

    /// <summary>Below the current item, or below the root if the query names no page.</summary>
    public ListedItem? Subtree(int depth, int offset)
    {
        var start = _query.NamesPage ? Match?.Place : View.Root;
        if (start is null)
        {
            return null;
        }

        var outline = new Outline(start, _listing, depth, _query.Limit ?? Limits.DefaultChildren) { Offset = offset };
        Outline.Open([outline], Limits.ReplyItems);
        return outline.Top;
    }

    /// <param name="menus">What is asked for.</param>
    /// <param name="otherItems">How many items the reply holds besides.</param>
    /// <param name="offset">How many of each start's children are passed over.</param>
    public Menu[] Menus(IReadOnlyList<MenuRequest> menus, int otherItems = 0, int offset = 0) =>
        new MenuBuilder(Page, _query.Limit, offset).Build(menus, Limits.ReplyItems - otherItems);

    /// <summary>One of the site's named menus.</summary>
    public MenuRequest StoredMenu(string name)
    {
        var stored = View.Tree.Settings.Menus;
        if (stored.TryGetValue(name, out var options))
        {
            return new MenuRequest(name, options);
        }

        if (stored.Count == 0)
        {
            throw ProblemException.InvalidOption(
                $"There is no menu {Quote.Value(name)}, and the site stores none. Add it to the site's menus."
            );
        }

        var names = string.Join(", ", stored.Keys.Order(StringComparer.Ordinal));
        throw ProblemException.InvalidOption($"There is no menu {Quote.Value(name)}. Use one of: {names}.");
    }

    private ListedItem? Closed(Place? place) => place is null ? null : _listing.Closed(place);
}
