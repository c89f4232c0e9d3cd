using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using SiteMapService.Access;
using SiteMapService.Configuration;
using SiteMapService.Demo;
using SiteMapService.Http;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Sources;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Hosting;

/// <summary>The order of starting and stopping. An instance whose database is away listens, is not ready, and waits.</summary>
internal sealed partial class Lifecycle(
    Settings settings,
    Storage storage,
    SiteCache cache,
    ChangeFeed feed,
    SourceWorker sources,
    SiteWriter writer,
    AdminKey adminKey,
    ILogger<Lifecycle> log
)
{
    private bool _hasWarned;

    public async Task RunAsync(IHost host, CancellationToken stopping)
    {
        var isPrepared = await TryPrepareAsync(stopping);
        await ListenAsync(host, stopping);
        while (!isPrepared)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(500), stopping);
            isPrepared = await TryPrepareAsync(stopping);
        }

        // The feed outlives the last request, which may still wait for a version.
        using var stopped = new CancellationTokenSource();
        var following = Task.WhenAll(feed.RunAsync(stopped.Token), sources.RunAsync(stopping));
        PrintWelcome(
            host.Services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>()!.Addresses.First()
        );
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
        catch (Exception error)
            when (error
                    is IOException
                        or FormatException
                        or InvalidOperationException
                        or System.Net.Sockets.SocketException
                        or ArgumentOutOfRangeException
            )
        {
            throw new SetupException(
                $"The service cannot listen: {error.Message} Choose another address with --urls, such as http://127.0.0.1:5090.",
                error
            );
        }
    }

    private async Task<bool> TryPrepareAsync(CancellationToken stopping)
    {
        try
        {
            await Schema.MigrateAsync(storage.Database, stopping);
            await (settings.Demo ? DemoSites.AddOnceAsync(writer, stopping) : Task.CompletedTask);
            await new TreeLoader(storage.Database, settings.Urls).WarmUpAsync(stopping);
            await cache.PollAsync();
            return cache.IsReady ? true : throw cache.LastFailure!;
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

    private void PrintWelcome(string listening)
    {
        var address =
            listening
                .Replace("//[::]", "//localhost", StringComparison.Ordinal)
                .Replace("//0.0.0.0", "//localhost", StringComparison.Ordinal) + settings.PathBase;
        var key = adminKey.File is { } file ? $"$(cat '{file}')" : "$SiteMap__AdminKey";
        var example =
            settings.Demo && cache.Knows(Examples.Site)
                ? $"curl '{address}/api/v1/sites/{Examples.Site}/breadcrumb?url={Examples.Url}'"
                : $"curl -H \"X-Api-Key: {key}\" {address}/api/v1/sites";
        Console.WriteLine(
            $"""

            SiteMapService is listening on {address}
              Swagger UI  {address}/swagger
              Editor      {address}/admin
              Admin key   {(adminKey.File is null ? "from SiteMap__AdminKey" : "in " + adminKey.File)}
              Database    {(
                storage.Cluster is { } cluster ? $"psql '{cluster.Uri}'" : "from ConnectionStrings__SiteMap"
            )}
              Try         {example}

            """
        );
    }

    [LoggerMessage(LogLevel.Warning, "Waiting for the database. {Reason}")]
    private partial void LogWaiting(string reason);
}
