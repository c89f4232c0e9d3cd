namespace SiteMapService.Postgres.Feed;

/// <summary>
/// Runs one job at a time. All who ask while it runs share the next run, which starts after they asked.
/// </summary>
internal sealed class Coalescer(Func<Task> job)
{
    private readonly Lock _gate = new();
    private TaskCompletionSource? _running;
    private TaskCompletionSource? _next;

    /// <param name="joinRunning">Whether a run that has already started will do.</param>
    public Task RunAsync(bool joinRunning = false)
    {
        lock (_gate)
        {
            if (_running is not null && joinRunning)
            {
                return _running.Task;
            }

            if (_running is not null)
            {
                _next ??= NewRun();
                return _next.Task;
            }

            var run = NewRun();
            _running = run;

            // The run serves many callers, so it belongs to no caller's trace.
            ThreadPool.UnsafeQueueUserWorkItem(first => _ = RunAllAsync(first), run, preferLocal: false);
            return run.Task;
        }
    }

    private static TaskCompletionSource NewRun() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private async Task RunAllAsync(TaskCompletionSource? run)
    {
        while (run is not null)
        {
            var finished = run;
            var work = job();
            await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            lock (_gate)
            {
                run = _next;
                _running = _next;
                _next = null;
            }

            finished.SetFromTask(work);
        }
    }
}
