using Microsoft.Extensions.Logging;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Postgres.Feed;

/// <summary>
/// What this instance knows of the database: whether it answers, which sites it has, and their versions.
/// </summary>
public sealed partial class SiteVersions : IDisposable
{
    private readonly Database _database;
    private readonly KeyRing _keys;
    private readonly ILogger _log;
    private readonly Coalescer _poller;
    private readonly CancellationTokenSource _stopping = new();
    private volatile Dictionary<string, SiteVersion> _versions = [];
    private volatile bool _isCutOff = true;

    public SiteVersions(Database database, KeyRing keys, ILogger<SiteVersions> log)
    {
        _database = database;
        _keys = keys;
        _log = log;
        _poller = new Coalescer(ReadAsync);
    }

    /// <summary>All versions were read anew.</summary>
    public event Action? Polled;

    /// <summary>The database has told of a change to the site of this name.</summary>
    public event Action<string>? Changed;

    /// <summary>Whether the names of the sites and the keys have been read once.</summary>
    public bool IsReady { get; private set; }

    /// <summary>The last look at the database failed, so any tree may be stale.</summary>
    public bool IsCutOff => _isCutOff;

    /// <summary>Whether notifications are listened for.</summary>
    public bool IsListening { get; internal set; }

    /// <summary>Why the last look that failed did so.</summary>
    public Exception? LastFailure { get; private set; }

    public bool Knows(string site) => site != ChangeLog.Keys && _versions.ContainsKey(site);

    /// <summary>The site's version at the last poll.</summary>
    public SiteVersion Of(string site) => _versions.GetValueOrDefault(site);

    /// <summary>Reads the names and versions of the sites anew, and the keys if they have changed.</summary>
    public Task PollAsync() => _poller.RunAsync();

    /// <summary>Fails quickly while the database is known to be away.</summary>
    public async ValueTask RequireDatabaseAsync()
    {
        if (IsCutOff)
        {
            await PollAsync().WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (IsCutOff)
        {
            throw DatabaseErrors.Unavailable();
        }
    }

    public void Dispose() => _stopping.Cancel();

    internal void Notify(string site) => Changed?.Invoke(site);

    private async Task ReadAsync()
    {
        try
        {
            var versions = await ChangeLog.ReadVersionsAsync(_database, _stopping.Token);
            await _keys.FollowAsync(versions.GetValueOrDefault(ChangeLog.Keys), _stopping.Token);
            _versions = versions;
        }
        catch (Exception error)
        {
            NoteFailure(error);
            return;
        }

        if (_isCutOff && IsReady)
        {
            LogReconnected();
        }

        IsReady = true;
        _isCutOff = false;
        Polled?.Invoke();
    }

    private void NoteFailure(Exception error)
    {
        if (!_isCutOff && !_stopping.IsCancellationRequested)
        {
            LogCutOff(error.Message);
            _database.DropIdleConnections();
        }

        LastFailure = error;
        _isCutOff = true;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The database does not answer; reads go on from memory and are marked stale. {Reason}"
    )]
    private partial void LogCutOff(string reason);

    [LoggerMessage(LogLevel.Information, "The database answers again.")]
    private partial void LogReconnected();
}
