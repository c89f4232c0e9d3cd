using System.Diagnostics;

namespace SiteMapService.Benchmarks;

/// <summary>Renames 100 random products of a million a second until it is disposed: nine in ten by SQL, the others by the API.</summary>
internal sealed class Writers : IAsyncDisposable
{
    private readonly Stopwatch _running = Stopwatch.StartNew();
    private readonly Task _writing;
    private volatile bool _isStopping;
    private int _count;

    public Writers(string database, Site site) =>
        _writing = Task.WhenAll(
            RepeatAsync(10, (id, name) => site.WriteAsync("PATCH", $"/products/{id}", new { name })),
            BySqlAsync(database, site)
        );

    public int Count => _count;

    public async ValueTask DisposeAsync()
    {
        _isStopping = true;
        await _writing;
    }

    private async Task BySqlAsync(string database, Site site)
    {
        await using var connection = await Sql.OpenAsync(database);
        await RepeatAsync(90, (id, name) =>
            connection.ExecuteAsync(
                "UPDATE sitemap.products SET name = $1 WHERE site = $2 AND id = $3",
                name,
                site.Name,
                id
            )
        );
    }

    private async Task RepeatAsync(int perSecond, Func<string, string, Task> rename)
    {
        for (var done = 0; !_isStopping; done++)
        {
            await Task.Delay(
                TimeSpan.FromSeconds(Math.Max(0, ((double)done / perSecond) - _running.Elapsed.TotalSeconds))
            );
            var (id, name) = ChangeDelay.RandomRename(Lab.Million);
            await rename(id, name);
            Interlocked.Increment(ref _count);
        }
    }
}
