namespace SiteMapService.Libraries.Tests;

public class RazorShopTests(ServiceFixture fixture) : LibraryTest(fixture)
{
    [Fact]
    public async Task The_sample_shows_the_demo_shop_and_signs_a_user_in()
    {
        string[] command =
        [
            "dotnet",
            Path.Combine(Web.OutputOf("samples/RazorShop", "net10.0"), "RazorShop.dll"),
            "--urls=http://127.0.0.1:0",
            $"--SiteMap:Address={Fixture.Service.Url}",
            $"--SiteMap:ApiKey={Service.AdminKey}",
            $"--SiteMap:ReadTimeout={Patient}",
        ];
        var shop = await Own(new ChildProcess(command, folder: Repository.PathOf("samples/RazorShop")))
            .WaitUntilListeningAsync();
        var page = await shop.PageAsync("/categories/green");
        Assert.Equal(
            ("Home|Tea|Green tea", "Dragon Well|Gyokuro|Sencha"),
            (page.Links("sitemap-breadcrumb"), page.Texts(".cards strong"))
        );
        Assert.All(["sitemap-menu", "sitemap-tree", "sitemap-footer"], element =>
            Assert.Contains("Teaware", page.Links(element))
        );
        Assert.Equal(
            [200, 301, 410, 404, 200],
            (
                await Task.WhenAll(
                    new[] { "/shop.css", "/AboutUs.aspx", "/forum/1", "/wholesale", "/sitemap.xml" }.Select(path =>
                        shop.GetAsync(path)
                    )
                )
            ).Select(reply => reply.Status)
        );

        var form = await shop.GetAsync("/sign-in");
        var token = form.Html().QuerySelector("form input[type=hidden]")!;
        var signedIn = await WithCookie(shop, form)
            .SendAsync(
                "POST",
                "/sign-in",
                new FormUrlEncodedContent([
                    new("role", "Trade"),
                    new(token.GetAttribute("name"), token.GetAttribute("value")),
                ])
            );
        Assert.Equal(
            "Home|Wholesale",
            (await WithCookie(shop, signedIn).PageAsync("/wholesale")).Links("sitemap-breadcrumb")
        );
    }

    private static Api WithCookie(Api site, Reply setter) =>
        site.With("Cookie", setter.Header("Set-Cookie")!.Split(';')[0]);
}
