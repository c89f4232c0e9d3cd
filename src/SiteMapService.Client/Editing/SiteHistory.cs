using System.Text.Json;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>The versions of a site, and the ways back to them.</summary>
public sealed class SiteHistory
{
    private readonly Connection _connection;
    private readonly string _path;

    internal SiteHistory(Connection connection, string path)
    {
        _connection = connection;
        _path = path;
    }

    /// <summary>The versions, newest first. With a key, only those that changed that item.</summary>
    public IAsyncEnumerable<HistoryVersion> ListAsync(
        string? key = null,
        CancellationToken cancellationToken = default
    ) => _connection.ListAsync<HistoryVersion>(_path, new { key }, cancellationToken);

    /// <summary>What one version changed.</summary>
    public IAsyncEnumerable<HistoryChange> ListChangesAsync(
        long version,
        CancellationToken cancellationToken = default
    ) => _connection.ListAsync<HistoryChange>($"{_path}/{version}", null, cancellationToken);

    /// <summary>
    /// Undoes one version, in a new one. It fails with <c>conflict</c> if a later version depends on it.
    /// </summary>
    public Task<SiteMapReply<ImportResult>> RevertAsync(
        long version,
        bool dryRun = false,
        CancellationToken cancellationToken = default
    ) => PostAsync($"{_path}/{version}/revert", dryRun, cancellationToken);

    /// <summary>Makes the site as it was just after a version, in a new one.</summary>
    public Task<SiteMapReply<ImportResult>> RestoreAsync(
        long version,
        bool dryRun = false,
        CancellationToken cancellationToken = default
    ) => PostAsync($"{_path}/{version}/restore", dryRun, cancellationToken);

    private Task<SiteMapReply<ImportResult>> PostAsync(string path, bool dryRun, CancellationToken cancellation) =>
        _connection.EditAsync<ImportResult>(
            HttpMethod.Post,
            path + Json.ToQuery(new { dryRun }),
            null,
            null,
            cancellation
        );
}

/// <summary>One committed change of a site.</summary>
public sealed class HistoryVersion
{
    /// <summary>The site's version after it.</summary>
    public long Version { get; init; }

    /// <summary>When it was made.</summary>
    public DateTimeOffset At { get; init; }

    /// <summary>The key's name, or the database role.</summary>
    public string? By { get; init; }

    /// <summary>Items that it made.</summary>
    public long Created { get; init; }

    /// <summary>Items that it changed.</summary>
    public long Updated { get; init; }

    /// <summary>Items that it deleted.</summary>
    public long Deleted { get; init; }
}

/// <summary>What one version did to one item.</summary>
public sealed class HistoryChange
{
    /// <summary>Such as <c>nodes</c> or <c>products</c>.</summary>
    public string Collection { get; init; } = "";

    /// <summary>The item's key in the tree.</summary>
    public string Key { get; init; } = "";

    /// <summary><c>create</c>, <c>update</c> or <c>delete</c>.</summary>
    public string Action { get; init; } = "";

    /// <summary>The item as it was stored. Null if it is new.</summary>
    public JsonElement? Before { get; init; }

    /// <summary>The item as it was then stored. Null if it was deleted, and perhaps after a bulk insert.</summary>
    public JsonElement? After { get; init; }
}
