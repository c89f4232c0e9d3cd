namespace SiteMapService.Tests.Reads;

/// <summary>A small shop whose URLs are made of slugs, and short ways to ask it.</summary>
internal static class Shops
{
    /// <summary>Tea (with Sencha), Gifts, and the page About.</summary>
    public static async Task<Site> NewShopAsync(this ServiceFixture fixture, object? settings = null)
    {
        var site = await fixture.NewSiteAsync(
            new
            {
                baseUrl = "https://shop.example",
                catalog = new { categoryUrl = "~/{path}", productUrl = "~/{path}/{slug}" },
            }
        );
        object[] operations =
        [
            new
            {
                method = "PATCH",
                path = "/",
                body = settings ?? new { },
            },
            new
            {
                method = "PUT",
                path = "/categories/1",
                body = new { name = "Tea" },
            },
            new
            {
                method = "PUT",
                path = "/categories/2",
                body = new { name = "Gifts" },
            },
            new
            {
                method = "PUT",
                path = "/products/7",
                body = new { name = "Sencha", categoryId = "1" },
            },
            new
            {
                method = "PUT",
                path = "/nodes/about",
                body = new { title = "About", url = "~/about" },
            },
        ];
        await site.WriteAsync("POST", "/batch", new { operations });
        return site;
    }

    public static Task<Reply> PatchAsync(this Site site, string path, object fields) =>
        site.WriteAsync("PATCH", path, fields);

    /// <summary>Runs SQL in which <c>@site</c> is the site's name, and waits until it is served.</summary>
    public static async Task SqlAsync(this ServiceFixture fixture, Site site, string sql)
    {
        await fixture.SqlAsync(sql.Replace("@site", $"'{site.Name}'"));
        await site.PatchAsync("/nodes/root", new { description = Guid.NewGuid().ToString() });
    }

    /// <summary>For each URL: the current key, the location, or else the status.</summary>
    public static async Task<string> AnswersAsync(this Api viewer, params string[] urls)
    {
        var pages = await Task.WhenAll(urls.Select(url => viewer.GetAsync("/page", new { url })));
        return string.Join(
            ' ',
            pages
                .Select(page => page.Ok().Json)
                .Select(page => page["current"]?["node"]!["key"] ?? page["location"] ?? page["status"])
        );
    }

    public static Task<string> AnswersAsync(this Site site, params string[] urls) => site.Anonymous.AnswersAsync(urls);

    public static async Task<string[]> RedirectIdsAsync(this Site site) =>
        [
            .. (await site.Admin.GetAsync("/redirects")).Ok().Json["items"]!
                .AsArray()
                .Select(item => (string)item!["id"]!),
        ];
}
