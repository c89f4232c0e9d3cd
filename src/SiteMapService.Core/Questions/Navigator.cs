using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Menus;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Text;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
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

    /// <param name="view">What the viewer sees.</param>
    /// <param name="query">Which page is current.</param>
    /// <param name="withRedirects">Whether a redirect may take the place of a match.</param>
    public Navigator(View view, PageQuery query, bool withRedirects = false)
    {
        View = view;
        _query = query;
        if (query.AbsoluteLinks)
        {
            RequireBaseUrl(view, "links=absolute");
        }

        var via = query.Via is null ? null : view.Scope.Find(query.Via);
        QueryParameter[] preserved = [];
        if (query.Url is not null)
        {
            var url = view.Scope.Urls.Resolve(query.Url);
            var matcher = new Matcher(view, via);
            var exact = matcher.FindExact(url);
            Redirection = withRedirects ? new RedirectFinder(view).Find(url, exact) : null;
            Match = Redirection is null ? exact ?? matcher.FindInexact(url, query.FallBackToAncestor) : null;
            preserved = query.Preserve.Length == 0 ? [] : Named(query.Preserve, url);
        }
        else if (
            query.Key is not null
            && view.Scope.Find(query.Key, via) is { } place
            && new Listing(null).Lists(place)
        )
        {
            Match = new Match(place);
        }

        _listing = new Listing(Match);
        Links = new Links(view, Match, query.AbsoluteLinks, preserved);
    }

    public View View { get; }

    public Match? Match { get; }

    public Redirection? Redirection { get; }

    public Links Links { get; }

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
                $"{feature} needs absolute URLs, and the site {Quote.Value(view.Tree.Settings.Name)} has no baseUrl. Set baseUrl in the site's settings."
            );
        }
    }

    public ListedItem? Root() => View.Root is { } root ? ListedItem.Closed(root, _listing) : null;

    public Surroundings? Current()
    {
        if (Match is not { Place: var place })
        {
            return null;
        }

        var parent = place.Parent;
        while (parent is not null && !_listing.Lists(parent))
        {
            parent = parent.Parent;
        }

        return new Surroundings(
            Close(place)!,
            Close(parent),
            Close(_listing.Previous(place)),
            Close(_listing.Next(place)),
            Match
        );

        ListedItem? Close(Place? each) => each is null ? null : ListedItem.Closed(each, _listing);
    }

    /// <summary>Root first; empty without a current item.</summary>
    public List<ListedItem> Breadcrumb() => Match is null ? [] : TrailOf(Match.Place, _listing);

    /// <summary>Below the current item, or below the root if the query names no page.</summary>
    public ListedItem? Subtree(int depth, int offset)
    {
        if ((_query.NamesPage ? Match?.Place : View.Root) is not { } start)
        {
            return null;
        }

        var outline = new Outline(start, _listing, depth, _query.Limit ?? Limits.DefaultChildren) { Offset = offset };
        Outline.Open([outline], Limits.ReplyItems);
        return outline.Top;
    }

    /// <param name="menus">Each menu's name, if it has one, and its options.</param>
    /// <param name="otherItems">How many items the reply holds besides.</param>
    /// <param name="offset">How many of each start's children are passed over.</param>
    public Menu[] Menus(IReadOnlyList<(string? Name, MenuOptions Options)> menus, int otherItems = 0, int offset = 0) =>
        MenuBuilder.Build(this, menus, _query.Limit, Limits.ReplyItems - otherItems, offset);

    /// <summary>The stored options of a named menu.</summary>
    public MenuOptions StoredMenu(string name)
    {
        var stored = View.Tree.Settings.Menus;
        return stored.GetValueOrDefault(name)
            ?? throw ProblemException.InvalidOption(
                stored.Count == 0
                    ? $"There is no menu {Quote.Value(name)}, and the site stores none. Add it to the site's menus."
                    : $"There is no menu {Quote.Value(name)}. Use one of: {string.Join(", ", stored.Keys.Order(StringComparer.Ordinal))}."
            );
    }

    internal static List<ListedItem> TrailOf(Place last, Listing listing)
    {
        var items = new List<ListedItem>(last.Level + 1);
        var childIsListed = false;
        for (var place = last; place is not null; place = place.Parent)
        {
            var listed = listing.Lists(place);
            if (listed)
            {
                items.Add(new ListedItem(place) { HasChildren = childIsListed || listing.HasChildren(place) });
            }

            childIsListed = listed;
        }

        items.Reverse();
        return items;
    }

    private static QueryParameter[] Named(string[] names, UrlParts url)
    {
        var asked = QueryParameter.Parse(url.Query);
        return
        [
            .. names
                .Select(Folding.Case)
                .Distinct()
                .SelectMany(name => asked.Where(parameter => parameter.Name == name)),
        ];
    }
}
