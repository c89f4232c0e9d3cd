using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.Extensions.Options;
using Polly;

namespace SiteMapService.Client.Transport;

/// <summary>Sends requests with the key, and turns every kind of failure into a <see cref="SiteMapException"/>.</summary>
internal sealed class Connection(IHttpClientFactory clients, IOptions<SiteMapClientOptions> settings, TimeProvider time)
{
    public const string ClientName = "SiteMapService";

    private readonly SiteMapClientOptions _options = settings.Value;
    private long _lastWriteTicks;

    public Uri Address { get; } = Protocol.Folder(settings.Value.Address!);

    /// <summary>A reply from before this must be revalidated, so that a caller sees their own writes.</summary>
    public DateTimeOffset LastWrite => new(Volatile.Read(ref _lastWriteTicks), TimeSpan.Zero);

    public static long? VersionOf(HttpResponseMessage response) =>
        response.Headers.NonValidated.TryGetValues("SiteMap-Version", out var text)
        && long.TryParse(text.ToString(), CultureInfo.InvariantCulture, out var version)
            ? version
            : null;

    public static async Task<SiteMapException> ProblemOfAsync(
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        var status = (int)response.StatusCode;
        return
            response.Content.Headers.ContentType?.MediaType == "application/problem+json"
            && Json.Parse<Problem>(await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false))
                is { Code: { } code, Detail: { } detail }
            ? new SiteMapException(detail, status, code)
            : new SiteMapException(
                $"The reply has the status {status} and is not from SiteMapService. Check the setting Address, and any proxy on the way.",
                status,
                SiteMapException.Unavailable
            );
    }

    public async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        TimeSpan? timeout,
        CancellationToken cancellation
    )
    {
        request.RequestUri = new Uri(Address, request.RequestUri!);
        if (!string.IsNullOrWhiteSpace(_options.ApiKey) && !request.Headers.Contains(Protocol.KeyHeader))
        {
            request.Headers.TryAddWithoutValidation(Protocol.KeyHeader, _options.ApiKey.Trim());
        }

        var http = clients.CreateClient(ClientName);
        http.Timeout = timeout ?? _options.EditTimeout;
        try
        {
            return await http.SendAsync(request, completion, cancellation).ConfigureAwait(false);
        }
        catch (Exception error)
            when (error
                    is HttpRequestException
                        or IOException
                        or InvalidDataException
                        or ExecutionRejectedException
                        or OperationCanceledException
            )
        {
            cancellation.ThrowIfCancellationRequested();
            throw new SiteMapException(
                $"SiteMapService at {Address.Authority} did not answer. {error.Message}",
                null,
                SiteMapException.Unavailable,
                error
            );
        }
        finally
        {
            if (request.Method != HttpMethod.Get && request.Method != HttpMethod.Head)
            {
                Volatile.Write(ref _lastWriteTicks, time.GetUtcNow().UtcTicks);
            }
        }
    }

    /// <summary>A call that is neither cached nor repeated. The body is content to send as it is, or an object to send as JSON.</summary>
    public async Task<SiteMapReply<T>> EditAsync<T>(
        HttpMethod method,
        string path,
        object? body,
        string? ifMatch,
        CancellationToken cancellation
    )
    {
        // Not disposed, since that would close a stream that belongs to the caller.
        var request = new HttpRequestMessage(method, path)
        {
            Content = body is null ? null : body as HttpContent ?? JsonContent(body),
        };
        request.Headers.ExpectContinue = body is StreamContent;
        if (ifMatch is not null)
        {
            request.Headers.IfMatch.ParseAdd(ifMatch);
        }

        using var response = await SendAsync(request, HttpCompletionOption.ResponseContentRead, null, cancellation)
            .ConfigureAwait(false);
        if (!response.IsSuccessStatusCode)
        {
            throw await ProblemOfAsync(response, cancellation).ConfigureAwait(false);
        }

        var bytes = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
        return new()
        {
            Value = method == HttpMethod.Delete ? default! : Json.Parse<T>(bytes),
            Version = VersionOf(response),
            ETag = response.Headers.ETag?.ToString(),
        };
    }

    /// <summary>Reads a stored item, which is null if there is none.</summary>
    public async Task<SiteMapReply<T?>> FindAsync<T>(string path, string codeIfMissing, CancellationToken cancellation)
        where T : class
    {
        try
        {
            return await EditAsync<T?>(HttpMethod.Get, path, null, null, cancellation).ConfigureAwait(false);
        }
        catch (SiteMapException error) when (error.Code == codeIfMissing)
        {
            return new() { Value = null };
        }
    }

    private static ByteArrayContent JsonContent(object body) =>
        new(JsonSerializer.SerializeToUtf8Bytes(body, Json.Options))
        {
            Headers = { ContentType = new MediaTypeHeaderValue("application/json") },
        };

    private sealed record Problem(string? Code, string? Detail);
}
