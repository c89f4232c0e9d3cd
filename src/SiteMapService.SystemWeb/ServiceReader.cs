using System.Diagnostics;
using System.Net;
using System.Net.Http.Headers;
using System.Web;
using System.Web.Script.Serialization;
using SiteMapService.Client.Transport;

namespace SiteMapService.SystemWeb;

/// <summary>
/// Reads through a cache, as the typed client does. A provider's methods are synchronous, so the calls are too:
/// there is no task to wait for, and so none that could be waiting for the request's thread.
/// </summary>
internal sealed class ServiceReader(ProviderSettings settings)
{
    /// <summary>
    /// After a call that got no answer, requests pass the service by for this long, so that they do not pile up.
    /// </summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    private readonly ReplyCache _cache = new(ReplyCache.StandardBytes);
    private Stopwatch? _sinceFailure;

    /// <summary>The last call got no answer.</summary>
    public bool IsDown => Volatile.Read(ref _sinceFailure) is not null;

    /// <summary>
    /// Null if nothing matches, if the service refuses, or if it is down and no earlier reply is kept.
    /// </summary>
    public T? Read<T>(string route, Dictionary<string, string?> options, string? roles)
        where T : class
    {
        var url = settings.SiteAddress + route + Protocol.Query(options);
        var key = $"{roles} {url}";
        var kept = _cache.Find(key);
        var now = DateTimeOffset.UtcNow;
        if (kept?.IsFreshAt(now) != true && MayCall())
        {
            try
            {
                kept = Fetch<T>(url, roles, kept, now);
                _cache.Set(key, kept);
                _sinceFailure = null;
            }
            catch (Exception error) when (IsSilence(error) || IsNonsense(error))
            {
                // Only silence starts a pause: a visitor's odd URL must not cut off everyone's navigation.
                _sinceFailure = IsSilence(error) ? Stopwatch.StartNew() : null;
                Report($"gave no usable answer. {error.Message}");
            }
        }

        if (kept is null || now - kept.ConfirmedAt >= ReplyCache.StandardMaxStale)
        {
            return null;
        }

        return (T?)kept.Value;
    }

    private static bool IsSilence(Exception error) => error is WebException or IOException;

    private static bool IsNonsense(Exception error) =>
        error is InvalidDataException or ArgumentException or InvalidOperationException or UriFormatException;

    private static TimeSpan FreshFor(WebHeaderCollection headers)
    {
        if (!CacheControlHeaderValue.TryParse(headers["Cache-Control"], out var control))
        {
            return TimeSpan.Zero;
        }

        var age = int.TryParse(headers["Age"], out var seconds) ? seconds : 0;
        return Protocol.FreshFor(control?.MaxAge, TimeSpan.FromSeconds(age), headers[Protocol.StaleHeader] == "true");
    }

    private static void AddHeader(HttpWebRequest request, string name, string? value)
    {
        if (!string.IsNullOrEmpty(value))
        {
            request.Headers[name] = value;
        }
    }

    private static HttpWebResponse ResponseTo(HttpWebRequest request)
    {
        try
        {
            return (HttpWebResponse)request.GetResponse();
        }
        catch (WebException error) when (error.Response is HttpWebResponse response)
        {
            return response;
        }
    }

    private static T Parse<T>(string json) =>
        new JavaScriptSerializer { MaxJsonLength = int.MaxValue, RecursionLimit = Protocol.JsonDepth }.Deserialize<T>(
            json
        ) ?? throw new InvalidDataException("The reply is empty.");

    /// <summary>When a pause ends, one request tries the service while the others keep passing it by.</summary>
    private bool MayCall()
    {
        if (Volatile.Read(ref _sinceFailure) is not { } pause)
        {
            return true;
        }

        if (pause.Elapsed < Pause)
        {
            return false;
        }

        return Interlocked.CompareExchange(ref _sinceFailure, Stopwatch.StartNew(), pause) == pause;
    }

    private CachedReply? Fetch<T>(string url, string? roles, CachedReply? kept, DateTimeOffset now)
    {
        using var response = ResponseTo(NewRequest(url, roles, kept?.Tag));
        var status = (int)response.StatusCode;
        var freshFor = FreshFor(response.Headers);
        if (status == 304 && kept is not null)
        {
            return new CachedReply(kept.Value, kept.Tag, kept.BodyBytes, now, freshFor);
        }

        using var reader = new StreamReader(response.GetResponseStream());
        var body = reader.ReadToEnd();
        if (status == 200)
        {
            return new CachedReply(Parse<T>(body), response.Headers["ETag"], body.Length, now, freshFor);
        }

        var isProblem = response.ContentType.StartsWith("application/problem+json", StringComparison.Ordinal);
        if (Protocol.IsOutage(status) || !isProblem)
        {
            throw new InvalidDataException($"The status is {status}.");
        }

        if (Parse<Problem>(body) is { Code: not "no-match" } problem)
        {
            Report($"refused a read ({problem.Code}). {problem.Detail}");
        }

        return null;
    }

    private HttpWebRequest NewRequest(string url, string? roles, string? tag)
    {
        var request = WebRequest.CreateHttp(url);
        request.Timeout = request.ReadWriteTimeout = (int)settings.Timeout.TotalMilliseconds;
        request.AutomaticDecompression = DecompressionMethods.GZip;

        // A redirect would take the key to another host.
        request.AllowAutoRedirect = false;

        // The default can be as low as two connections, for which all requests would queue.
        request.ServicePoint.ConnectionLimit = Math.Max(request.ServicePoint.ConnectionLimit, 100);
        AddHeader(request, Protocol.KeyHeader, settings.ApiKey);
        AddHeader(request, Protocol.RolesHeader, roles);
        AddHeader(request, "If-None-Match", tag);
        return request;
    }

    private void Report(string what)
    {
        var message = $"SiteMapService, asked about the site '{settings.Site}', {what}";
        Trace.TraceError(message);
        HttpContext.Current?.Trace.Warn("SiteMapService", message);
    }
}
