using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>
/// Reads and writes what is stored for a site. No call is cached or repeated. With <c>ifMatch</c>, the ETag of an
/// earlier reply, a write fails with the code <c>precondition-failed</c> if the item has changed since.
/// </summary>
public sealed class SiteEditor
{
    private readonly Connection _connection;
    private readonly string _path;

    internal SiteEditor(Connection connection, string path)
    {
        _connection = connection;
        _path = path;
    }

    /// <summary>Pages, areas, headings, links and mounts, by key.</summary>
    public DocumentStore<NodeDocument> Nodes => new(_connection, _path + "/nodes");

    /// <summary>Categories, by id.</summary>
    public DocumentStore<CategoryDocument> Categories => new(_connection, _path + "/categories");

    /// <summary>Products, by id.</summary>
    public DocumentStore<ProductDocument> Products => new(_connection, _path + "/products");

    /// <summary>Redirects, by id.</summary>
    public DocumentStore<RedirectDocument> Redirects => new(_connection, _path + "/redirects");

    /// <summary>Webhooks, by id. They need an admin key.</summary>
    public DocumentStore<WebhookDocument> Webhooks => new(_connection, _path + "/webhooks");

    /// <summary>The site's earlier versions.</summary>
    public SiteHistory History => new(_connection, _path + "/history");

    /// <summary>Calls a webhook now. The reply has <see cref="WebhookDocument.LastError"/> if that failed.</summary>
    public Task<SiteMapReply<WebhookDocument>> TestWebhookAsync(
        string id,
        CancellationToken cancellationToken = default
    ) =>
        _connection.EditAsync<WebhookDocument>(
            HttpMethod.Post,
            $"{_path}/webhooks/{Protocol.Segment(id)}/test",
            null,
            null,
            cancellationToken
        );

    /// <summary>What is wrong on the site: all of it, or only that of one code or one item.</summary>
    public IAsyncEnumerable<AuditFinding> AuditAsync(
        string? code = null,
        string? key = null,
        CancellationToken cancellationToken = default
    ) => _connection.ListAsync<AuditFinding>(_path + "/audit", new { code, key }, cancellationToken);

    /// <summary>Says what each URL of an old sitemap.xml or list answers now. The stream is left open.</summary>
    public Task<SiteMapReply<CheckResult>> CheckUrlsAsync(
        Stream file,
        CheckOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        _connection.EditAsync<CheckResult>(
            HttpMethod.Post,
            $"{_path}/check{Json.ToQuery(options)}",
            new StreamContent(file),
            null,
            cancellationToken
        );

    /// <summary>The site's settings; null if there is no such site.</summary>
    public Task<SiteMapReply<SiteDocument?>> GetSiteAsync(CancellationToken cancellationToken = default) =>
        _connection.FindAsync<SiteDocument>(_path, "site-not-found", cancellationToken);

    /// <summary>Replaces the site's settings or, with an admin key, creates the site.</summary>
    public Task<SiteMapReply<SiteDocument>> PutSiteAsync(
        SiteDocument site,
        string? ifMatch = null,
        CancellationToken cancellationToken = default
    ) => _connection.EditAsync<SiteDocument>(HttpMethod.Put, _path, site, ifMatch, cancellationToken);

    /// <summary>
    /// Changes the settings that an object such as <c>new { cacheSeconds = 60 }</c> names. A null in it resets one.
    /// </summary>
    public Task<SiteMapReply<SiteDocument>> PatchSiteAsync(
        object patch,
        string? ifMatch = null,
        CancellationToken cancellationToken = default
    ) => _connection.EditAsync<SiteDocument>(HttpMethod.Patch, _path, patch, ifMatch, cancellationToken);

    /// <summary>Deletes the site with all that is in it. It needs an admin key.</summary>
    public Task DeleteSiteAsync(string? ifMatch = null, CancellationToken cancellationToken = default) =>
        _connection.EditAsync<object>(HttpMethod.Delete, _path, null, ifMatch, cancellationToken);

    /// <summary>Moves a node with its branch.</summary>
    public Task<SiteMapReply<NodeDocument>> MoveNodeAsync(
        string key,
        NodeMove move,
        string? ifMatch = null,
        CancellationToken cancellationToken = default
    ) =>
        _connection.EditAsync<NodeDocument>(
            HttpMethod.Post,
            $"{_path}/nodes/{Protocol.Segment(key)}/move",
            move,
            ifMatch,
            cancellationToken
        );

    /// <summary>Applies writes in order, all or none.</summary>
    public Task<SiteMapReply<ItemList<BatchResult>>> BatchAsync(
        IEnumerable<BatchOperation> operations,
        CancellationToken cancellationToken = default
    ) =>
        _connection.EditAsync<ItemList<BatchResult>>(
            HttpMethod.Post,
            _path + "/batch",
            new { operations },
            null,
            cancellationToken
        );

    /// <summary>
    /// Imports a file of any format that the service reads, in one transaction. The stream is left open.
    /// </summary>
    public Task<SiteMapReply<ImportResult>> ImportAsync(
        Stream file,
        ImportOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        _connection.EditAsync<ImportResult>(
            HttpMethod.Post,
            $"{_path}/import{Json.ToQuery(options)}",
            new StreamContent(file),
            null,
            cancellationToken
        );

    /// <summary>Writes the site to a stream, as <c>json</c> (default), <c>websitemap</c> or <c>csv</c>.</summary>
    public Task ExportAsync(Stream destination, string? format = null, CancellationToken cancellationToken = default) =>
        ExportFileAsync(destination, new ExportOptions { Format = format }, cancellationToken);

    /// <summary>
    /// Writes any of the service's exports to a stream, such as a translator's file for one language.
    /// </summary>
    public async Task ExportFileAsync(
        Stream destination,
        ExportOptions options,
        CancellationToken cancellationToken = default
    )
    {
        using var response = await _connection
            .OpenAsync($"{_path}/export{Json.ToQuery(options)}", cancellationToken)
            .ConfigureAwait(false);
        try
        {
            await response.Content.CopyToAsync(destination, cancellationToken).ConfigureAwait(false);
        }
        catch (HttpRequestException error)
        {
            throw new SiteMapException(
                $"The export broke off, so what was written is not whole. {error.GetBaseException().Message}",
                null,
                SiteMapException.Unavailable,
                error
            );
        }
    }
}
