using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace SiteMapService.Client.Transport;

/// <summary>Reads through the cache: revalidates by ETag, and gives the last good reply while the service is down.</summary>
internal sealed partial class CachedReader(
    Connection connection,
    IOptions<SiteMapClientOptions> settings,
    TimeProvider time,
    ILogger<SiteMapClient> log
)
{
    private static readonly TimeSpan LongestWaitForVersion = TimeSpan.FromSeconds(2);

    private readonly SiteMapClientOptions _options = settings.Value;
    private readonly ReplyCache _cache = new(settings.Value.CacheBytes);
    private int _isDown;

    /// <summary>The value is null if nothing matches.</summary>
    public async Task<SiteMapReply<T>> ReadAsync<T>(
        string path,
        ReadQuery? query,
        Func<byte[], T> parse,
        CancellationToken cancellation
    )
    {
        var key = $"{query?.Viewer?.CacheKey} {typeof(T).Name} {path}";
        var kept = _cache.Find(key);
        var now = time.GetUtcNow();
        if (kept is not null && kept.IsFreshAt(now) && kept.ConfirmedAt > connection.LastWrite)
        {
            return ToReply<T>(kept, isStale: false);
        }

        try
        {
            var (reply, isStale) = await FetchAsync(path, query, parse, kept, now, cancellation).ConfigureAwait(false);
            _cache.Set(key, reply);
            if (Interlocked.Exchange(ref _isDown, 0) == 1)
            {
                LogBack();
            }

            return ToReply<T>(reply, isStale);
        }
        catch (SiteMapException error)
            when (error.IsOutage && kept is not null && now - kept.ConfirmedAt < _options.MaxStale)
        {
            if (Interlocked.Exchange(ref _isDown, 1) == 0)
            {
                LogDown(error.Message);
            }

            return ToReply<T>(kept, isStale: true);
        }
        catch (SiteMapException)
        {
            // What the service now refuses must not come back in a later outage.
            _cache.Set(key, null);
            throw;
        }
    }

    private static SiteMapReply<T> ToReply<T>(CachedReply reply, bool isStale) =>
        new()
        {
            Value = (T)reply.Value!,
            Version = reply.Version,
            ETag = reply.Tag,
            IsStale = isStale,
        };

    private async Task<(CachedReply Reply, bool IsStale)> FetchAsync<T>(
        string path,
        ReadQuery? query,
        Func<byte[], T> parse,
        CachedReply? kept,
        DateTimeOffset now,
        CancellationToken cancellation
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        query?.Viewer?.AddTo(request);
        if (kept?.Tag is { } tag)
        {
            request.Headers.TryAddWithoutValidation("If-None-Match", tag);
        }

        // Waiting for a version takes time and may end in a 503, neither of which means that the service is down.
        request.Options.Set(Resilience.IsPageRead, query?.MinVersion is null);
        var limit = _options.ReadTimeout + LongestWaitForVersion;
        using var response = await connection
            .SendAsync(request, HttpCompletionOption.ResponseContentRead, limit, cancellation)
            .ConfigureAwait(false);
        var isStale = response.Headers.TryGetValues("SiteMap-Stale", out var stale) && stale.Contains("true");
        if (response.StatusCode == HttpStatusCode.NotModified && kept is not null)
        {
            return Confirmed(kept.Value, kept.Tag, kept.BodyBytes);
        }

        if (response.IsSuccessStatusCode)
        {
            var body = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
            return Confirmed(parse(body), response.Headers.ETag?.ToString(), body.Length);
        }

        var problem = await Connection.ProblemOfAsync(response, cancellation).ConfigureAwait(false);
        return problem.Code == "no-match" ? Confirmed(null, null, 0) : throw problem;

        (CachedReply, bool) Confirmed(object? value, string? newTag, long bytes)
        {
            var freshFor = (
                isStale ? null : response.Headers.CacheControl?.MaxAge - (response.Headers.Age ?? TimeSpan.Zero)
            ) ?? TimeSpan.Zero;
            return (
                new CachedReply(value, newTag, bytes, now, freshFor) { Version = Connection.VersionOf(response) },
                isStale
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "Navigation comes from the cache until the service answers again. {Reason}")]
    private partial void LogDown(string reason);

    [LoggerMessage(LogLevel.Information, "SiteMapService answers again.")]
    private partial void LogBack();
}
