using System.Diagnostics;

namespace SiteMapService.Testing;

/// <summary>Waits for what another process does. The limit is far above the expected time, so it measures nothing.</summary>
public static class Eventually
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static async Task EqualAsync<T>(T expected, Func<Task<T>> actual)
    {
        var waited = Stopwatch.StartNew();
        T last;
        while (!EqualityComparer<T>.Default.Equals(expected, last = await actual()) && waited.Elapsed < Patience)
        {
            await Task.Delay(20);
        }

        Assert.Equal(expected, last);
    }

    public static Task TrueAsync(Func<Task<bool>> condition) => EqualAsync(true, condition);

    public static Task TrueAsync(Func<bool> condition) => EqualAsync(true, () => Task.FromResult(condition()));
}
