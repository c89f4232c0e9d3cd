using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>A copy of the React sample outside the checkout, with the npm tarball installed in it.</summary>
public sealed class ReactSample : IAsyncLifetime, IDisposable
{
    public TempFolder Folder { get; } = new();

    public async Task InitializeAsync()
    {
        Copy("samples/react", "");
        Copy("samples/react/src", "src");
        Copy("samples/react/public", "public");
        File.Copy(
            Repository.PathOf("tests/SiteMapService.Browser.Tests/Components/Npm/on-a-server.mjs"),
            Folder["on-a-server.mjs"]
        );
        await ChildProcess.RunAsync(["node", Repository.PathOf("src/web/npm/pack.js"), Folder.Path]);
        await Npm.RunAsync(Folder.Path, "install", "--no-save", Directory.GetFiles(Folder.Path, "*.tgz").Single());
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => Folder.Dispose();

    private void Copy(string from, string to)
    {
        Directory.CreateDirectory(Folder[to]);
        foreach (var file in Directory.GetFiles(Repository.PathOf(from)))
        {
            File.Copy(file, Path.Combine(Folder[to], Path.GetFileName(file)));
        }
    }
}
