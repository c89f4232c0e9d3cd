namespace SiteMapService.Libraries.Tests;

/// <summary>
/// Packs a copy of the sources and installs the tool from it. Only the packages and the tool are left.
/// </summary>
public sealed class PackedClone : IAsyncLifetime, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly TempFolder _data = new();

    public string Feed => _folder["packages"];

    /// <summary>The installed tool, serving the demo and the site <c>intranet</c>, which it has imported.</summary>
    public Service Service { get; private set; } = null!;

    private string Tool => _folder["tool/sitemap-service"];

    public async Task InitializeAsync()
    {
        using var clone = new TempFolder();
        await CopySourcesAsync(clone.Path);
        var script = Path.Combine(clone.Path, "scripts", OperatingSystem.IsWindows() ? "pack.cmd" : "pack");
        await ChildProcess.RunAsync([script, Feed], [new("npm_config_prefer_offline", "true")], clone.Path);
        await ChildProcess.RunAsync(
            ["dotnet", "tool", "install", "SiteMapService", "--tool-path", _folder["tool"], "--source", Feed],
            folder: _folder.Path
        );
        await ImportAndServeAsync();
    }

    public async Task DisposeAsync()
    {
        if (Service is not null)
        {
            await Service.DisposeAsync();
        }
    }

    public void Dispose()
    {
        _folder.Dispose();
        _data.Dispose();
    }

    private async Task ImportAndServeAsync()
    {
        const string file = """
            <siteMap>
              <siteMapNode title="Home" url="~/"><siteMapNode title="Jobs" url="~/jobs.aspx" /></siteMapNode>
            </siteMap>
            """;
        await File.WriteAllTextAsync(_folder["Web.sitemap"], file);
        var privateCluster = new Dictionary<string, string?> { ["SiteMap__DataDirectory"] = _data.Path };
        await ChildProcess.RunAsync(
            [Tool, "import", "Web.sitemap", "--site", "intranet"],
            privateCluster,
            _folder.Path
        );
        Service = await Service.WaitUntilReadyAsync(
            new ChildProcess([Tool, "serve", "--urls", "http://127.0.0.1:0", "--demo"], privateCluster, _folder.Path)
        );
    }

    /// <summary>
    /// What a clone would hold if the checkout were committed now. An empty repository lists that for a checkout from
    /// an archive too.
    /// </summary>
    private async Task CopySourcesAsync(string clone)
    {
        await ChildProcess.RunAsync(["git", "init", "--bare", _folder["empty.git"]]);
        var files = await ChildProcess.RunAsync(
            [
                "git",
                "--git-dir",
                _folder["empty.git"],
                "--work-tree",
                ".",
                "ls-files",
                "-z",
                "--others",
                "--exclude-standard",
            ],
            folder: Repository.Root
        );
        foreach (var file in files.TrimEnd('\n').Split('\0', StringSplitOptions.RemoveEmptyEntries))
        {
            var copy = new FileInfo(Path.Combine(clone, file));
            copy.Directory!.Create();
            File.Copy(Repository.PathOf(file), copy.FullName);
        }
    }
}
