using System.Runtime.Versioning;

namespace SiteMapService.Tests.Hosting;

/// <summary>The scripts, with a PATH that holds nothing but stand-ins. So nothing is installed, built or run.</summary>
[Trait("Needs", "unix")]
[UnsupportedOSPlatform("windows")]
public sealed class ScriptTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ScriptTests()
    {
        StandIn("node", "echo v22.0.0");
        StandIn("npm");
        StandIn("dotnet");
    }

    private string Calls => File.Exists(_folder["calls"]) ? File.ReadAllText(_folder["calls"]) : "";

    [Fact]
    public async Task Conda_is_tried_first_and_then_the_system_for_the_version_that_wrote_the_data()
    {
        Directory.CreateDirectory(_folder["data/postgres"]);
        File.WriteAllText(_folder["data/postgres/PG_VERSION"], "99\n");
        StandIn("mamba", "exit 1");
        StandIn("brew", "exit 1");

        await using var script = Start("prepare");

        Assert.Equal(1, await script.WaitAsync());
        Assert.Matches(
            "mamba create .*--override-channels --channel conda-forge .* postgresql=99\nbrew install postgresql@99\n$",
            Calls
        );
        Assert.Contains("Installing postgresql=99 from conda-forge", script.Errors);
        Assert.Contains("Run this, and try again:\n  brew install postgresql@99", script.Errors);
    }

    [Fact]
    public async Task Nothing_is_installed_when_all_is_there()
    {
        StandIn("micromamba");
        StandIn("brew");

        await using var script = Start("prepare", connectionString: "Host=db");

        Assert.Equal(0, await script.WaitAsync());
        Assert.Matches("^node --version\ndotnet build src/SiteMapService .*\n$", Calls);
    }

    public void Dispose() => _folder.Dispose();

    private void StandIn(string program, string behaviour = "")
    {
        var script = $"#!/bin/sh\necho {program} \"$@\" >> '{_folder["calls"]}'\n{behaviour}\n";
        File.WriteAllText(_folder[program], script);
        File.SetUnixFileMode(_folder[program], UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private ChildProcess Start(string step, string? connectionString = null)
    {
        var ownOutput = Path.GetRelativePath(Repository.PathOf("tests/SiteMapService.Tests"), AppContext.BaseDirectory);
        var program = Repository.PathOf($"tools/SiteMapService.Scripts/{ownOutput}/SiteMapService.Scripts.dll");
        var settings = Service.Settings(
            connectionString,
            ("PATH", _folder.Path),
            ("SiteMap__DataDirectory", _folder["data"])
        );
        return new ChildProcess(["dotnet", program, step], settings);
    }
}
