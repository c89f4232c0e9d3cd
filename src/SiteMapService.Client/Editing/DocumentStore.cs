using System.Runtime.CompilerServices;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>One collection of a site. <see cref="SiteEditor"/> explains <c>ifMatch</c>.</summary>
/// <typeparam name="T">What it holds.</typeparam>
public sealed class DocumentStore<T>
    where T : Document
{
    private const int PageSize = 1000;

    private readonly Connection _connection;
    private readonly string _path;

    internal DocumentStore(Connection connection, string path) => (_connection, _path) = (connection, path);

    /// <summary>All items in the order of their ids, fetched a page at a time.</summary>
    public async IAsyncEnumerable<T> ListAsync([EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        string? after = null;
        do
        {
            var page = await _connection
                .EditAsync<Page>(
                    HttpMethod.Get,
                    _path + Json.ToQuery(new { limit = PageSize, after }),
                    null,
                    null,
                    cancellationToken
                )
                .ConfigureAwait(false);
            foreach (var item in page.Value.Items)
            {
                yield return item;
            }

            after = page.Value.Next;
        } while (after is not null);
    }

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

    /// <summary>Changes the fields that an object such as <c>new { title = "FAQ" }</c> names. A null in it clears one.</summary>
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
    ) =>
        (
            await _connection
                .EditAsync<T>(
                    HttpMethod.Delete,
                    PathOf(id) + (cascade ? "?cascade=true" : ""),
                    null,
                    ifMatch,
                    cancellationToken
                )
                .ConfigureAwait(false)
        ).Version;

    private string PathOf(string id) => $"{_path}/{SiteEditor.Segment(id)}";

    private sealed record Page(IReadOnlyList<T> Items, string? Next);
}
