using System.Diagnostics;
using System.IO.Compression;
using System.Text;

namespace SiteMapService.Tests.Hosting;

public sealed class LimitTests(LimitTests.Capped fixture) : IClassFixture<LimitTests.Capped>
{
    private const int Megabyte = 1 << 20;

    [Fact]
    public async Task Every_limit_is_refused_within_512_MB()
    {
        var site = await fixture.NewSiteAsync();
        Task<Reply> PutAsync(object body) => site.Admin.SendAsync("PUT", "/nodes/n", body);
        Task<Reply> ImportAsync(object body) =>
            site.Admin.With("Expect", "100-continue").SendAsync("POST", "/import", body);
        object Nested(int level) =>
            new
            {
                method = "PUT",
                path = $"/nodes/n{level}",
                body = new { title = "n", parentKey = level == 1 ? "root" : $"n{level - 1}" },
            };

        (
            await site.Admin.SendAsync("POST", "/batch", new { operations = Enumerable.Range(1, 65).Select(Nested) })
        ).IsProblem(400, "too-deep", "64");
        (await PutAsync(new { title = new string('t', 501) })).IsProblem(400, "invalid-value", "500");
        (await PutAsync(new { title = "t", url = "/" + new string('u', 2_048) })).IsProblem(
            400,
            "invalid-value",
            "2048"
        );
        (
            await PutAsync(
                new { title = "t", attributes = Enumerable.Range(0, 51).ToDictionary(number => $"a{number}", _ => "") }
            )
        ).IsProblem(400, "invalid-value", "50");
        (await PutAsync(new { title = "t", attributes = new { a = new string('a', 8_192) } })).IsProblem(
            400,
            "invalid-value",
            "8 KB"
        );
        (await site.Anonymous.GetAsync("/page", new { url = new string('u', 16_384) })).IsProblem(
            400,
            "too-large",
            "16 KB"
        );
        (await PutAsync(new { title = new string('t', 4 * Megabyte) })).IsProblem(413, "too-large", "4 MB");
        (
            await site.Admin.SendAsync("POST", "/batch", new { operations = Enumerable.Repeat(Nested(1), 10_001) })
        ).IsProblem(400, "too-large", "10,000");

        using var folder = new TempFolder();
        await using var huge = new FileStream(folder["huge"], FileMode.Create);
        huge.SetLength((512 * Megabyte) + 1);
        (await ImportAsync(new StreamContent(huge))).IsProblem(413, "too-large", "512 MB");
        (await ImportAsync(Bomb("id,name\n", '\n'))).IsProblem(413, "too-large", "512 MB");
        Assert.InRange((await ImportAsync(Bomb("<siteMap><siteMapNode title='", 'x'))).Status, 400, 422);

        Assert.Equal("", await site.OutlineAsync());
        Assert.InRange(Process.GetProcessById(fixture.Service.Process.Id).PeakWorkingSet64 / Megabyte, 1, 511);
    }

    [Theory]
    [InlineData("PUT", "/nodes/n", """{"title": "N"}""", "writes")]
    [InlineData("POST", "/import", "CategoryID,CategoryName\n1,Tea\n", "imports")]
    public async Task What_does_not_fit_its_queue_gets_a_429_while_reads_go_on(
        string method,
        string path,
        string body,
        string work
    )
    {
        var site = await fixture.NewSiteAsync();
        await using var blocker = await Sql.OpenAsync(fixture.ConnectionString);
        await blocker.ExecuteAsync($"BEGIN; SELECT sitemap.lock_site('{site.Name}')");

        var calls = Enumerable.Range(0, 3).Select(_ => site.Admin.SendAsync(method, path, body)).ToArray();
        var refused = await await Task.WhenAny(calls);

        refused.IsProblem(429, "too-many-requests", work);
        Assert.Equal("1", refused.Header("Retry-After"));
        Assert.Equal("Home", await site.TrailAsync("/"));
        await blocker.ExecuteAsync("ROLLBACK");
        Assert.Equal(2, (await Task.WhenAll(calls)).Count(reply => reply.Status < 300));
    }

    [Fact]
    public async Task Too_many_searches_at_once_get_a_429()
    {
        var site = await fixture.NewSiteAsync();
        await fixture.SqlAsync(
            "INSERT INTO sitemap.products (site, id, name) SELECT $1, n, 'Crème ' || n FROM generate_series(1, 20000) n",
            site.Name
        );

        await Eventually.TrueAsync(async () =>
            (
                await Task.WhenAll(
                    Enumerable
                        .Range(0, 4 * Environment.ProcessorCount)
                        .Select(_ => site.Anonymous.GetAsync("/search?q=e"))
                )
            )
                .Select(reply => reply.Status)
                .ToHashSet()
                .SetEquals([200, 429])
        );
    }

    /// <summary>A gzip file of many members, which unpacks to 600 MB.</summary>
    private static byte[] Bomb(string start, char filling)
    {
        static byte[] Packed(string text)
        {
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            {
                gzip.Write(Encoding.ASCII.GetBytes(text));
            }

            return packed.ToArray();
        }

        return
        [
            .. Packed(start),
            .. Enumerable.Repeat(Packed(new string(filling, Megabyte)), 600).SelectMany(member => member),
        ];
    }

    /// <summary>The heap that .NET allows itself in a container of 512 MB, and no queues.</summary>
    public sealed class Capped : ServiceFixture
    {
        protected override (string Name, string? Value)[] OtherSettings =>
            [
                ("DOTNET_GCHeapHardLimit", "0x18000000"),
                ("SiteMap__WaitingWrites", "0"),
                ("SiteMap__WaitingImports", "0"),
                ("SiteMap__WaitingSearches", "0"),
            ];
    }
}
