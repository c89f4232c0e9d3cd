using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>
/// Reads through the cache: revalidates by ETag, and gives the last good reply while the service is down.
/// </summary>
internal sealed partial class CachedReader(
    Connection connection,
    IOptions<SiteMapClientOptions> settings,
    TimeProvider time,
    ILogger log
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
        if (kept is not null && kept.IsFreshAt(now) && kept.ConfirmedAt > connection.LastChange)
        {
            return ToReply<T>(kept, isStale: false);
        }

        try
        {
            var reply = await FetchAsync(path, query, parse, kept, now, cancellation).ConfigureAwait(false);
            _cache.Set(key, reply);
            if (Interlocked.Exchange(ref _isDown, 0) == 1)
            {
                LogBack();
            }

            return ToReply<T>(reply, reply.IsBehind);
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
            Language = reply.Language,
            IsStale = isStale,
        };

    private async Task<CachedReply> FetchAsync<T>(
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
        var isBehind = response.Headers.TryGetValues(Protocol.StaleHeader, out var stale) && stale.Contains("true");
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
        if (problem.Code != "no-match")
        {
            throw problem;
        }

        return Confirmed(null, null, 0);

        CachedReply Confirmed(object? value, string? newTag, long bytes)
        {
            var freshFor = Protocol.FreshFor(response.Headers.CacheControl?.MaxAge, response.Headers.Age, isBehind);
            return new CachedReply(value, newTag, bytes, now, freshFor)
            {
                Version = Connection.VersionOf(response),
                Language = response.Content.Headers.ContentLanguage.FirstOrDefault() ?? kept?.Language,
                IsBehind = isBehind,
            };
        }
    }

    [LoggerMessage(LogLevel.Warning, "Navigation comes from the cache until the service answers again. {Reason}")]
    private partial void LogDown(string reason);

    [LoggerMessage(LogLevel.Information, "SiteMapService answers again.")]
    private partial void LogBack();
}
