using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Scripts;

/// <summary>What each script does. Each gives its exit code.</summary>
internal static class Steps
{
    /// <summary>All of <c>start</c> but its last line, by which the script itself becomes the service.</summary>
    public static int PrepareToServe()
    {
        RequireNode();
        if (Setting("ConnectionStrings__SiteMap") is null && Setting("SiteMap__PostgresDirectory") is null)
        {
            var data = Setting("SiteMap__DataDirectory") ?? Folders.DefaultData;
            Installer.Require(Tools.Postgres(Folders.DataVersionIn(data)));
        }

        Console.Error.WriteLine("Building…");
        BuildRelease("src/SiteMapService");
        return 0;
    }

    public static int Test(string[] arguments)
    {
        var run = new TestRun(arguments);
        RequireNode();
        run.InstallTools();
        BuildAll();
        return run.Execute();
    }

    public static int Lint()
    {
        RequireNode();
        var shellCheck = Installer.Require(Tools.ShellCheck);
        BuildAll();
        RunLinters(shellCheck);
        return 0;
    }

    /// <summary>Lint and test with one build. The tools are installed meanwhile, as that mostly waits.</summary>
    public static int ContinuousIntegration()
    {
        var run = new TestRun([TestRun.NoSkipsOption]);
        RequireNode();
        var building = Task.Run(BuildAll);
        var shellCheck = Installer.Require(Tools.ShellCheck);
        run.InstallTools();
        building.GetAwaiter().GetResult();
        RunLinters(shellCheck);
        return run.Execute();
    }

    public static int Fuzz(string factor)
    {
        Environment.SetEnvironmentVariable("SITEMAP_FUZZ_FACTOR", factor);
        return Test(["--filter", "Mutation|Property"]);
    }

    public static int Benchmark(string[] parts)
    {
        const string project = "benchmarks/SiteMapService.Benchmarks";
        RequireNode();
        Installer.Require(Tools.Postgres(null));
        Shell.PutOnPath(Installer.Require(Tools.Wrk));
        BuildRelease(project);
        return Shell.Run(["dotnet", $"{project}/bin/Release/net10.0/SiteMapService.Benchmarks.dll", .. parts]);
    }

    /// <summary>The NuGet packages and the npm tarball. The options go to <c>dotnet pack</c>.</summary>
    public static int Pack(string directory, string[] options)
    {
        const string versionOption = "-p:Version=";
        var output = Path.GetFullPath(directory);
        var version = options.Where(option => option.StartsWith(versionOption, StringComparison.Ordinal)).TakeLast(1);
        RequireNode();
        string[] settings = ["--disable-build-servers", "-p:RestoreLockedMode=true", "-p:RunAnalyzers=false"];
        Shell.Require(["dotnet", "pack", "--output", output, .. settings, .. options]);
        Shell.Require(["node", "src/web/npm/pack.js", output, .. version.Select(each => each[versionOption.Length..])]);
        return 0;
    }

    private static void RequireNode() => Shell.PutOnPath(Installer.Require(Tools.Node));

    private static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>The analyzers run in this build, with warnings as errors.</summary>
    private static void BuildAll() => Shell.Require("dotnet", "build", "-p:RestoreLockedMode=true");

    /// <summary>It prints only errors, and leaves no build server behind.</summary>
    private static void BuildRelease(string project)
    {
        string[] quietly = ["--verbosity", "quiet", "-consoleLoggerParameters:NoSummary", "--disable-build-servers"];
        Shell.Require(["dotnet", "build", project, "--configuration", "Release", "-p:RunAnalyzers=false", .. quietly]);
    }

    private static void RunLinters(string shellCheck)
    {
        var scripts = Directory
            .GetFiles(Path.Combine(Shell.Root, "scripts"))
            .Where(file => Path.GetExtension(file) != ".cmd");
        Shell.Require([shellCheck, "--external-sources", .. scripts, ".ci/run"]);
        Shell.Require("dotnet", "tool", "restore");
        Shell.Require("dotnet", "csharpier", "check", ".");
        Shell.Require("npm", "--prefix", "src/web", "run", "check");
    }
}
