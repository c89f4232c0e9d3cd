using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>An open transaction that holds one site's lock, unless it is a dry run.</summary>
public sealed class SiteWrite(SiteMapDbContext db, WriteRequest request, UrlPolicy urls, CancellationToken cancellation)
    : SiteSession(db, request.Site, cancellation)
{
    internal static readonly TimeSpan LongestStatement = TimeSpan.FromMinutes(30);

    private Dictionary<string, string>? _sources;

    public WriteRequest Request => request;

    public UrlPolicy Urls => urls;

    public bool SiteExists { get; internal set; }

    /// <summary>
    /// This is a dry run on a site that others may be writing to, so it must not touch the site's rows.
    /// </summary>
    internal bool IsRehearsed { get; set; }

    /// <summary>Not null while items are read ahead and saved together.</summary>
    internal WriteSet? Set { get; set; }

    /// <summary>Runs several statements as one, so that the triggers check only the state after all of them.</summary>
    public async Task ExecuteAsOneAsync(
        IReadOnlyCollection<string> steps,
        params (string Name, object Value)[] parameters
    )
    {
        if (steps.Count > 0)
        {
            var named = steps.Select((step, index) => $"step{index} AS ({step})");
            await ExecuteAsync($"WITH {string.Join(", ", named)} SELECT", parameters);
        }
    }

    public async Task<SiteDocument?> FindSiteAsync() =>
        (await Db.Sites.AsNoTracking().FirstOrDefaultAsync(site => site.Name == Site, Cancellation))?.ToDocument();

    /// <summary>Creates the site, or replaces its settings.</summary>
    public async Task<SiteDocument> SaveSiteAsync(SiteDocument site)
    {
        SiteRules.Check(site with { Name = Site }, Urls).ThrowIfAny();
        var row = await Db.Sites.FirstOrDefaultAsync(stored => stored.Name == Site, Cancellation)
            ?? Db.Sites.Add(new SiteRow { Name = Site }).Entity;
        row.Set(site);
        if (IsRehearsed)
        {
            Db.ChangeTracker.Clear();
            return row.ToDocument();
        }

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

    /// <summary>Whether the collection's rows come from a table of the user's.</summary>
    public async Task<bool> IsLinkedAsync(string collection) => await FindSourceAsync(collection) is not null;

    /// <summary>Refuses a write to a collection that is linked.</summary>
    public async Task RequireUnlinkedAsync(string collection)
    {
        if (await FindSourceAsync(collection) is { } relation)
        {
            throw new ProblemException(
                409,
                ProblemCodes.LinkedToSource,
                $"The {collection} of this site come from the source {relation} and are read-only here. "
                    + "Change them there, or unlink it with 'sitemap-service sources remove'."
            );
        }
    }

    /// <summary>A write to another site in the same transaction.</summary>
    internal SiteWrite ToSite(string site) =>
        new(Db, request with { Site = site }, urls, Cancellation) { SiteExists = true };

    /// <summary>Sends tracked changes and forgets them, so that a long batch does not slow down.</summary>
    internal async Task SaveAsync()
    {
        Db.Database.AutoSavepointsEnabled = false;
        await Db.SaveChangesAsync(Cancellation);
        Db.ChangeTracker.Clear();
    }

    private async Task<string?> FindSourceAsync(string collection)
    {
        _sources ??= await Db
            .Sources.AsNoTracking()
            .Where(source => source.Site == Site)
            .ToDictionaryAsync(source => source.Collection, source => source.Relation, Cancellation);
        return _sources.GetValueOrDefault(collection);
    }
}
