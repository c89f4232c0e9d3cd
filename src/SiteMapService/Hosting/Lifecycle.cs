using System.Net.Sockets;
using SiteMapService.Access;
using SiteMapService.Configuration;
using SiteMapService.Demo;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Feed;
using SiteMapService.Postgres.History;
using SiteMapService.Postgres.Sources;
using SiteMapService.Postgres.Writes;
using SiteMapService.Webhooks;

namespace SiteMapService.Hosting;

/// <summary>
/// The order of starting and stopping. An instance whose database is away listens, is not ready, and waits.
/// </summary>
internal sealed partial class Lifecycle(
    Settings settings,
    Storage storage,
    SiteVersions versions,
    ChangeFeed feed,
    SourceWorker sources,
    HistoryPruner pruner,
    WebhookWorker webhooks,
    SiteWriter writer,
    TokenChecker tokens,
    ILogger<Lifecycle> log
)
{
    private bool _hasWarned;

    public async Task RunAsync(IHost host, CancellationToken stopping)
    {
        foreach (var warning in tokens.SettingFaults.Concat(Telemetry.Warnings(settings.Configuration)))
        {
            LogWarning(warning);
        }

        var isPrepared = await TryPrepareAsync(stopping);
        await ListenAsync(host, stopping);
        while (!isPrepared)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(500), stopping);
            isPrepared = await TryPrepareAsync(stopping);
        }

        // The feed outlives the last request, which may still wait for a version.
        using var stopped = new CancellationTokenSource();
        var following = Task.WhenAll(
            feed.RunAsync(stopped.Token),
            sources.RunAsync(stopping),
            pruner.RunAsync(stopping),
            webhooks.RunAsync(stopping)
        );
        ActivatorUtilities.CreateInstance<Welcome>(host.Services).Print();
        await host.WaitForShutdownAsync(stopping);
        await stopped.CancelAsync();
        await following;
    }

    private static async Task ListenAsync(IHost host, CancellationToken stopping)
    {
        try
        {
            await host.StartAsync(stopping);
        }
        catch (Exception error) when (IsBadAddress(error))
        {
            throw new SetupException(
                $"The service cannot listen: {error.Message} "
                    + "Choose another address with --urls, such as http://127.0.0.1:5090.",
                error
            );
        }
    }

    private static bool IsBadAddress(Exception error) =>
        error
            is IOException
                or FormatException
                or InvalidOperationException
                or SocketException
                or ArgumentOutOfRangeException;

    private async Task<bool> TryPrepareAsync(CancellationToken stopping)
    {
        try
        {
            await Schema.MigrateAsync(storage.Database, stopping);
            if (settings.Demo)
            {
                await DemoSites.AddOnceAsync(writer, stopping);
            }

            await new TreeLoader(storage.Database, settings.Urls).WarmUpAsync(stopping);
            await versions.PollAsync();
            if (!versions.IsReady)
            {
                throw versions.LastFailure!;
            }

            foreach (var warning in await SchemaChecks.WarningsAsync(storage.Database, stopping))
            {
                LogWarning(warning);
            }

            return true;
        }
        catch (Exception error) when (DatabaseErrors.IsUnavailable(error))
        {
            if (!_hasWarned)
            {
                LogWaiting((DatabaseErrors.Find(error) ?? error).Message);
            }

            _hasWarned = true;
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);

    [LoggerMessage(LogLevel.Warning, "Waiting for the database. {Reason}")]
    private partial void LogWaiting(string reason);
}
