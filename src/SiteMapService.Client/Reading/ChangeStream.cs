using System.Runtime.CompilerServices;
using System.Text;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>Says that a site has changed.</summary>
public sealed class SiteChange
{
    /// <summary>The site's own version, so it repeats after a mounted site's change or a publish time.</summary>
    public long Version { get; init; }
}

/// <summary>
/// Follows a site's server-sent events. It reads the lines itself, as the framework's parser hides the comments by
/// which a quiet connection is told from a dead one.
/// </summary>
internal sealed class ChangeStream(Connection connection, string path)
{
    private const string DataField = "data:";

    /// <summary>The service sends a comment every 15 seconds.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(16);

    public async IAsyncEnumerable<SiteChange> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var pause = ShortestPause;
        while (true)
        {
            await foreach (var change in ReadOneConnectionAsync(cancellation).ConfigureAwait(false))
            {
                pause = ShortestPause;

                // Whoever is told of a change must not then read the old reply from the cache.
                connection.NoteChange();
                yield return change;
            }

            await Task.Delay(pause, cancellation).ConfigureAwait(false);
            if (pause < LongestPause)
            {
                pause *= 2;
            }
        }
    }

    /// <summary>Null if the connection has ended, broken or gone silent.</summary>
    private static async Task<T?> OrNullAsync<T>(Func<CancellationToken, Task<T?>> step, CancellationToken cancellation)
        where T : class
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(LongestSilence);
        try
        {
            return await step(patience.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is SiteMapException { IsOutage: true } || Connection.IsNoAnswer(error))
        {
            cancellation.ThrowIfCancellationRequested();
            return null;
        }
    }

    private static Task<string?> NextLineAsync(StreamReader lines, CancellationToken cancellation) =>
        OrNullAsync(patience => lines.ReadLineAsync(patience).AsTask(), cancellation);

    private async IAsyncEnumerable<SiteChange> ReadOneConnectionAsync(
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        using var response = await OrNullAsync(OpenAsync, cancellation).ConfigureAwait(false);
        if (response is null)
        {
            yield break;
        }

        using var lines = new StreamReader(
            await response.Content.ReadAsStreamAsync(cancellation).ConfigureAwait(false)
        );
        string? data = null;
        var isChange = false;
        while (await NextLineAsync(lines, cancellation).ConfigureAwait(false) is { } line)
        {
            if (line.StartsWith(DataField, StringComparison.Ordinal))
            {
                data = line[DataField.Length..];
            }
            else if (line == "event: changed")
            {
                isChange = true;
            }
            else if (line == "")
            {
                if (isChange && data is not null)
                {
                    yield return Json.Parse<SiteChange>(Encoding.UTF8.GetBytes(data));
                }

                data = null;
                isChange = false;
            }
        }
    }

    private async Task<HttpResponseMessage?> OpenAsync(CancellationToken cancellation) =>
        await connection.OpenAsync(path, cancellation).ConfigureAwait(false);
}
