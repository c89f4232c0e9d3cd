using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Postgres.Cache;

/// <summary>
/// The trees, the names of all sites and the keys, in memory. A read never calls the database, but for the first of a site.
/// <see cref="ChangeFeed"/> tells it when to catch up.
/// </summary>
public sealed partial class SiteCache : IDisposable
{
    private readonly Database _database;
    private readonly TreeLoader _loader;
    private readonly CacheOptions _options;
    private readonly ILogger _log;
    private readonly Coalescer _poller;
    private readonly ConcurrentDictionary<string, CachedSite> _sites = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly SemaphoreSlim _loading = new(8);
    private volatile Dictionary<string, SiteVersion> _versions = [];
    private volatile Dictionary<string, ApiKey> _keys = [];
    private volatile TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool _isCutOff = true;

    public SiteCache(Database database, UrlPolicy urls, CacheOptions options, ILogger<SiteCache> log)
    {
        (_database, _options, _log) = (database, options, log);
        _loader = new TreeLoader(database, urls);
        _poller = new Coalescer(CompareVersionsAsync);
        Telemetry = new CacheTelemetry(this);
    }

    public CacheTelemetry Telemetry { get; }

    /// <summary>Whether the names of the sites and the keys have been read once.</summary>
    public bool IsReady { get; private set; }

    /// <summary>The last look at the database failed, so any tree may be stale.</summary>
    public bool IsCutOff => _isCutOff;

    public bool IsAnyStale => IsCutOff || Sites.Any(site => site.IsBehind);

    /// <summary>Why the last look that failed did so.</summary>
    public Exception? LastFailure { get; private set; }

    public IEnumerable<CachedSite> Sites => _sites.Select(pair => pair.Value).Where(site => site.Tree is not null);

    /// <summary>Ends the next time that a tree, or the list of sites, may have changed.</summary>
    public Task NextChange => _changed.Task;

    public bool Knows(string site) => site != ChangeLog.Keys && _versions.ContainsKey(site);

    public ApiKey? FindKey(string hash) => _keys.GetValueOrDefault(hash);

    /// <summary>The site, if its tree is in memory.</summary>
    public CachedSite? Find(string name) =>
        _sites.TryGetValue(name, out var site) && site.Tree is not null ? site.MarkRead() : null;

    /// <summary>The site with its tree, which is built once however many ask; null if there is no such site.</summary>
    public async ValueTask<CachedSite?> GetAsync(string name)
    {
        if (Find(name) is { } found)
        {
            return found;
        }

        if (IsReady && !Knows(name))
        {
            return null;
        }

        await RequireDatabaseAsync();
        if (!Knows(name))
        {
            return null;
        }

        var site = _sites.GetOrAdd(name, key => new CachedSite(key, RefreshAsync));
        await (site.Tree is null ? site.Refresher.RunAsync(joinRunning: true) : Task.CompletedTask);
        return site.Tree is null ? null : site.MarkRead();
    }

    /// <summary>The sites that a tree mounts, directly or not. One that cannot be loaded is left out.</summary>
    public async ValueTask<Dictionary<string, SiteTree>> GetMountedAsync(SiteTree tree)
    {
        var mounted = new Dictionary<string, SiteTree>();
        var waiting = new Stack<Node>(tree.Mounts);
        while (waiting.TryPop(out var mount))
        {
            var name = mount.Document.Mount!.Site!;
            if (!mounted.ContainsKey(name) && (IsCutOff ? Find(name) : await GetAsync(name))?.Tree is { } other)
            {
                mounted[name] = other;
                Array.ForEach(other.Mounts, waiting.Push);
            }
        }

        return mounted;
    }

    /// <summary>Waits until the site has the version or the time is up. It only watches memory.</summary>
    public async Task WaitForVersionAsync(string name, long version, TimeSpan longest, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        for (var changed = _changed.Task; waited.Elapsed < longest; changed = _changed.Task)
        {
            if ((await GetAsync(name))?.Tree?.Version.Number >= version)
            {
                return;
            }

            var left = TimeSpan.FromTicks(Math.Max(0, (longest - waited.Elapsed).Ticks));
            await changed.WaitAsync(left, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Fails quickly while the database is known to be away.</summary>
    public async ValueTask RequireDatabaseAsync()
    {
        if (IsCutOff)
        {
            await _poller
                .RunAsync()
                .WaitAsync(TimeSpan.FromSeconds(1))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (IsCutOff)
        {
            throw DatabaseErrors.Unavailable();
        }
    }

    /// <summary>Ends once all that was committed to the site before the call is served, or the attempt has failed.</summary>
    public async Task CatchUpAsync(string name)
    {
        var work =
            _sites.TryGetValue(name, out var site) ? site.Refresher.RunAsync()
            : Knows(name) ? Task.CompletedTask
            : PollAsync();
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Reads the names of the sites and the keys anew, and has every tree that is behind catch up.</summary>
    public Task PollAsync() => _poller.RunAsync();

    public void Dispose()
    {
        _stopping.Cancel();
        Telemetry.Dispose();
    }

    private async Task CompareVersionsAsync()
    {
        try
        {
            var versions = await ChangeLog.ReadVersionsAsync(_database, _stopping.Token);
            if (versions.GetValueOrDefault(ChangeLog.Keys) != _versions.GetValueOrDefault(ChangeLog.Keys))
            {
                _keys = await new KeyStore(_database).LoadAsync(_stopping.Token);
            }

            if (_isCutOff && IsReady)
            {
                LogReconnected();
            }

            (_versions, IsReady, _isCutOff) = (versions, true, false);
        }
        catch (Exception error)
        {
            if (!_isCutOff && !_stopping.IsCancellationRequested)
            {
                LogCutOff(error.Message);
                _database.DropIdleConnections();
            }

            (LastFailure, _isCutOff) = (error, true);
            return;
        }

        foreach (
            var site in Sites.Where(site =>
                site.IsBehind || site.Tree?.Version != _versions.GetValueOrDefault(site.Name)
            )
        )
        {
            _ = CatchUpAsync(site.Name);
        }

        KeepWithinBudget();
        Announce();
    }

    private async Task RefreshAsync(CachedSite site)
    {
        // After a TRUNCATE or a restore every site asks at once, and must leave connections for the rest.
        await _loading.WaitAsync(_stopping.Token);
        try
        {
            using var activity = CacheTelemetry.StartRefresh(site.Name);
            var started = Stopwatch.GetTimestamp();
            var loaded = await _loader.LoadAsync(site.Name, site.Tree, _stopping.Token);
            Telemetry.Record(site.Tree, loaded, Stopwatch.GetElapsedTime(started));
            site.BuiltAt = loaded?.WasBuilt == true ? DateTimeOffset.UtcNow : site.BuiltAt;
            (site.Tree, site.IsBehind) = (loaded?.Tree, false);
            if (loaded is null)
            {
                await PollAsync();
                _sites.TryRemove(KeyValuePair.Create(site.Name, site));
            }

            Announce();
        }
        catch (Exception error) when (!_stopping.IsCancellationRequested)
        {
            LogRefreshFailed(DatabaseErrors.IsUnavailable(error) ? null : error, site.Name, error.Message);
            site.IsBehind = true;
            throw;
        }
        finally
        {
            _loading.Release();
        }
    }

    /// <summary>A site in use stays even above the budget, as building it again and again would be worse.</summary>
    private void KeepWithinBudget()
    {
        var excess = Sites.Sum(site => site.Tree?.EstimatedBytes ?? 0) - _options.BudgetBytes;
        var idleSince = Environment.TickCount64 - (long)_options.LeastIdleTime.TotalMilliseconds;
        foreach (
            var site in excess > 0
                ? Sites.Where(site => site.LastRead < idleSince).OrderBy(site => site.LastRead).AsEnumerable()
                : []
        )
        {
            if (excess > 0 && _sites.TryRemove(KeyValuePair.Create(site.Name, site)))
            {
                excess -= site.Tree?.EstimatedBytes ?? 0;
                LogEvicted(site.Name);
            }
        }
    }

    private void Announce() =>
        Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    [LoggerMessage(
        LogLevel.Warning,
        "The database does not answer; reads go on from memory and are marked stale. {Reason}"
    )]
    private partial void LogCutOff(string reason);

    [LoggerMessage(LogLevel.Information, "The database answers again.")]
    private partial void LogReconnected();

    [LoggerMessage(LogLevel.Warning, "The site {Site} could not be brought up to date. {Reason}")]
    private partial void LogRefreshFailed(Exception? error, string site, string reason);

    [LoggerMessage(LogLevel.Debug, "The site {Site} left memory to keep within the budget.")]
    private partial void LogEvicted(string site);
}
