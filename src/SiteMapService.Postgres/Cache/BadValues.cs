using System.Data;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Feed;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Cache;

/// <summary>
/// Finds the values that SQL has stored and that cannot be read as they stand. It looks only when it is asked, and
/// then only at what has changed, so loading a tree pays nothing for it.
/// </summary>
public sealed class BadValues(Database database, SiteVersions versions)
{
    private const int MostListed = 100;
    private const int MostChangedRows = 50_000;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly ConditionalWeakTable<CachedSite, Findings> _findings = [];

    /// <summary>If the database is slow or away, this gives what was found last.</summary>
    public async Task<IReadOnlyList<SiteProblem>> FindAsync(CachedSite site)
    {
        var findings = _findings.GetValue(site, each => new Findings(each.Name, database));
        if (findings.Version != site.Tree?.Version && !versions.IsCutOff)
        {
            await findings.RefreshAsync().WaitAsync(LongestWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return findings.Problems;
    }

    private static string[] TimesOf(Collection collection)
    {
        var own = collection.Columns.Where(column => column.Type == NpgsqlTypes.NpgsqlDbType.TimestampTz);
        string[] kept = collection == Collection.Redirects ? [] : ["created_at", "updated_at"];
        return [.. own.Select(column => column.Name), .. kept];
    }

    /// <param name="session">Names the site.</param>
    /// <param name="collection">Where to look.</param>
    /// <param name="ids">The only rows to look at; null for all.</param>
    private static Task<List<Found>> FindFarTimesAsync(SiteSession session, Collection collection, string[]? ids)
    {
        var cases = TimesOf(collection).Select(time => $"WHEN {StoredTimes.IsFarSql(time)} THEN '{time}'");
        var far = $"CASE {string.Join(' ', cases)} END";
        var named = ids is null ? "" : $"AND {collection.Id} = ANY (@ids)";
        return session.QueryAsync(
            $"""
            SELECT {collection.Id}, {far} FROM {collection.Stored}
            WHERE site = @site {named} AND {far} IS NOT NULL LIMIT {MostListed}
            """,
            row => FarTime(collection, row.GetString(0), row.GetString(1)),
            ("ids", ids ?? [])
        );
    }

    private static Found FarTime(Collection collection, string id, string column)
    {
        var message =
            $"{column} of {Quote.Value(id)} in {collection.Stored} is before the year 1 or after 9999, "
            + "and is read as the nearest time within those years. Correct it.";
        return new Found(collection, id, new SiteProblem("bad-time", collection.KeyPrefix + id, message));
    }

    private static async Task<IEnumerable<SiteProblem>> FindBadSettingsAsync(SiteSession session)
    {
        var site = await session.Db.Sites.AsNoTracking().FirstAsync(row => row.Name == session.Site);
        return site.UnreadableParts().Select(message => new SiteProblem("bad-setting", null, message));
    }

    private sealed record Found(Collection Collection, string Id, SiteProblem Problem);

    private sealed class Findings
    {
        private readonly string _site;
        private readonly Database _database;
        private readonly Coalescer _refresher;
        private List<Found> _rows = [];

        public Findings(string site, Database database)
        {
            _site = site;
            _database = database;
            _refresher = new Coalescer(ReadAsync);
        }

        public SiteVersion? Version { get; private set; }

        public IReadOnlyList<SiteProblem> Problems { get; private set; } = [];

        public Task RefreshAsync() => _refresher.RunAsync();

        private async Task ReadAsync()
        {
            await using var db = _database.NewContext();
            await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
            var session = new SiteSession(db, _site, CancellationToken.None);

            // A full list may have left rows out, which only a look at all of them finds again.
            var since = _rows.Count < MostListed ? Version : null;
            var log = await ChangeLog.ReadAsync(session.Connection, _site, since, MostChangedRows, default);
            if (log is null || log.Version == Version)
            {
                return;
            }

            var rows = new List<Found>();
            foreach (var collection in Collection.All)
            {
                rows.AddRange(await ReadAsync(session, collection, log));
            }

            Problems = [.. await FindBadSettingsAsync(session), .. rows.Select(row => row.Problem).Take(MostListed)];
            _rows = rows;
            Version = log.Version;
        }

        private async Task<IEnumerable<Found>> ReadAsync(SiteSession session, Collection collection, ChangeLog log)
        {
            if (log.Ids is null)
            {
                return await FindFarTimesAsync(session, collection, null);
            }

            var known = _rows.Where(row => row.Collection == collection);
            if (!log.Ids.TryGetValue(collection.Name, out var changed))
            {
                return known;
            }

            var found = await FindFarTimesAsync(session, collection, [.. changed]);
            return known.Where(row => !changed.Contains(row.Id)).Concat(found);
        }
    }
}
