using System.Net;
using System.Text.Json.Nodes;

namespace SiteMapService.Testing;

/// <summary>An open <c>GET /events</c>, read line by line. It accepts compression, as a browser does.</summary>
public sealed class EventStream(HttpResponseMessage response, StreamReader lines) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            UseProxy = false,
            MaxResponseDrainSize = 0,
        }
    );

    public HttpResponseMessage Response => response;

    public static async Task<EventStream> OpenAsync(Api site, string key = Service.AdminKey)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, site.Url + "/events");
        request.Headers.Add("X-Api-Key", key);
        var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return new EventStream(response, new StreamReader(await response.Content.ReadAsStreamAsync()));
    }

    /// <returns>The lines up to the next empty one; null if the stream has ended in good order.</returns>
    public async Task<string?> NextBlockAsync()
    {
        var block = new List<string>();
        while (await lines.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            if (line == "")
            {
                return string.Join('\n', block);
            }

            block.Add(line);
        }

        return null;
    }

    /// <returns>The version of the next event; null if the stream has ended in good order.</returns>
    public async Task<long?> NextVersionAsync()
    {
        const string start = "event: changed\ndata: ";
        var comments = 0;
        while (await NextBlockAsync() is { } block)
        {
            if (!block.StartsWith(':'))
            {
                Assert.StartsWith(start, block, StringComparison.Ordinal);
                return (long)JsonNode.Parse(block[start.Length..])!["version"]!;
            }

            comments++;
            Assert.True(comments < 4, "Only comments came.");
        }

        return null;
    }

    public void Dispose() => response.Dispose();
}
