using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Postgres.Webhooks;

/// <summary>What a site showed at one time.</summary>
/// <param name="Version">The site's own.</param>
/// <param name="Hash">Changes with every write to the site, or to one that it mounts.</param>
/// <param name="At">The time.</param>
/// <param name="NextMoment">The first publish time after it.</param>
public sealed record SiteState(long Version, string Hash, DateTimeOffset At, DateTimeOffset? NextMoment);

/// <summary>Asks the database, not memory, so that all instances agree, however far each has caught up.</summary>
public sealed class SiteStates(Database database, SiteCache cache, TimeProvider time)
{
    public async Task<long> VersionAsync(string site, CancellationToken cancellation)
    {
        var stored = await ReadStoredAsync(site, cancellation);
        return stored.Version;
    }

    /// <summary>Once it returns, this instance serves that state or a newer one.</summary>
    public async Task<SiteState> ReadAsync(string site, CancellationToken cancellation)
    {
        // The trees come second. If they are newer than the hash, the next comparison finds that change.
        var stored = await ReadStoredAsync(site, cancellation);
        var trees = new List<SiteTree>();
        foreach (var name in stored.ShownSites)
        {
            if (await FreshTreeAsync(name).WaitAsync(cancellation) is { } tree)
            {
                trees.Add(tree);
            }
        }

        var now = time.GetUtcNow();
        return new SiteState(stored.Version, stored.Hash, now, PublishTimes.Next(trees, now));
    }

    private async Task<SiteTree?> FreshTreeAsync(string name)
    {
        // Loading comes first, as a load that is already under way may have started before the change.
        await cache.GetAsync(name);
        await cache.CatchUpAsync(name);
        var site = await cache.GetAsync(name);
        if (cache.IsCutOff || site?.IsBehind == true)
        {
            throw DatabaseErrors.Unavailable();
        }

        return site?.Tree;
    }

    private async Task<Stored> ReadStoredAsync(string site, CancellationToken cancellation)
    {
        if (!SiteRules.IsSiteName(site))
        {
            throw ProblemException.SiteNotFound(site);
        }

        await using var command = database.Command(
            """
            SELECT version, sitemap.shown_state(site), sitemap.shown_sites(site)
            FROM sitemap.site_versions JOIN sitemap.sites ON name = site
            WHERE site = @site
            """
        );
        await using var row = await command.With("site", site).ExecuteReaderAsync(cancellation);
        if (!await row.ReadAsync(cancellation))
        {
            throw ProblemException.SiteNotFound(site);
        }

        return new Stored(row.GetInt64(0), row.GetString(1), row.GetFieldValue<string[]>(2));
    }

    private sealed record Stored(long Version, string Hash, string[] ShownSites);
}
