using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

[Collection(TestSites.Collection)]
public sealed class JoinedReplyTests(TestSites sites) : ComponentTest(sites)
{
    private const string Fetch = """
        async url => {
            const reply = await fetch(url);
            return reply.headers.get("content-encoding") + " " + await reply.text();
        }
        """;

    [Fact]
    public async Task The_browser_reads_replies_that_are_joined_from_compressed_pieces()
    {
        var site = await WideShop.CreateAsync(Sites.Service, seed: 3);
        await OpenTabAsync();
        await Page.GotoAsync(Sites.Address + "/health/live");
        var random = new Random(3);
        for (var request = 0; request < 20; request++)
        {
            var format = random.Pick("json", "parts", "html");
            var path = $"/page?menus=top,side&format={format}&url=/products/{random.Next(WideShop.Products)}";

            var read = await Page.EvaluateAsync<string>(Fetch, $"{Sites.Address}/api/v1/sites/{site.Name}{path}");

            Assert.Equal("gzip " + (await site.Admin.GetAsync(path + "&drafts=true")).Ok().Text, read);
        }
    }
}
