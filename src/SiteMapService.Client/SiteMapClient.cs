using System.Text;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>
/// Reads one site's navigation. It is safe to share between threads. A call that fails throws
/// <see cref="SiteMapException"/>.
/// </summary>
public sealed class SiteMapClient
{
    private readonly Connection _connection;
    private readonly CachedReader _reader;
    private readonly string _path;

    internal SiteMapClient(Connection connection, CachedReader reader, string site)
    {
        _connection = connection;
        _reader = reader;
        _path = Protocol.SitePath(site);
        Site = site;
        Edit = new SiteEditor(connection, _path);
    }

    /// <summary>The site's name.</summary>
    public string Site { get; }

    /// <summary>What is stored for the site. It needs an editor key.</summary>
    public SiteEditor Edit { get; }

    /// <summary>A client for another site of the same service, with the same key and cache.</summary>
    public SiteMapClient ForSite(string site)
    {
        if (!Protocol.IsSiteName(site))
        {
            throw new ArgumentException($"'{site}' is not a site's name, which has only a-z, 0-9 and -.", nameof(site));
        }

        return new(_connection, _reader, site);
    }

    /// <summary>
    /// The site's version: once at the start, and after every change that a read could show. It needs a key. A lost
    /// connection is opened again, so the stream ends only when it is cancelled or the service refuses it.
    /// </summary>
    public IAsyncEnumerable<SiteChange> WatchAsync(CancellationToken cancellationToken = default) =>
        new ChangeStream(_connection, _path + "/events").ReadAsync(cancellationToken);

    /// <summary>All the navigation of a page, from one version of the tree.</summary>
    public Task<SiteMapReply<PageNavigation>> GetPageAsync(
        PageQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("page", query, Json.Parse<PageNavigation>, cancellationToken);

    /// <summary>All the navigation of a page as markup.</summary>
    public Task<SiteMapReply<PageHtml>> GetPageHtmlAsync(
        PageQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("page", query, Json.Parse<PageHtml>, cancellationToken, format: "parts");

    /// <summary>The trail from the root to a page; null if nothing matches.</summary>
    public Task<SiteMapReply<IReadOnlyList<TreeItem>?>> GetBreadcrumbAsync(
        BreadcrumbQuery query,
        CancellationToken cancellationToken = default
    ) =>
        ReadAsync<IReadOnlyList<TreeItem>?>(
            "breadcrumb",
            query,
            body => Json.Parse<ItemList<TreeItem>>(body).Items,
            cancellationToken
        );

    /// <summary>The item of a page, with its parent and neighbours; null if nothing matches.</summary>
    public Task<SiteMapReply<CurrentItem?>> GetCurrentAsync(
        ReadQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("current", query, Json.Parse<CurrentItem?>, cancellationToken);

    /// <summary>An item, by default the root, with some levels of its children; null if nothing matches.</summary>
    public Task<SiteMapReply<TreeItem?>> GetSubtreeAsync(
        SubtreeQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("subtree", query, Json.Parse<TreeItem?>, cancellationToken);

    /// <summary>A menu as it stands on a page.</summary>
    public Task<SiteMapReply<ItemList<TreeItem>>> GetMenuAsync(
        MenuQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("menu", query, Json.Parse<ItemList<TreeItem>>, cancellationToken);

    /// <summary>A menu as markup, which is empty if it has no items.</summary>
    public Task<SiteMapReply<string>> GetMenuHtmlAsync(
        MenuQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("menu", query, Encoding.UTF8.GetString, cancellationToken, format: "html");

    /// <summary>The items whose title contains a text, best first.</summary>
    public Task<SiteMapReply<ItemList<SearchHit>>> SearchAsync(
        SearchQuery query,
        CancellationToken cancellationToken = default
    ) => ReadAsync("search", query, Json.Parse<ItemList<SearchHit>>, cancellationToken);

    /// <summary>
    /// The text of <c>sitemap.css</c> or <c>sitemap.js</c>, cached like a read, for serving from your own host.
    /// </summary>
    public Task<SiteMapReply<string>> GetAssetAsync(string name, CancellationToken cancellationToken = default) =>
        _reader.ReadAsync("assets/" + Protocol.Segment(name), null, Encoding.UTF8.GetString, cancellationToken);

    /// <summary>
    /// Calls any route once, with the key and without the cache. It returns when the headers have come, whatever the
    /// status.
    /// </summary>
    /// <param name="request">Its URL is relative to the site, such as <c>status</c> or <c>../../keys</c>.</param>
    /// <param name="cancellationToken">Ends the wait.</param>
    public Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        CancellationToken cancellationToken = default
    )
    {
        var target = new Uri(new Uri(_connection.Address, _path + "/"), request.RequestUri?.OriginalString);
        if (!target.AbsoluteUri.StartsWith(_connection.Address.AbsoluteUri, StringComparison.Ordinal))
        {
            throw new ArgumentException(
                $"'{request.RequestUri}' leads away from the service, where the key must not go. "
                    + "Give a URL relative to the site.",
                nameof(request)
            );
        }

        request.RequestUri = target;
        return _connection.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, null, cancellationToken);
    }

    private Task<SiteMapReply<T>> ReadAsync<T>(
        string route,
        ReadQuery query,
        Func<byte[], T> parse,
        CancellationToken cancellation,
        string? format = null
    ) =>
        _reader.ReadAsync(
            $"{_path}/{route}{Json.ToQuery(new { query = (object)query, format })}",
            query,
            parse,
            cancellation
        );
}
