using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using static SiteMapService.Tests.Transfer.Importing;

namespace SiteMapService.Tests.Transfer;

[Collection(nameof(SharedService))]
public sealed class TransferCommandTests(ServiceFixture fixture) : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_folder_moves_in_and_out_again(bool overHttp)
    {
        var site = new Site(fixture.Service, $"folder-{(overHttp ? "http" : "database")}");
        string[] where = ["--site", site.Name, .. overHttp ? ["--url", fixture.Service.Url] : Array.Empty<string>()];
        File.WriteAllText(
            _folder["Web.sitemap"],
            "<siteMap><siteMapNode title='Start'><siteMapNode siteMapFile='part.sitemap'/></siteMapNode></siteMap>"
        );
        File.WriteAllText(
            _folder["part.sitemap"],
            "<siteMap><siteMapNode title='$resources:Texts,Tea' url='/tea'><siteMapNode title='Green' url='/green'/></siteMapNode></siteMap>"
        );
        File.WriteAllText(_folder["Texts.resx"], "<root><data name='Tea'><value>Our teas</value></data></root>");

        var dryRun = await RunAsync(["import", _folder.Path, "--dry-run", .. where]);
        var import = await RunAsync(["import", _folder["Web.sitemap"], "--json", .. where]);
        var export = await RunAsync(["export", _folder["out.csv"], .. where]);

        Assert.Equal((0, 0, 0), (dryRun.Code, import.Code, export.Code));
        Assert.Contains("└─ ~ Start (root): title\n   └─ + Our teas (tea)\n      └─ + Green (green)\n", dryRun.Output);
        Assert.Equal(2, (int)JsonNode.Parse(import.Output)!["created"]!);
        Assert.Contains("green,tea,Green,\"/green\",page", File.ReadAllText(_folder["out.csv"]));
        await Eventually.EqualAsync("Start > Our teas > Green", () => site.TrailAsync("/green"));
    }

    [Fact]
    public async Task Exit_codes_tell_a_refusal_from_a_slip_and_an_outage()
    {
        File.WriteAllText(_folder["bad.csv"], "CategoryID,Name\n1,");
        File.WriteAllText(_folder["good.sitemap"], Pages("a"));
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var refused = await RunAsync(
            "import",
            _folder["bad.csv"],
            "--site",
            "codes",
            "--json",
            "--url",
            fixture.Service.Url
        );
        var slip = await RunAsync("import", _folder["none.csv"], "--site", "codes");
        var outage = await RunAsync(
            "import",
            _folder["good.sitemap"],
            "--site",
            "codes",
            "--url",
            $"http://127.0.0.1:{((IPEndPoint)closed.LocalEndPoint!).Port}"
        );
        var noSite = await RunAsync("export", _folder["good.sitemap"], "--site", "codes");

        Assert.Equal((1, 2, 3, 1), (refused.Code, slip.Code, outage.Code, noSite.Code));
        Assert.StartsWith("Line 2:", (string?)JsonNode.Parse(refused.Output)!["detail"]);
        Assert.Equal(Pages("a"), File.ReadAllText(_folder["good.sitemap"]));
    }

    [Fact]
    public async Task A_wrong_option_is_a_slip_and_is_json_when_asked()
    {
        File.WriteAllText(_folder["good.sitemap"], Pages("a"));

        var encoding = await RunAsync("import", _folder["good.sitemap"], "--site", "slips", "--encoding", "klingon");
        var name = await RunAsync("import", _folder["good.sitemap"], "--site", "No Name", "--json");
        var extension = await RunAsync("export", _folder["out.xlsx"], "--site", "slips");

        Assert.Equal((2, 2, 2), (encoding.Code, name.Code, extension.Code));
        Assert.Contains("'No Name'", (string?)JsonNode.Parse(name.Output)!["detail"]);
        Assert.False(File.Exists(_folder["out.xlsx"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_check_fails_while_a_url_is_lost(bool overHttp)
    {
        var site = await Site.CreateAsync(fixture.Service);
        await site.AddAsync("tea", "/tea");
        File.WriteAllText(_folder["old.txt"], "https://old.example/tea\nhttps://old.example/Tea.aspx");
        string[] check = ["check", _folder["old.txt"], "--site", site.Name, "--redirects", _folder["new.csv"]];
        string[] where = overHttp ? ["--url", fixture.Service.Url] : [];

        var before = await RunAsync([.. check, .. where]);
        await site.WriteAsync("POST", "/import", File.ReadAllBytes(_folder["new.csv"]));
        var after = await RunAsync([.. check, .. where]);

        Assert.Equal((4, 0), (before.Code, after.Code));
        Assert.Contains("lost     https://old.example/Tea.aspx  perhaps /tea", before.Output);
        Assert.Contains("1 pages, 1 redirects, 0 gone, 0 lost.", after.Output);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<(int Code, string Output)> RunAsync(params string[] arguments)
    {
        await using var process = Service.Command(
            Service.Settings(fixture.ConnectionString, ("SITEMAP_KEY", "")),
            arguments
        );
        return (await process.WaitAsync(), process.Output);
    }
}
