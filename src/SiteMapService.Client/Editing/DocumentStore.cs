using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>One collection of a site. <see cref="SiteEditor"/> explains <c>ifMatch</c>.</summary>
/// <typeparam name="T">What it holds.</typeparam>
public sealed class DocumentStore<T>
    where T : Document
{
    private readonly Connection _connection;
    private readonly string _path;

    internal DocumentStore(Connection connection, string path)
    {
        _connection = connection;
        _path = path;
    }

    /// <summary>All items in the order of their ids, fetched a page at a time.</summary>
    public IAsyncEnumerable<T> ListAsync(CancellationToken cancellationToken = default) =>
        _connection.ListAsync<T>(_path, null, cancellationToken);

    /// <summary>An item as it is stored; null if there is none.</summary>
    public Task<SiteMapReply<T?>> GetAsync(string id, CancellationToken cancellationToken = default) =>
        _connection.FindAsync<T>(PathOf(id), "not-found", cancellationToken);

    /// <summary>Adds an item, and fails if its id is taken.</summary>
    public Task<SiteMapReply<T>> AddAsync(T item, CancellationToken cancellationToken = default) =>
        _connection.EditAsync<T>(HttpMethod.Post, _path, item, null, cancellationToken);

    /// <summary>Creates or replaces an item.</summary>
    public Task<SiteMapReply<T>> PutAsync(
        string id,
        T item,
        string? ifMatch = null,
        CancellationToken cancellationToken = default
    ) => _connection.EditAsync<T>(HttpMethod.Put, PathOf(id), item, ifMatch, cancellationToken);

    /// <summary>
    /// Changes the fields that an object such as <c>new { title = "FAQ" }</c> names. A null in it clears one.
    /// </summary>
    public Task<SiteMapReply<T>> PatchAsync(
        string id,
        object patch,
        string? ifMatch = null,
        CancellationToken cancellationToken = default
    ) => _connection.EditAsync<T>(HttpMethod.Patch, PathOf(id), patch, ifMatch, cancellationToken);

    /// <summary>Deletes an item; one with children only with <paramref name="cascade"/>.</summary>
    /// <returns>The site's version after it.</returns>
    public async Task<long?> DeleteAsync(
        string id,
        bool cascade = false,
        string? ifMatch = null,
        CancellationToken cancellationToken = default
    )
    {
        var path = PathOf(id);
        if (cascade)
        {
            path += "?cascade=true";
        }

        var reply = await _connection
            .EditAsync<T>(HttpMethod.Delete, path, null, ifMatch, cancellationToken)
            .ConfigureAwait(false);
        return reply.Version;
    }

    private string PathOf(string id) => $"{_path}/{Protocol.Segment(id)}";
}
