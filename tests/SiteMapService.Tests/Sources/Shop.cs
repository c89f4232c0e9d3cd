namespace SiteMapService.Tests.Sources;

/// <summary>A site, and a schema of the same name in the shape of the Northwind sample.</summary>
internal sealed class Shop(ServiceFixture fixture, Site site)
{
    public Site Site => site;

    public static async Task<Shop> CreateAsync(ServiceFixture fixture)
    {
        var shop = new Shop(fixture, await fixture.NewSiteAsync());
        await shop.SqlAsync(
            $"""
            CREATE SCHEMA {shop.Site.Name};
            CREATE TABLE "Categories" ("CategoryID" smallint PRIMARY KEY, "CategoryName" varchar(15), "ParentID" smallint, "Picture" bytea);
            CREATE TABLE "Products" ("ProductID" int, "ProductName" varchar(40), "CategoryID" smallint, "UnitPrice" real, "Discontinued" boolean DEFAULT false, "Url" text);
            INSERT INTO "Categories" VALUES (1, 'Drinks', NULL), (2, 'Tea', 1), (3, 'Sauces', 0);
            INSERT INTO "Products" VALUES (1, 'Sencha', 2, 18), (2, 'Chutney', 3, 4.5), (3, 'Voucher', NULL, 20);
            """
        );
        return shop;
    }

    public static async Task<Shop> LinkedAsync(ServiceFixture fixture)
    {
        var shop = await CreateAsync(fixture);
        await shop.LinkAsync("categories", "Categories");
        await shop.LinkAsync("products", "Products");
        return shop;
    }

    public Task SqlAsync(string sql) => fixture.SqlAsync($"SET search_path = {site.Name}; {sql}");

    public Task<long> CountAsync(string rows) =>
        Sql.ScalarAsync<long>(fixture.ConnectionString, $"SELECT count(*) FROM {rows}");

    public async Task<(int Code, string Printed)> RunAsync(params string[] arguments)
    {
        await using var command = Service.Command(
            Service.Settings(fixture.ConnectionString),
            ["sources", .. arguments, "--site", site.Name]
        );
        return (await command.WaitAsync(), command.Output + command.Errors);
    }

    public async Task<string> LinkAsync(string collection, string table, params string[] options)
    {
        var (code, printed) = await RunAsync(["add", collection, $"{site.Name}.{table}", .. options]);
        Assert.True(code == 0, printed);
        return printed;
    }

    public Task ShowsAsync(string titles) =>
        Eventually.EqualAsync(titles, async () => Site.Outline((await site.EverythingAsync())["children"], "title"));

    /// <param name="problems">Each as <c>code key</c>, in the order of their keys.</param>
    public Task ReportsAsync(string problems) =>
        Eventually.EqualAsync(problems, async () =>
            string.Join(
                ", ",
                (await site.Admin.GetAsync("/status"))
                    .Ok()
                    .Json["problems"]
                    ?.AsArray()
                    .OrderBy(each => (string?)each!["key"], StringComparer.Ordinal)
                    .Select(each => $"{each!["code"]} {each["key"]}".Trim())
                    ?? []
            )
        );
}
