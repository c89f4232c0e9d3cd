using System.Net;
using System.Threading.RateLimiting;
using SiteMapService.Configuration;
using SiteMapService.Core;

namespace SiteMapService.Http;

/// <summary>
/// Keeps costly work from crowding out the reads, which are never limited. What does not fit a queue gets a 429.
/// </summary>
internal sealed class Throttles(Settings settings) : IDisposable
{
    private readonly PartitionedRateLimiter<string> _writes = LimitWrites(settings.WaitingWrites);
    private readonly ConcurrencyLimiter _imports = new(Queue(2, settings.WaitingImports));
    private readonly ConcurrencyLimiter _searches = new(Queue(HalfTheCores, settings.WaitingSearches));
    private readonly ConcurrencyLimiter _streams = new(Queue(settings.EventStreams, 0));
    private readonly PartitionedRateLimiter<IPAddress> _failedLogins = LimitByAddress(settings.FailedLoginsPerMinute);

    private static int HalfTheCores => Math.Max(1, Environment.ProcessorCount / 2);

    public async ValueTask<IDisposable> WriteAsync(string site, CancellationToken cancellation) =>
        Require(await _writes.AcquireAsync(site, 1, cancellation), "writes");

    /// <summary>For imports and exports.</summary>
    public async ValueTask<IDisposable> ImportAsync(CancellationToken cancellation) =>
        Require(await _imports.AcquireAsync(1, cancellation), "imports and exports");

    /// <summary>For work that goes through a whole tree.</summary>
    public async ValueTask<IDisposable> SearchAsync(CancellationToken cancellation) =>
        Require(await _searches.AcquireAsync(1, cancellation), "searches");

    public IDisposable EventStream()
    {
        var lease = _streams.AttemptAcquire();
        if (!lease.IsAcquired)
        {
            throw TooMany(
                $"This instance has {settings.EventStreams} event streams open, which is its limit. "
                    + "Close one, or raise SiteMap__EventStreams."
            );
        }

        return lease;
    }

    /// <summary>The refusal for a wrong key or token: 401, or 429 once the address has had too many.</summary>
    public ProblemException FailedLogin(HttpContext context, string detail)
    {
        using var lease = _failedLogins.AttemptAcquire(context.Connection.RemoteIpAddress ?? IPAddress.None);
        if (lease.IsAcquired)
        {
            return new ProblemException(401, ProblemCodes.Unauthorized, detail);
        }

        return TooMany($"Too many failed logins from this address in a minute. {detail}");
    }

    public void Dispose()
    {
        _writes.Dispose();
        _imports.Dispose();
        _searches.Dispose();
        _streams.Dispose();
        _failedLogins.Dispose();
    }

    /// <summary>
    /// Writes to one site take turns in the database anyway. Waiting here leaves the pool's connections to other sites.
    /// </summary>
    private static PartitionedRateLimiter<string> LimitWrites(int waiting)
    {
        var ofOneSite = PartitionedRateLimiter.Create<string, string>(site =>
            RateLimitPartition.GetConcurrencyLimiter(site, _ => Queue(2, waiting))
        );
        var ofAllSites = PartitionedRateLimiter.Create<string, bool>(_ =>
            RateLimitPartition.GetConcurrencyLimiter(true, _ => Queue(32, Math.Max(waiting, 32)))
        );
        return PartitionedRateLimiter.CreateChained(ofOneSite, ofAllSites);
    }

    private static PartitionedRateLimiter<IPAddress> LimitByAddress(int perMinute) =>
        PartitionedRateLimiter.Create<IPAddress, IPAddress>(address =>
            RateLimitPartition.GetFixedWindowLimiter(address, _ =>
                new() { PermitLimit = perMinute, Window = TimeSpan.FromMinutes(1) }
            )
        );

    private static ConcurrencyLimiterOptions Queue(int running, int waiting) =>
        new() { PermitLimit = running, QueueLimit = waiting };

    private static RateLimitLease Require(RateLimitLease lease, string work)
    {
        if (!lease.IsAcquired)
        {
            throw TooMany($"Too many {work} are waiting. Try again in a moment, with fewer at a time.");
        }

        return lease;
    }

    private static ProblemException TooMany(string detail) => new(429, ProblemCodes.TooManyRequests, detail);
}
