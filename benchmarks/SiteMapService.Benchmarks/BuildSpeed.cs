using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Benchmarks;

/// <summary>The first request to a new process, and the heap that the tree then holds.</summary>
internal static class BuildSpeed
{
    public static async Task RunAsync(Lab lab)
    {
        var site = await lab.CatalogAsync(Lab.Million);
        var times = await Report.AlternateAsync(
            5,
            () => FirstRequestAsync(lab.ServeAsync(), $"/api/v1/sites/{site}/root"),
            () => FirstRequestAsync(BaselineServer.StartAsync(lab.Database), $"/scan/{site}")
        );
        lab.Report.Ratio("First build against reading the rows", times[0], times[1], "ms", most: 3);

        var heap = await HeapAsync(lab, site) / Lab.Million;
        lab.Report.Amount("Heap a product, with its share of the categories", heap, "bytes", most: 160);

        await using var service = await lab.ServeAsync();
        var served = new Site(service, site);
        await served.ReadAsync("/root");
        var audit = await Report.MillisecondsAsync(async () => (await served.Admin.GetAsync("/audit")).Ok());
        lab.Report.Ratio("The audit against the first build", audit, times[0], "ms", most: 10);
    }

    /// <summary>The bytes that a site's tree holds.</summary>
    public static async Task<double> HeapAsync(Lab lab, string site)
    {
        await LoadAsync(lab, await lab.CatalogAsync(1_000));
        await Task.Delay(100);
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var tree = await LoadAsync(lab, site);

        // Until this thread lets go, it may still be inside the call that made the tree, with that call's lists.
        await Task.Delay(100);
        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(tree);
        return after - before;
    }

    public static async Task<SiteTree> LoadAsync(Lab lab, string site)
    {
        await using var database = new Database(lab.Database);
        return (await new TreeLoader(database, UrlPolicy.Standard).LoadAsync(site, null, default))!.Tree;
    }

    private static async Task<double> FirstRequestAsync(Task<Service> starting, string path)
    {
        await using var service = await starting;
        return await Report.MillisecondsAsync(async () => (await service.Anonymous.GetAsync(path)).Ok());
    }
}
