using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>
/// The navigation of the request's page, for markup of your own. Inject it into a view, a controller or a component.
/// It shares its call with the middleware and the tag helpers, and no failure of the service makes it throw.
/// </summary>
public sealed class SiteNavigation
{
    private readonly NavigationReader _reader;
    private readonly Questions _questions;
    private readonly Func<HttpContext?> _context;
    private readonly IServiceProvider _services;
    private readonly string? _url;
    private string? _via;
    private string? _parentKey;

    internal SiteNavigation(
        NavigationReader reader,
        Questions questions,
        IServiceProvider services,
        Func<HttpContext?> context,
        string? url = null
    )
    {
        _reader = reader;
        _questions = questions;
        _services = services;
        _context = context;
        _url = url;
    }

    internal TrailChanges Trail { get; } = new();

    private HttpContext Context =>
        _context()
        ?? throw new InvalidOperationException(
            "There is no request here, as in an interactive component. Name the page with ForPage(url, user)."
        );

    /// <summary>The current item, the trail and the languages. Without an answer, the status is 503.</summary>
    public async Task<PageNavigation> GetPageAsync()
    {
        var own = await _reader.PageDataAsync(Context, OwnQuestion());
        var placed = await _reader.PageDataAsync(Context, await PlaceAsync(Context, OwnQuestion()));
        if (ReferenceEquals(own, placed) && Trail.IsEmpty)
        {
            return own;
        }

        // What a page tells search engines stays its own, wherever it is placed.
        return new PageNavigation
        {
            Status = own.Status,
            Location = own.Location,
            Canonical = own.Canonical,
            Noindex = own.Noindex,
            Languages = own.Languages,
            Alternates = own.Alternates,
            Current = placed.Current,
            Menus = placed.Menus,
            Breadcrumb = Trail.ApplyTo(placed.Breadcrumb),
            JsonLd = Trail.ApplyTo(placed.JsonLd),
        };
    }

    /// <summary>The items of a stored menu. It is empty if the service has none to give.</summary>
    public async Task<IReadOnlyList<TreeItem>> GetMenuAsync(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var menu = await _reader.MenuDataAsync(Context, await PlaceAsync(Context, OwnQuestion()), name);
        return menu?.Items ?? [];
    }

    /// <summary>Gives the current crumb another title.</summary>
    public void SetTitle(string title) => Trail.SetTitle(title);

    /// <summary>Ends the trail with a further crumb, which is then the current one.</summary>
    /// <param name="title">Plain text.</param>
    /// <param name="url">A path such as <c>/orders/7</c>, or an http or https URL.</param>
    public void AddCrumb(string title, string? url = null) => Trail.Add(title, url);

    /// <summary>
    /// Gives a page that is not in the tree the trail and menus of an item, and a last crumb of its own.
    /// </summary>
    public void PlaceUnder(string key, string title)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        _parentKey = key;
        AddCrumb(title);
    }

    /// <summary>Of several places that hold the page, as for a product, takes the one at or below this item.</summary>
    public void PreferPlace(string key)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        _via = key;
    }

    /// <summary>
    /// The navigation of any page, for code that outlives its request, such as an interactive component.
    /// </summary>
    /// <param name="url">A path with its query.</param>
    /// <param name="user">Null for an anonymous visitor.</param>
    public SiteNavigation ForPage(string url, ClaimsPrincipal? user = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(url);
        var context = new DefaultHttpContext { RequestServices = _services, User = user ?? new ClaimsPrincipal() };
        return new SiteNavigation(_reader, _questions, _services, () => context, url);
    }

    /// <summary>
    /// A question about the request's own page, as it must be put if the page has said where it belongs.
    /// </summary>
    internal async ValueTask<Question> PlaceAsync(HttpContext context, Question question)
    {
        if (_parentKey is null)
        {
            return question with { Via = question.Via ?? _via };
        }

        // A key has no language, so that comes from the page's URL.
        var language = question.Lang ?? (await _reader.PageAsync(context, question)).Lang;
        return question with { Url = null, Key = _parentKey, Lang = language };
    }

    private Question OwnQuestion()
    {
        var question = _questions.Ask(Context);
        return question with { Url = _url ?? question.Url };
    }
}
