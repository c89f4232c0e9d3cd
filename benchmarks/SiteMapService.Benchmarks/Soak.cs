using System.Diagnostics;

namespace SiteMapService.Benchmarks;

/// <summary>Ten minutes of reads at full speed, while writes arrive. Any failed request ends it.</summary>
internal static class Soak
{
    public static async Task RunAsync(Lab lab)
    {
        var name = await lab.CatalogAsync(Lab.Million);
        await using var service = await lab.ServeAsync();
        var site = new Site(service, name);
        await site.ReadAsync("/root");
        await using var writers = new Writers(lab.Database, site);
        var (memory, reads) = (new List<double>(), 0.0);
        for (var minute = 1; minute <= 10; minute++)
        {
            var samples = new List<double>();
            foreach (
                var read in new[]
                {
                    "/breadcrumb?url=/products/#",
                    "/page?menus=top,side&url=/products/#",
                    "/current?key=product:#",
                    "/page?url=/missing/#",
                }
            )
            {
                reads += 15 * await new Load(site.Anonymous.Url + read, Lab.Million).RateAsync(15);
                samples.Add(Process.GetProcessById(service.Process.Id).WorkingSet64 / 1e6);
            }

            memory.Add(samples.Max());
            Console.WriteLine(
                $"Minute {minute}: {reads:N0} reads, {writers.Count:N0} writes, {memory[^1]:N0} MB resident"
            );
        }

        Xunit.Assert.DoesNotMatch("warn:|fail:", service.Process.Output);
        lab.Report.Ratio(
            "Resident memory in the last three minutes against minutes 2 to 4",
            memory[7..].Max(),
            memory[1..4].Max(),
            "MB",
            most: 1.05
        );
    }
}
