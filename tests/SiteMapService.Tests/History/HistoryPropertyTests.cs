using Npgsql;
using SiteMapService.Tests.Transfer;

namespace SiteMapService.Tests.History;

/// <summary>It has a database of its own, since TRUNCATE empties every site.</summary>
public sealed class HistoryPropertyTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    /// <summary>Each with a method and a path, or as SQL or a file. <c>@a</c> and <c>@b</c> are small numbers.</summary>
    private static readonly string[] Writes =
    [
        """PUT /nodes/n@a {"title": "N@b", "url": "/n@b", "attributes": {"x": "@a"}}""",
        """PUT /nodes/n@a {"title": "N@a", "parentKey": "n@b", "roles": ["r@b"], "sort": "created"}""",
        """PUT /nodes/n@a {"title": "N@a", "parentKey": "category:@b", "visibleFrom": "203@b-01-01T00:00:00.5Z"}""",
        """PUT /nodes/n@a {"kind": "link", "toKey": "n@b", "childDepth": @a}""",
        """PUT /nodes/n@a {"kind": "mount", "mount": {"site": "shop", "depth": @b}}""",
        """PATCH /nodes/root {"title": "T@a"}""",
        """POST /nodes/n@a/move {"before": "n@b"}""",
        "DELETE /nodes/n@a?cascade=true",
        """PUT /categories/@a {"name": "C@b"}""",
        """PUT /categories/@a {"name": "C@a", "parentId": "@b", "heading": true}""",
        "DELETE /categories/@a?cascade=true",
        """PUT /products/@a {"name": "P@a", "categoryId": "@b", "translations": {"de": {"name": "D@b"}}}""",
        """PUT /products/@a {"name": "P@b", "alsoIn": ["@b"], "draft": true}""",
        "DELETE /products/@a",
        """PUT /redirects/r@a {"from": "/old@a", "toUrl": "/new@b"}""",
        "DELETE /redirects/r@a",
        """PATCH / {"title": "T@a", "menus": {"m@a": {"depth": @b}, "m@b": null}}""",
        """PATCH / {"catalog": {"parentKey": "n@a", "productUrl": "~/p@b/{slug}"}}""",
        """PATCH / {"catalog": {"parentKey": null}}""",
        "merge ProductID,Name,CategoryName,CategoryID,Status\n@a,I@b,K@b,@b,draft",
        "replace key,parent,title,url\nn@a,,A,/a@a\nx@b,n@a,B,/b",
        "replace CategoryID,Name\n@a,R@b",
        "UPDATE sitemap.products SET name = name || '@a', position = @b WHERE site = @site",
        "UPDATE sitemap.products SET id = '@a' WHERE site = @site AND id = '@b'",
        "DELETE FROM sitemap.products WHERE site = @site; INSERT INTO sitemap.products (site, id, name) VALUES (@site, '@a', 'Again')",
        "INSERT INTO sitemap.categories (site, id, name) VALUES (@site, '@a', 'S') ON CONFLICT (site, id) DO UPDATE SET slug = 's@b'",
        "TRUNCATE sitemap.products",
        "TRUNCATE sitemap.nodes",
        "TRUNCATE sitemap.products, sitemap.categories, sitemap.nodes, sitemap.redirects",
    ];

    [Fact]
    public async Task Restoring_any_version_gives_its_export_and_can_be_reverted()
    {
        foreach (var seed in Fuzz.Seeds(3))
        {
            var random = new Random(seed);
            var site = await fixture.NewSiteAsync(new { language = "en", languages = new[] { new { tag = "de" } } });
            var states = new Dictionary<long, string> { [1] = await site.StateAsync() };
            for (var step = 0; step < 45; step++)
            {
                await WriteAsync(site, random);
                states[await site.VersionAsync()] = await site.StateAsync();
            }

            Assert.True(states.Count > 15, $"Seed {seed} made only {states.Count} versions.");
            for (var step = 0; step < 8; step++)
            {
                await RestoreAsync(site, random, states);
            }
        }
    }

    private static async Task RestoreAsync(Site site, Random random, Dictionary<long, string> states)
    {
        var latest = await site.VersionAsync();
        var version = random.Pick([.. states.Keys]);
        var preview = await site.RestoreAsync(version, dryRun: true).CountsAsync();
        var restored = (await site.RestoreAsync(version)).Ok();

        Assert.Equal(states[version], await site.StateAsync());
        Assert.Equal(preview.Item1, (int)restored.Json["created"]!);
        Assert.Equal(preview.Item3, (int)restored.Json["deleted"]!);
        states[restored.Version] = states[version];
        if (restored.Version > latest && random.OneIn(2))
        {
            var reverted = (await site.RevertAsync(restored.Version)).Ok();
            Assert.Equal(states[latest], await site.StateAsync());
            states[reverted.Version] = states[latest];
        }
    }

    /// <summary>Many of these are refused, which changes nothing.</summary>
    private async Task WriteAsync(Site site, Random random)
    {
        var write = random.Pick(Writes).Replace("@a", $"{random.Next(4)}").Replace("@b", $"{random.Next(4)}");
        var parts = write.Split(' ', 3);
        if (parts[0] is "merge" or "replace")
        {
            Assert.InRange((await site.ImportAsync(write.Split(' ', 2)[1], new { mode = parts[0] })).Status, 200, 499);
        }
        else if (parts[1].StartsWith('/'))
        {
            var reply = await site.Admin.SendAsync(parts[0], parts[1].TrimEnd('/'), parts.ElementAtOrDefault(2));
            Assert.InRange(reply.Status, 200, 499);
        }
        else
        {
            await TrySqlAsync(write.Replace("@site", $"'{site.Name}'"));
        }
    }

    private async Task TrySqlAsync(string sql)
    {
        try
        {
            await fixture.SqlAsync(sql);
        }
        catch (PostgresException refusal) when (refusal.SqlState.StartsWith("23", StringComparison.Ordinal))
        {
            // A duplicate id or an orphan.
        }
    }
}
