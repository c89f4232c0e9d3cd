using Npgsql;
using SiteMapService.Core.Tree;

namespace SiteMapService.Postgres.Feed;

/// <summary>A site's version, and what changed since an earlier one.</summary>
/// <param name="Version">The database's version.</param>
/// <param name="ChangedAt">When that was written.</param>
/// <param name="Ids">
/// The changed rows by collection; null if the log cannot tell, and the site must be read whole.
/// </param>
internal sealed record ChangeLog(SiteVersion Version, DateTime ChangedAt, Dictionary<string, HashSet<string>>? Ids)
{
    /// <summary>The name under which the keys are versioned.</summary>
    public const string Keys = "$keys";

    /// <summary>These queries are tiny, so one that takes longer is on a dead connection.</summary>
    private const int TimeoutSeconds = 5;

    private const string VersionSql = """
        SELECT version, stamp, changed_at FROM sitemap.site_versions JOIN sitemap.sites ON name = site WHERE site = $1
        """;

    private const string ChangesSql = """
        SELECT version, previous_stamp, collection, ids FROM sitemap.changes
        WHERE site = $1 AND version > $2 ORDER BY version
        """;

    /// <summary>It must come first in its transaction.</summary>
    /// <returns>Null if the site does not exist.</returns>
    public static async Task<ChangeLog?> ReadAsync(
        NpgsqlConnection connection,
        string site,
        SiteVersion? since,
        int mostRows,
        CancellationToken cancellation
    )
    {
        await using var batch = new NpgsqlBatch(connection) { Timeout = TimeoutSeconds };
        batch.BatchCommands.Add(new(Schema.LockForReading));
        batch.BatchCommands.Add(new(Schema.LiftTimeLimits));
        batch.BatchCommands.Add(new(VersionSql) { Parameters = { new() { Value = site } } });
        batch.BatchCommands.Add(
            new(ChangesSql)
            {
                Parameters =
                {
                    new() { Value = site },
                    new() { Value = since?.Number ?? long.MaxValue },
                },
            }
        );
        await using var reader = await batch.ExecuteReaderAsync(cancellation);
        if (!await reader.ReadAsync(cancellation))
        {
            return null;
        }

        var log = new ChangeLog(new SiteVersion(reader.GetInt64(0), reader.GetInt64(1)), reader.GetDateTime(2), null);
        await reader.NextResultAsync(cancellation);
        var ids = new Dictionary<string, HashSet<string>>();
        var reached = since?.Number;
        while (await reader.ReadAsync(cancellation))
        {
            var number = reader.GetInt64(0);
            var wasPruned = number > reached + 1;

            // After a restore of the database, it may have used the same numbers for other changes.
            var wentAnotherWay = number == since?.Number + 1 && reader.GetInt64(1) != since?.Stamp;
            var isBulk = reader.IsDBNull(3);
            if (wasPruned || wentAnotherWay || isBulk)
            {
                return log;
            }

            reached = number;
            var collection = reader.GetString(2);
            ids.TryAdd(collection, []);
            ids[collection].UnionWith(reader.GetFieldValue<string[]>(3));
            if (ids.Values.Sum(listed => listed.Count) > mostRows)
            {
                return log;
            }
        }

        return ids.Count > 0 && reached == log.Version.Number ? log with { Ids = ids } : log;
    }

    /// <summary>The version of every site, and that of the keys.</summary>
    public static async Task<Dictionary<string, SiteVersion>> ReadVersionsAsync(
        Database database,
        CancellationToken cancellation
    )
    {
        await using var command = database.DataSource.CreateCommand(
            $"""
            SELECT site, version, stamp FROM sitemap.site_versions
            WHERE site = '{Keys}' OR EXISTS (SELECT FROM sitemap.sites WHERE name = site)
            """
        );
        command.CommandTimeout = TimeoutSeconds;
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        var versions = new Dictionary<string, SiteVersion>();
        while (await reader.ReadAsync(cancellation))
        {
            versions[reader.GetString(0)] = new SiteVersion(reader.GetInt64(1), reader.GetInt64(2));
        }

        return versions;
    }

    /// <summary>All rows of one version have one <c>logged_at</c>, so a version is never pruned in part.</summary>
    public static async Task PruneAsync(Database database, TimeSpan retention, CancellationToken cancellation)
    {
        await using var command = database.DataSource.CreateCommand(
            "DELETE FROM sitemap.changes WHERE logged_at < now() - $1"
        );
        command.Parameters.Add(new() { Value = retention });
        await command.ExecuteNonQueryAsync(cancellation);
    }
}
