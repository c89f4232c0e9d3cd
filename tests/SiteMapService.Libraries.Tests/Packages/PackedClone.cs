namespace SiteMapService.Libraries.Tests;

/// <summary>Packs a copy of the sources and installs the tool from it. Only the packages and the tool are left.</summary>
public sealed class PackedClone : IAsyncLifetime, IDisposable
{
    private readonly TempFolder _folder = new();

    public string Feed => _folder["packages"];

    public string Tool => _folder["tool/sitemap-service"];

    public async Task InitializeAsync()
    {
        using var clone = new TempFolder();
        await CopySourcesAsync(clone.Path);
        await ChildProcess.RunAsync(
            ["dotnet", "pack", "--output", Feed, "--disable-build-servers", "-p:RestoreLockedMode=true"],
            [new("npm_config_prefer_offline", "true"), new("RunAnalyzers", "false")],
            clone.Path
        );
        await ChildProcess.RunAsync(
            ["dotnet", "tool", "install", "SiteMapService", "--tool-path", _folder["tool"], "--source", Feed],
            folder: _folder.Path
        );
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => _folder.Dispose();

    /// <summary>What a clone would hold if the checkout were committed now. An empty repository lists that for a checkout from an archive too.</summary>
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
