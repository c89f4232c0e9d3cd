using SiteMapService.Testing;

namespace SiteMapService.Browser.Tests.Components;

public sealed class WebBuildTests
{
    [Fact]
    public async Task Without_Node_the_build_says_what_to_install()
    {
        // A copy with nothing restored or built, as in a fresh clone.
        using var folder = new TempFolder();
        File.Copy(Repository.PathOf("src/web/Web.targets"), folder["Web.targets"]);
        await File.WriteAllTextAsync(folder["package-lock.json"], "{}");
        using var programs = new TempFolder();
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(programs["sh"], "/bin/sh");
        }

        await using var build = new ChildProcess(
            ["dotnet", "msbuild", folder["Web.targets"], "-t:EmbedWeb", "-nodeReuse:false"],
            [new("PATH", programs.Path)]
        );

        Assert.NotEqual(0, await build.WaitAsync());
        Assert.Contains("error SITEMAP001: Node.js 18 or later", build.Output, StringComparison.Ordinal);
    }
}
