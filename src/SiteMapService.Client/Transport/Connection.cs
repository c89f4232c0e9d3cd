using System.Globalization;
using System.Net.Http.Headers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.Extensions.Options;
using Polly;

namespace SiteMapService.Client.Transport;

/// <summary>
/// Sends requests with the key, and turns every kind of failure into a <see cref="SiteMapException"/>.
/// </summary>
internal sealed class Connection(IHttpClientFactory clients, IOptions<SiteMapClientOptions> settings, TimeProvider time)
{
    public const string ClientName = "SiteMapService";

    private const int PageSize = 1000;

    private readonly SiteMapClientOptions _options = settings.Value;
    private long _lastChangeTicks;

    public Uri Address { get; } = Protocol.Folder(settings.Value.Address!);

    /// <summary>A reply from before this must be revalidated, so that a caller sees their own writes.</summary>
    public DateTimeOffset LastChange => new(Volatile.Read(ref _lastChangeTicks), TimeSpan.Zero);

    public static long? VersionOf(HttpResponseMessage response)
    {
        response.Headers.NonValidated.TryGetValues("SiteMap-Version", out var text);
        return long.TryParse(text.ToString(), CultureInfo.InvariantCulture, out var version) ? version : null;
    }

    public static async Task<SiteMapException> ProblemOfAsync(
        HttpResponseMessage response,
        CancellationToken cancellation
    )
    {
        var status = (int)response.StatusCode;
        if (response.Content.Headers.ContentType?.MediaType == "application/problem+json")
        {
            var body = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
            if (Json.Parse<Problem>(body) is { Code: { } code, Detail: { } detail })
            {
                return new SiteMapException(detail, status, code);
            }
        }

        return new SiteMapException(
            $"The reply has the status {status} and is not from SiteMapService. "
                + "Check the setting Address, and any proxy on the way.",
            status,
            SiteMapException.Unavailable
        );
    }

    public static bool IsNoAnswer(Exception error) =>
        error
            is HttpRequestException
                or IOException
                or InvalidDataException
                or ExecutionRejectedException
                or OperationCanceledException;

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
        catch (Exception error) when (IsNoAnswer(error))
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
                NoteChange();
            }
        }
    }

    /// <summary>
    /// A call that is neither cached nor repeated. The body is content to send as it is, or an object to send as JSON.
    /// </summary>
    public async Task<SiteMapReply<T>> EditAsync<T>(
        HttpMethod method,
        string path,
        object? body,
        string? ifMatch,
        CancellationToken cancellation
    )
    {
        // Not disposed, since that would close a stream that belongs to the caller.
        var request = new HttpRequestMessage(method, path) { Content = ContentOf(body) };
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

    /// <summary>All items of a route that answers a page at a time.</summary>
    public async IAsyncEnumerable<T> ListAsync<T>(
        string path,
        object? filter,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        string? after = null;
        do
        {
            var query = Json.ToQuery(
                new
                {
                    filter,
                    limit = PageSize,
                    after,
                }
            );
            var page = await EditAsync<Page<T>>(HttpMethod.Get, path + query, null, null, cancellation)
                .ConfigureAwait(false);
            foreach (var item in page.Value.Items)
            {
                yield return item;
            }

            after = page.Value.Next;
        } while (after is not null);
    }

    /// <summary>A successful reply whose body is still to be read.</summary>
    public async Task<HttpResponseMessage> OpenAsync(string path, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        var response = await SendAsync(request, HttpCompletionOption.ResponseHeadersRead, null, cancellation)
            .ConfigureAwait(false);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            throw await ProblemOfAsync(response, cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>Has every cached reply revalidated before its next use.</summary>
    public void NoteChange() => Volatile.Write(ref _lastChangeTicks, time.GetUtcNow().UtcTicks);

    private static HttpContent? ContentOf(object? body)
    {
        if (body is null or HttpContent)
        {
            return (HttpContent?)body;
        }

        var json = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, Json.Options));
        json.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        return json;
    }

    private sealed record Problem(string? Code, string? Detail);

    private sealed record Page<T>(IReadOnlyList<T> Items, string? Next);
}
