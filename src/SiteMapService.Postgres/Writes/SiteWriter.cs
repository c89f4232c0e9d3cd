using System.Diagnostics;
using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Postgres.Writes;

/// <summary>What a write gave, and the site's version after it.</summary>
public sealed record Written<T>(T Result, long Version);

/// <summary>Who writes to which site.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="MayEdit">Whether the writer may edit another site, as mounting it demands. Null for the operator, who may.</param>
public sealed record WriteRequest(string Site, Func<string, bool>? MayEdit = null)
{
    /// <summary>Whether the body runs although the site does not exist, so that it can create it.</summary>
    public bool MayCreateSite { get; init; }

    /// <summary>
    /// Finds an item of a mounted branch by its key, if the writer sees it. Null for the operator, whose word is taken.
    /// </summary>
    public Func<string, Task<ItemDocument?>>? FindMounted { get; init; }

    /// <summary>Roll back in the end.</summary>
    public bool DryRun { get; init; }
}

/// <summary>Runs writes, each in one transaction that holds the site's lock from its start.</summary>
public sealed class SiteWriter(Database database, UrlPolicy urls)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    /// <param name="request">Who writes where.</param>
    /// <param name="body">Runs again after a lock conflict, so it must keep no state of its own between runs.</param>
    /// <param name="cancellation">Rolls back, unless the commit has begun.</param>
    /// <exception cref="ProblemException">The write was refused, and nothing changed.</exception>
    public async Task<Written<T>> RunAsync<T>(
        WriteRequest request,
        Func<SiteWrite, Task<T>> body,
        CancellationToken cancellation
    )
    {
        var waiting = Stopwatch.StartNew();
        for (var attempt = 1; ; attempt++)
        {
            var hasLock = false;
            try
            {
                return await AttemptAsync(
                    request,
                    write =>
                    {
                        hasLock = true;
                        return body(write);
                    },
                    cancellation
                );
            }
            catch (Exception error) when (DatabaseErrors.IsLockConflict(error))
            {
                if (waiting.Elapsed >= LongestWait && (!hasLock || attempt > 2))
                {
                    throw new ProblemException(
                        503,
                        ProblemCodes.SiteBusy,
                        $"Another transaction has been writing to the site {Quote.Value(request.Site)} for more than {LongestWait.TotalSeconds} seconds. Try again when it has ended."
                    );
                }

                await Task.Delay(Random.Shared.Next(5, 50), cancellation);
            }
            catch (Exception error)
                when (attempt == 1
                    && !hasLock
                    && DatabaseErrors.IsUnavailable(error)
                    && waiting.Elapsed.TotalSeconds < 1
                )
            {
                // Perhaps only this pooled connection was dead.
                database.DropIdleConnections();
            }
            catch (Exception error)
                when (error is not ProblemException && DatabaseErrors.ToProblem(error) is { } problem)
            {
                throw problem;
            }
        }
    }

    private async Task<Written<T>> AttemptAsync<T>(
        WriteRequest request,
        Func<SiteWrite, Task<T>> body,
        CancellationToken cancellation
    )
    {
        await using var db = database.NewContext();
        await using var transaction = await db.Database.BeginTransactionAsync(
            System.Data.IsolationLevel.ReadCommitted,
            cancellation
        );
        var write = new SiteWrite(db, request, urls, cancellation);

        // Plain SQL locks its rows first and the site second, the reverse of this. Giving up on a row well
        // before the deadlock detector wakes makes this transaction the one that tries again, never the user's.
        await using var takeLock = write.Command(
            $"""
            SET LOCAL lock_timeout = {LongestWait.TotalMilliseconds};
            SELECT sitemap.lock_site(@site);
            SET LOCAL lock_timeout = 200;
            SELECT EXISTS (SELECT FROM sitemap.sites WHERE name = @site)
            """
        );
        takeLock.CommandTimeout = (int)LongestWait.TotalSeconds + 5;
        await using (var reader = await takeLock.ExecuteReaderAsync(cancellation))
        {
            await reader.NextResultAsync(cancellation);
            await reader.ReadAsync(cancellation);
            write.SiteExists = reader.GetBoolean(0);
        }

        if (!write.SiteExists && !request.MayCreateSite)
        {
            throw ProblemException.SiteNotFound(request.Site);
        }

        db.Database.SetCommandTimeout(SiteWrite.LongestStatement);
        var result = await body(write);
        if (request.DryRun)
        {
            await transaction.RollbackAsync(CancellationToken.None);
        }

        var version = await db
            .SiteVersions.Where(row => row.Site == request.Site)
            .Select(row => row.Version)
            .FirstOrDefaultAsync(cancellation);
        if (!request.DryRun)
        {
            await transaction.CommitAsync(CancellationToken.None);
        }

        return new Written<T>(result, version);
    }
}
