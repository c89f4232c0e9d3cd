using System.Text;
using static SiteMapService.Tests.Transfer.Importing;

namespace SiteMapService.Tests.Transfer;

[Collection(nameof(SharedService))]
public class RefusalTests(ServiceFixture fixture)
{
    [Theory]
    [InlineData("CategoryID,Name,Parent")]
    [InlineData("key,title,parent")]
    public async Task Duplicates_missing_parents_and_cycles_are_listed_together(string header)
    {
        var site = await fixture.NewSiteAsync();
        var reply = await site.ImportAsync(
            $"{header}\na,A,\na,Again,\nb,B,nowhere\nc,C,d\nd,D,c\ne,Below a cycle,d\nf,Itself,f"
        );

        reply.IsProblem(400, "invalid-file", "duplicate of that on line 2", "'nowhere'", "cycle");
        Assert.Equal(
            ["Line 3", "Line 4", "Line 5", "Line 6", "Line 8"],
            reply.Json["errors"]!.AsArray().Select(error => (string?)error!["field"])
        );
        Assert.Equal("", await site.OutlineAsync());
    }

    [Fact]
    public async Task Faults_that_involve_stored_rows_name_their_line()
    {
        var site = await fixture.NewSiteAsync();
        await site.AddAsync("a");
        await site.AddAsync("b", parentKey: "a");

        (await site.ImportAsync("key,parent,title\na,b,A")).IsProblem(400, "invalid-file", "Line 2", "cycle");
        (await site.ImportAsync("key,title\nb,B", new { mode = "replace" })).IsProblem(
            400,
            "invalid-file",
            "Line 2",
            "'a' is not in the file"
        );
        (await site.ImportAsync("ProductID,Name,CategoryID,alsoIn\n1,P,,x\n2,Q,y,")).IsProblem(
            400,
            "invalid-file",
            "Line 2: The category 'x'",
            "Line 3: The category 'y'"
        );
    }

    [Fact]
    public async Task A_flood_of_duplicates_is_refused_before_its_end_is_read()
    {
        var site = await fixture.NewSiteAsync();
        var reply = await site.ImportAsync(
            "ProductID,Name\n" + string.Concat(Enumerable.Repeat("1,Tea\n", 1_000)) + "2,\"never closed"
        );

        reply.IsProblem(400, "invalid-file", "Line 3: The id '1' is a duplicate", "Only the first 100");
    }

    [Fact]
    public async Task A_linked_collection_is_read_only()
    {
        var site = await fixture.NewSiteAsync();
        await fixture.SqlAsync(
            "INSERT INTO sitemap.sources (site, collection, relation) VALUES ($1, 'products', 'public.articles')",
            site.Name
        );

        (await site.ImportAsync("ProductID,Name\n1,Tea")).IsProblem(409, "linked-to-source", "public.articles");
        Assert.Equal((1, 0, 0, 0), await site.ImportAsync("CategoryID,Name\n1,Tea").CountsAsync());
    }

    [Fact]
    public async Task Depth_64_is_stored_and_65_refused()
    {
        var site = await fixture.NewSiteAsync();
        static string Chain(int depth) =>
            "CategoryID,Name,Parent\n" + string.Concat(Enumerable.Range(1, depth).Select(id => $"{id},C,{id - 1}\n"));

        (await site.ImportAsync(Chain(65))).IsProblem(400, "too-deep", "Line 66");
        Assert.Equal((64, 0, 0, 0), await site.ImportAsync(Chain(64)).CountsAsync());
    }

    [Fact]
    public async Task A_fault_at_the_end_leaves_nothing_behind_not_even_the_site()
    {
        var site = new Site(fixture.Service, "never-made");

        (await site.ImportAsync(Pages("abc")[..^3])).IsProblem(400, "invalid-file", "Line 1");
        (await site.ImportAsync("ProductID,Name\n1,Fine\n2,")).IsProblem(400, "invalid-file", "Line 3");
        (await site.ImportAsync(Pages("abc"), new { dryRun = true })).Ok();
        (await site.Anonymous.GetAsync("/root")).IsProblem(404, "site-not-found");
    }

    [Fact]
    public async Task Options_are_checked()
    {
        var site = await fixture.NewSiteAsync();

        (await site.ImportAsync(Pages("a"), new { dry = true })).IsProblem(400, "invalid-option", "dryRun");
        (await site.ImportAsync(Pages("a"), new { mode = "wipe" })).IsProblem(400, "invalid-option", "replace");
        (await site.ImportAsync(Pages("a"), new { encoding = "runes" })).IsProblem(400, "invalid-option", "'runes'");
        (await site.ImportAsync(Pages("a"), new { format = "sitemapxml" })).IsProblem(400, "invalid-file", "urlset");
        (await site.Admin.GetAsync("/export", new { format = "xlsx" })).IsProblem(400, "invalid-option", "websitemap");
    }

    [Fact]
    public async Task Keys_decide_who_imports_exports_creates_and_mounts()
    {
        var (site, other) = (await fixture.NewSiteAsync(), await fixture.NewSiteAsync());
        var made = (
            await fixture.Service.Admin.SendAsync(
                "POST",
                "/api/v1/keys",
                new { role = "editor", sites = new[] { site.Name, "missing" } }
            )
        )
            .Ok()
            .Json;
        var secret = made.AsObject()
            .Select(member => member.Value!.ToString())
            .Single(text => text.StartsWith("sms_", StringComparison.Ordinal));
        Task<Reply> AsEditor(Site target, string file) =>
            target.Admin.With("X-Api-Key", secret).SendAsync("POST", "/import", Encoding.UTF8.GetBytes(file));
        static string MountOf(Site mounted) =>
            $$$"""{"formatVersion": 1, "nodes": [{"key": "m", "kind": "mount", "mount": {"site": "{{{mounted.Name}}}"}}]}""";

        Assert.Equal(401, (await site.Anonymous.SendAsync("POST", "/import", "x")).Status);
        Assert.Equal(401, (await site.Anonymous.GetAsync("/export")).Status);
        (await AsEditor(site, Pages("a"))).Ok();
        (await AsEditor(new Site(fixture.Service, "missing"), Pages("a"))).IsProblem(403, "forbidden");
        (await AsEditor(site, MountOf(other))).IsProblem(403, "forbidden", "Line 1", other.Name);
        (await site.ImportAsync(MountOf(other))).Ok();
        Assert.Equal((0, 0, 0, 1), await AsEditor(site, MountOf(other)).CountsAsync());
        (await other.ImportAsync(MountOf(site))).IsProblem(409, "cycle");
    }

    [Fact]
    public async Task A_forms_upload_is_its_file()
    {
        var site = await fixture.NewSiteAsync();
        using var form = new MultipartFormDataContent { { new StringContent(Pages("ab")), "file", "Web.sitemap" } };

        Assert.Equal((2, 0, 0, 1), await site.Admin.SendAsync("POST", "/import", form).CountsAsync());
    }
}
