using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>An open transaction that holds one site's lock.</summary>
public sealed class SiteWrite(SiteMapDbContext db, WriteRequest request, UrlPolicy urls, CancellationToken cancellation)
    : SiteSession(db, request.Site, cancellation)
{
    internal static readonly TimeSpan LongestStatement = TimeSpan.FromMinutes(30);

    private const long MountLock = 0x4d6f756e7473;

    private Dictionary<string, string>? _sources;

    public WriteRequest Request => request;

    public UrlPolicy Urls => urls;

    public bool SiteExists { get; internal set; }

    /// <summary>Runs several statements as one, so that the triggers check only the state after all of them.</summary>
    public Task ExecuteAsOneAsync(IReadOnlyCollection<string> steps, params (string Name, object Value)[] parameters) =>
        steps.Count == 0
            ? Task.CompletedTask
            : ExecuteAsync(
                $"WITH {string.Join(", ", steps.Select((step, index) => $"step{index} AS ({step})"))} SELECT",
                parameters
            );

    public async Task<SiteDocument?> FindSiteAsync() =>
        (await Db.Sites.AsNoTracking().FirstOrDefaultAsync(site => site.Name == Site, Cancellation))?.ToDocument();

    /// <summary>Creates the site, or replaces its settings.</summary>
    public async Task<SiteDocument> SaveSiteAsync(SiteDocument site)
    {
        SiteRules.Check(site with { Name = Site }, Urls).ThrowIfAny();
        var row = await Db.Sites.FirstOrDefaultAsync(stored => stored.Name == Site, Cancellation)
            ?? Db.Sites.Add(new SiteRow { Name = Site }).Entity;
        row.Set(site);
        await SaveAsync();
        SiteExists = true;
        return row.ToDocument();
    }

    public async Task DeleteSiteAsync()
    {
        if (await Db.Sources.FirstOrDefaultAsync(source => source.Site == Site, Cancellation) is { } linked)
        {
            await RequireUnlinkedAsync(linked.Collection);
        }

        // As one statement, so that the triggers find the site gone and keep no record of its items.
        await ExecuteAsOneAsync([
            "DELETE FROM sitemap.products WHERE site = @site",
            "DELETE FROM sitemap.sites WHERE name = @site",
        ]);
    }

    /// <summary>Refuses a write to a collection whose rows come from a table of the user's.</summary>
    public async Task RequireUnlinkedAsync(string collection)
    {
        _sources ??= await Db
            .Sources.Where(source => source.Site == Site)
            .ToDictionaryAsync(source => source.Collection, source => source.Relation, Cancellation);
        if (_sources.TryGetValue(collection, out var relation))
        {
            throw new ProblemException(
                409,
                ProblemCodes.LinkedToSource,
                $"The {collection} of this site come from the source {relation} and are read-only here. Change them there, or unlink it with 'sitemap-service sources remove'."
            );
        }
    }

    /// <summary>Call it for each site that this write makes a mount point to.</summary>
    public async Task RequireMountableAsync(string other)
    {
        if (request.MayEdit?.Invoke(other) == false)
        {
            throw new ProblemException(
                403,
                ProblemCodes.Forbidden,
                $"Mounting {Quote.Value(other)} needs a key that may edit both sites. Use an admin key, or an editor key that names both."
            );
        }

        // Two sites have two locks, so without a common one each could mount the other at the same moment.
        await ExecuteAsync($"SELECT pg_advisory_xact_lock({MountLock})");
        var leadsBack = await ScalarAsync<bool>(
            """
            WITH RECURSIVE reached (name) AS (
                SELECT @other COLLATE "C"
                UNION SELECT mount_site COLLATE "C" FROM sitemap.nodes JOIN reached ON site = name WHERE mount_site IS NOT NULL)
            SELECT EXISTS (SELECT FROM reached WHERE name = @site)
            """,
            ("other", other)
        );
        if (leadsBack)
        {
            var message =
                $"Mounting {Quote.Value(other)} in {Quote.Value(Site)} would make a cycle of mounts. Remove the mount that leads back, or use a link.";
            throw new ProblemException(409, ProblemCodes.Cycle, message, [new Fault("mount.site", message)]);
        }
    }

    /// <summary>Sends tracked changes and forgets them, so that a long batch does not slow down.</summary>
    internal async Task SaveAsync()
    {
        Db.Database.AutoSavepointsEnabled = false;
        await Db.SaveChangesAsync(Cancellation);
        Db.ChangeTracker.Clear();
    }
}
