using System.Xml.Linq;

namespace SiteMapService.Tests.Reads;

[Collection(nameof(SharedService))]
public class SitemapXmlTests(ServiceFixture fixture)
{
    private static readonly XNamespace Protocol = "http://www.sitemaps.org/schemas/sitemap/0.9";

    [Fact]
    public async Task It_lists_each_public_url_of_this_host_once()
    {
        var site = await fixture.NewSiteAsync(
            new { baseUrl = "https://shop.example/app", aliases = new[] { "www.shop.example" } }
        );
        string[] urls =
        [
            "~/é?a=1&b=2",
            "~/É/?b=2&a=1#again",
            "https://www.shop.example/app/alias",
            "https://other.example/",
            "mailto:a@shop.example",
            "~/orders/{id}",
        ];
        foreach (var (index, url) in urls.Index())
        {
            await site.AddAsync($"n{index}", url);
        }

        await site.AddAsync("staff", "~/staff", fields: new { roles = new[] { "Staff" } });
        await fixture.SqlAsync(
            "UPDATE sitemap.nodes SET updated_at = '2020-02-03 04:05:06Z' WHERE site = $1 AND key = 'root'",
            site.Name
        );
        var reply = await site.As("Staff").GetAsync("/sitemap.xml?minVersion=9");
        var xml = XDocument.Parse(reply.Ok().Text);
        Assert.Equal(
            ["https://shop.example/app/", "https://shop.example/app/%C3%A9?a=1&b=2", "https://shop.example/app/alias"],
            Locations(xml)
        );
        Assert.Equal("2020-02-03T04:05:06Z", xml.Descendants(Protocol + "lastmod").First().Value);
        Assert.Equal(
            304,
            (await site.Anonymous.With("If-None-Match", reply.Header("ETag")!).GetAsync("/sitemap.xml")).Status
        );
    }

    [Fact]
    public async Task Ids_that_differ_only_by_case_are_two_pages_and_a_url_of_2048_characters_is_none()
    {
        var site = await fixture.NewSiteAsync(new { baseUrl = "https://s.example" });
        await site.AddAsync("long", "https://s.example/".PadRight(2_048, 'x'));
        await fixture.SqlAsync(
            "INSERT INTO sitemap.categories (site, id, name) VALUES ($1, '1', 'C'), ($1, '2', 'C')",
            site.Name
        );
        await site.WriteAsync(
            "PUT",
            "/products/A",
            new
            {
                name = "P",
                categoryId = "1",
                alsoIn = new[] { "2" },
            }
        );
        await site.WriteAsync(
            "PUT",
            "/products/a",
            new
            {
                name = "P",
                categoryId = "1",
                alsoIn = new[] { "2" },
            }
        );
        var xml = XDocument.Parse((await site.Anonymous.GetAsync("/sitemap.xml")).Ok().Text);
        Assert.Equal(
            ["/", "/categories/1", "/products/A", "/products/a", "/categories/2"],
            Locations(xml).Select(url => new Uri(url).AbsolutePath)
        );
    }

    [Theory]
    [InlineData(50_000, 10)]
    [InlineData(26_000, 1_950)]
    public async Task Past_50000_urls_or_50_MB_it_is_an_index_of_parts_on_the_sites_own_host(int products, int padding)
    {
        var site = await fixture.NewSiteAsync(
            new
            {
                baseUrl = "https://shop.example/app",
                catalog = new { productUrl = $"~/{new string('x', padding)}/{{id}}" },
            }
        );
        await fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name) SELECT $1, n, 'P' FROM generate_series(1, $2) n",
            site.Name,
            products
        );
        var index = XDocument.Parse((await site.Anonymous.GetAsync("/sitemap.xml")).Ok().Text);
        Assert.Equal(Protocol + "sitemapindex", index.Root!.Name);
        Assert.Equal(
            ["https://shop.example/app/sitemap.xml?part=1", "https://shop.example/app/sitemap.xml?part=2"],
            Locations(index)
        );

        var parts = await Task.WhenAll(
            Locations(index).Select(url => site.Anonymous.GetAsync("/sitemap.xml" + new Uri(url).Query))
        );
        var urls = parts.Select(part => Locations(XDocument.Parse(part.Text))).ToArray();
        Assert.All(parts.Zip(urls), part =>
            Assert.True(part.First.Body.Length <= 50_000_000 && part.Second.Length <= 50_000)
        );
        Assert.Equal(products + 1, urls.SelectMany(part => part).Distinct().Count());
        (await site.Anonymous.GetAsync("/sitemap.xml?part=3")).IsProblem(404, "not-found");
    }

    private static string[] Locations(XDocument xml) =>
        [.. xml.Descendants(Protocol + "loc").Select(location => location.Value)];
}
