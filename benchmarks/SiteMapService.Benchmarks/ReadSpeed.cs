using System.Diagnostics;

namespace SiteMapService.Benchmarks;

/// <summary>Requests a second, and the memory that serving them takes.</summary>
internal static class ReadSpeed
{
    private const int Rounds = 5;
    private const int Seconds = 4;

    public static async Task RunAsync(Lab lab)
    {
        var (large, small) = (await lab.CatalogAsync(Lab.Million), await lab.CatalogAsync(100_000));
        await using var service = await lab.ServeAsync();
        await using var smallService = await lab.ServeAsync();
        var breadcrumb = new Load(new Site(service, large).Anonymous.Url + "/breadcrumb?url=/products/#", Lab.Million);
        var smallBreadcrumb = new Load(
            new Site(smallService, small).Anonymous.Url + "/breadcrumb?url=/products/#",
            100_000
        );
        var page = breadcrumb with { Url = breadcrumb.Url.Replace("/breadcrumb?", "/page?menus=top,side&") };

        await using (var bare = await BaselineServer.StartAsync(lab.Database, SampleOf(breadcrumb)))
        {
            var rates = await Load.CompareAsync(
                Rounds,
                Seconds,
                breadcrumb,
                Bare(bare, breadcrumb),
                smallBreadcrumb,
                new Load($"{bare.Url}/sql/{large}/#", Lab.Million)
            );
            lab.Report.Ratio("/breadcrumb against bare Kestrel", rates[0], rates[1], "a second", least: 0.75);
            lab.Report.Ratio("/breadcrumb against recursive SQL", rates[0], rates[3], "a second", least: 3);
            lab.Report.Ratio(
                "/breadcrumb at 100,000 against bare Kestrel",
                rates[2],
                rates[1],
                "a second",
                least: 0.75
            );
            lab.Report.Ratio("A read at a million against 100,000", 1e6 / rates[0], 1e6 / rates[2], "µs", most: 1.3);
        }

        await using (var bare = await BaselineServer.StartAsync(lab.Database, SampleOf(page)))
        {
            var rates = await Load.CompareAsync(Rounds, Seconds, page, Bare(bare, page));
            lab.Report.Ratio(
                $"/page of {(await bare.Anonymous.GetAsync("/")).Body.Length / 1024} KB against bare Kestrel",
                rates[0],
                rates[1],
                "a second",
                least: 0.5
            );
        }

        var (loading, resident) = (page.RateAsync(Seconds), 0L);
        while (await Task.WhenAny(loading, Task.Delay(100)) != loading)
        {
            resident = Math.Max(resident, Process.GetProcessById(service.Process.Id).WorkingSet64);
        }

        await loading;
        lab.Report.Amount("Resident memory under load", resident / 1e6, "MB", most: 700);
        lab.Report.Amount(
            "Resident memory at its peak, the build included",
            Process.GetProcessById(service.Process.Id).PeakWorkingSet64 / 1e6,
            "MB",
            most: 700
        );
    }

    private static string SampleOf(Load load) => load.Url.Replace("#", "765432");

    /// <summary>The request is as long as ours, too.</summary>
    private static Load Bare(Service bare, Load ours) =>
        ours with
        {
            Url = $"{bare.Url}/?{ours.Url[ours.Url.IndexOf("/api", StringComparison.Ordinal)..]}",
        };
}
