using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class NpmTests(TestSites sites, ReactSample sample) : ComponentTest(sites), IClassFixture<ReactSample>
{
    [Fact]
    public async Task The_React_sample_passes_the_type_check_and_routes_without_a_reload()
    {
        var settings = await File.ReadAllTextAsync(sample.Folder["src/service.ts"]);
        await File.WriteAllTextAsync(
            sample.Folder["src/service.ts"],
            settings.Replace("http://127.0.0.1:5080", Sites.Address)
        );
        await Npm.RunAsync(sample.Folder.Path, "run", "build");
        await HostAsync(await File.ReadAllTextAsync(sample.Folder["public/index.html"]));
        await Page.RouteAsync("**/dist/*", route =>
            route.FulfillAsync(new() { Path = sample.Folder["public" + new Uri(route.Request.Url).AbsolutePath] })
        );
        await GoAsync("/products/1");
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Sencha");
        await Page.EvaluateAsync("window.isFirstLoad = true");

        await Page.Locator("sitemap-breadcrumb").GetByText("Green tea").ClickAsync();

        await Expect(Page.Locator("h1")).ToHaveTextAsync("Green tea");
        await Expect(Page.Locator("sitemap-breadcrumb li")).ToHaveTextAsync(["Home", "Tea", "Green tea"]);
        await Expect(Page.Locator("sitemap-breadcrumb ol")).ToHaveCSSAsync("display", "flex");
        await Page.GoBackAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync("Sencha");
        await Expect(Page.Locator("[rel=canonical]")).ToHaveAttributeAsync("href", "https://shop.example/products/1");
        Assert.True(await Page.EvaluateAsync<bool>("window.isFirstLoad === true"));
    }

    [Fact]
    public async Task The_package_works_on_a_server()
    {
        var kept = await Sites.NewSiteAsync(new { cacheSeconds = 600 });
        string[] arguments = [Sites.Address, Service.AdminKey, TestSites.TokenFor("Trade"), kept.Name];
        var output = await ChildProcess.RunAsync(["node", "on-a-server.mjs", .. arguments], folder: sample.Folder.Path);
        Assert.Equal("All held.", output.Trim());
    }
}
