using System.Data;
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
/// <param name="MayEdit">
/// Whether the writer may edit another site, as mounting it demands. Null for the operator.
/// </param>
public sealed record WriteRequest(string Site, Func<string, bool>? MayEdit = null)
{
    /// <summary>Whether the body runs although the site does not exist, so that it can create it.</summary>
    public bool MayCreateSite { get; init; }

    /// <summary>
    /// Finds an item of a mounted branch by its key and its mount, if the writer sees it.
    /// Null for the operator, whose word is taken.
    /// </summary>
    public Func<string, MountDocument, Task<ItemDocument?>>? FindMounted { get; init; }

    /// <summary>Who the history names. Null for the database role.</summary>
    public string? Author { get; init; }

    /// <summary>Work on a snapshot, without the site's lock, and roll back in the end.</summary>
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
            var hasBegun = false;
            try
            {
                return await AttemptAsync(request, Begin, cancellation);
            }
            catch (Exception error) when (DatabaseErrors.IsLockConflict(error))
            {
                // A long body may have used up the time by itself, so it gets two more tries.
                var deservesAnother = hasBegun && attempt <= 2;
                if (waiting.Elapsed >= LongestWait && !deservesAnother)
                {
                    throw Busy(request.Site);
                }

                await Task.Delay(Random.Shared.Next(5, 50), cancellation);
            }
            catch (Exception error) when (MayBeDeadConnection(error))
            {
                database.DropIdleConnections();
            }
            catch (Exception error)
                when (error is not ProblemException && DatabaseErrors.ToProblem(error) is { } problem)
            {
                throw problem;
            }

            Task<T> Begin(SiteWrite write)
            {
                hasBegun = true;
                return body(write);
            }

            bool MayBeDeadConnection(Exception error) =>
                attempt == 1 && !hasBegun && waiting.Elapsed.TotalSeconds < 1 && DatabaseErrors.IsUnavailable(error);
        }
    }

    private static ProblemException Busy(string site) =>
        new(
            503,
            ProblemCodes.SiteBusy,
            $"Another transaction has been writing to the site {Quote.Value(site)} for more than "
                + $"{LongestWait.TotalSeconds} seconds. Try again when it has ended."
        );

    /// <returns>Whether the site exists.</returns>
    private static async Task<bool> LockAsync(SiteWrite write)
    {
        var takeLock = write.Request.DryRun
            ? $"{Schema.LockForReading}; SELECT 1"
            : "SELECT sitemap.lock_site(@site), set_config('sitemap.author', @author, true)";

        // Plain SQL locks its rows first and the site second, the reverse of this. Giving up on a row well
        // before the deadlock detector wakes makes this transaction the one that tries again, never the user's.
        await using var command = write.Command(
            $"""
            SET LOCAL lock_timeout = {LongestWait.TotalMilliseconds};
            {takeLock};
            SET LOCAL lock_timeout = 200;
            SELECT EXISTS (SELECT FROM sitemap.sites WHERE name = @site)
            """,
            ("author", write.Request.Author ?? "")
        );
        command.CommandTimeout = (int)LongestWait.TotalSeconds + 5;
        await using var reader = await command.ExecuteReaderAsync(write.Cancellation);
        await reader.NextResultAsync(write.Cancellation);
        await reader.ReadAsync(write.Cancellation);
        return reader.GetBoolean(0);
    }

    private static Task<long> VersionAsync(SiteWrite write) =>
        write.ScalarAsync<long>("SELECT version FROM sitemap.site_versions WHERE site = @site");

    private async Task<Written<T>> AttemptAsync<T>(
        WriteRequest request,
        Func<SiteWrite, Task<T>> body,
        CancellationToken cancellation
    )
    {
        await using var db = database.NewContext();
        var isolation = request.DryRun ? IsolationLevel.RepeatableRead : IsolationLevel.ReadCommitted;
        await using var transaction = await db.Database.BeginTransactionAsync(isolation, cancellation);
        var write = new SiteWrite(db, request, urls, cancellation);
        write.SiteExists = await LockAsync(write);
        if (!write.SiteExists && !request.MayCreateSite)
        {
            throw ProblemException.SiteNotFound(request.Site);
        }

        db.Database.SetCommandTimeout(SiteWrite.LongestStatement);
        if (request.DryRun)
        {
            write.IsRehearsed = write.SiteExists;
            var unchanged = await VersionAsync(write);
            return new Written<T>(await body(write), unchanged);
        }

        var result = await body(write);
        var version = await VersionAsync(write);
        await transaction.CommitAsync(CancellationToken.None);
        return new Written<T>(result, version);
    }
}
