using Xunit;

namespace SiteMapService.Benchmarks;

/// <summary>
/// The launch check of a million URLs, of which one in ten is lost, against building that site's tree.
/// </summary>
internal static class CheckSpeed
{
    private const int Urls = Lab.Million;
    private const int OneLostIn = 10;

    public static async Task RunAsync(Lab lab)
    {
        var name = await lab.CatalogAsync(Urls);
        var file = lab.PathOf("old-sitemap.xml");
        await File.WriteAllLinesAsync(file, SitemapLines());
        await using var service = await lab.ServeAsync();
        var site = new Site(service, name);
        await site.ReadAsync("/root");

        var times = await Report.AlternateAsync(
            3,
            () => Report.MillisecondsAsync(() => CheckAsync(site, file)),
            () => Report.MillisecondsAsync(() => BuildSpeed.LoadAsync(lab, name))
        );
        lab.Report.Ratio("Check with suggestions against a build", times[0] / 1000, times[1] / 1000, "s", most: 6);
    }

    private static IEnumerable<string> SitemapLines()
    {
        yield return """<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">""";
        for (var id = 1; id <= Urls; id++)
        {
            var path = id % OneLostIn == 0 ? $"shop/product-{id:0000000}.html" : $"products/{id}";
            yield return $"<url><loc>https://shop.example/{path}</loc></url>";
        }

        yield return "</urlset>";
    }

    private static async Task CheckAsync(Site site, string file)
    {
        using var body = new StreamContent(File.OpenRead(file));
        var result = (await site.WriteAsync("POST", "/check", body, new { limit = Urls })).Json;

        Assert.Equal(Urls / OneLostIn, (int)result["lost"]!);
        Assert.Equal($"product:{Urls}", (string?)result["items"]!.AsArray()[^1]!["suggestion"]!["key"]);
    }
}
