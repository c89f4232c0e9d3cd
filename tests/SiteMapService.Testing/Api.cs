using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SiteMapService.Testing;

/// <summary>Plain HTTP below one address, with a fixed set of headers.</summary>
public sealed class Api(string url, params (string Name, string Value)[] headers)
{
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false }
    )
    {
        Timeout = TimeSpan.FromMinutes(10),
    };

    public string Url => url;

    public Api With(string header, string value) =>
        new(url, [.. headers.Where(each => each.Name != header), (header, value)]);

    public Api Below(string path) => new(url + path, headers);

    /// <param name="path">Below this address.</param>
    /// <param name="query">An object whose members are the options.</param>
    public Task<Reply> GetAsync(string path, object? query = null) => SendAsync("GET", path, null, query);

    /// <param name="method">The HTTP method.</param>
    /// <param name="path">Below this address.</param>
    /// <param name="body">Bytes or content to send as they are, JSON text, or an object to send as JSON.</param>
    /// <param name="query">An object whose members are the options.</param>
    public async Task<Reply> SendAsync(string method, string path, object? body = null, object? query = null)
    {
        var options = JsonSerializer
            .SerializeToNode(query)
            ?.AsObject()
            .Where(option => option.Value is not null)
            .Select(option => $"{option.Key}={Uri.EscapeDataString(option.Value!.ToString())}")
            .ToArray();
        using var request = new HttpRequestMessage(
            new HttpMethod(method),
            url + path + (options is { Length: > 0 } ? "?" + string.Join('&', options) : "")
        );
        request.Content = body switch
        {
            null => null,
            HttpContent content => content,
            byte[] bytes => new ByteArrayContent(bytes),
            _ => new StringContent(body as string ?? JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"),
        };
        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var isEndless = response.Content.Headers.ContentType?.MediaType == "text/event-stream";
        var received = isEndless ? [] : await response.Content.ReadAsByteArrayAsync();
        return new Reply((int)response.StatusCode, received, [response.Headers, response.Content.Headers]);
    }
}

public sealed class Reply(int status, byte[] body, HttpHeaders[] headers)
{
    public int Status => status;

    public byte[] Body => body;

    public string Text => Encoding.UTF8.GetString(body);

    public JsonNode Json => JsonNode.Parse(body, documentOptions: new JsonDocumentOptions { MaxDepth = 256 })!;

    public long Version => long.Parse(Header("SiteMap-Version")!);

    public string? Header(string name) =>
        headers
            .Select(each => each.NonValidated.TryGetValues(name, out var values) ? values.ToString() : null)
            .FirstOrDefault(value => value is not null);

    public Reply Ok()
    {
        Assert.True(status is >= 200 and < 300, $"{status}: {Text}");
        return this;
    }

    /// <summary>Asserts a problem reply whose detail has each of the words.</summary>
    public void IsProblem(int expectedStatus, string code, params string[] words)
    {
        Assert.True(status == expectedStatus, $"{status}, not {expectedStatus}: {Text}");
        Assert.Equal("application/problem+json", Header("Content-Type"));
        Assert.Equal(code, (string?)Json["code"]);
        Assert.All(words, word => Assert.Contains(word, (string?)Json["detail"], StringComparison.Ordinal));
    }
}
