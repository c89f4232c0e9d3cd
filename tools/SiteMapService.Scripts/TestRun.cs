using System.Xml.Linq;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Scripts;

/// <summary>One run of the tests. Options that are not its own go to <c>dotnet test</c>.</summary>
internal sealed class TestRun
{
    public const string NoSkipsOption = "--no-skips";

    private static readonly string Results = Path.Combine(Shell.Root, "artifacts", "test-results");

    private readonly List<string> _options;
    private readonly List<Tool> _missing = [];
    private readonly bool _maySkip;
    private readonly string? _filter;

    public TestRun(string[] arguments)
    {
        _options = [.. arguments];
        _maySkip = !_options.Remove(NoSkipsOption);
        _filter = TakeValue("--filter");
        if (TakeValue("--postgres") is { } version)
        {
            Environment.SetEnvironmentVariable(PostgresBinaries.VersionVariable, version);
            if (PostgresBinaries.ChosenVersion is not >= PostgresBinaries.OldestVersion)
            {
                throw new SetupException(
                    $"--postgres takes a major version, from {PostgresBinaries.OldestVersion} on."
                );
            }
        }
    }

    public void InstallTools()
    {
        var initdb = Installer.Require(Tools.Postgres(PostgresBinaries.ChosenVersion));
        Console.Error.WriteLine($"Testing with {Shell.Read(initdb, "--version").Trim()}");
        Shell.PutOnPath(initdb);
        foreach (var tool in Tools.OfTests)
        {
            var program = _maySkip ? Installer.TryGet(tool) : Installer.Require(tool);
            if (program is null)
            {
                _missing.Add(tool);
            }
            else if (tool == Tools.Chromium)
            {
                Environment.SetEnvironmentVariable("SITEMAP_CHROMIUM", program);
            }
            else
            {
                Shell.PutOnPath(program);
            }
        }
    }

    /// <returns>The exit code.</returns>
    public int Execute()
    {
        if (Directory.Exists(Results))
        {
            Directory.Delete(Results, recursive: true);
        }

        // The tests start a few hundred short-lived processes, in which optimising hot code seldom pays.
        Environment.SetEnvironmentVariable("DOTNET_TieredPGO", "0");
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "0x2000");
        Environment.SetEnvironmentVariable("DOTNET_EnableWriteXorExecute", "0");

        // They outnumber the cores, so an idle thread that spins takes time from one that has work.
        Environment.SetEnvironmentVariable("DOTNET_ThreadPool_UnfairSemaphoreSpinLimit", "0");

        var filter = FilterOptions(_missing.Select(tool => $"Needs!={tool.Name}"));
        var code = Shell.Run([
            "dotnet",
            "test",
            "--no-build",
            "--logger",
            "trx",
            "--results-directory",
            Results,
            .. filter,
            .. _options,
        ]);
        _missing.ForEach(PrintSkipped);

        var passed = Count("passed");
        var failed = Count("total") - passed;
        Console.WriteLine($"{passed} passed, {failed} failed");
        return code == 0 && failed == 0 && passed > 0 ? 0 : 1;
    }

    private static int Count(string counter)
    {
        var files = Directory.Exists(Results) ? Directory.GetFiles(Results, "*.trx") : [];
        return files
            .SelectMany(file => XDocument.Load(file).Descendants())
            .Where(element => element.Name.LocalName == "Counters")
            .Sum(counters => (int)counters.Attribute(counter)!);
    }

    private void PrintSkipped(Tool tool)
    {
        var listing = Shell.Read([
            "dotnet",
            "test",
            "--no-build",
            "--list-tests",
            .. FilterOptions([$"Needs={tool.Name}"]),
        ]);
        var names = listing.Split('\n').Where(line => line.StartsWith("    ", StringComparison.Ordinal)).ToList();
        if (names.Count > 0)
        {
            Console.WriteLine($"{Installer.Advice(tool)}\nSkipped for lack of it:\n{string.Join('\n', names)}");
        }
    }

    /// <summary>The option for the tests that meet the conditions, and the user's filter too.</summary>
    private string[] FilterOptions(IEnumerable<string> conditions)
    {
        var all = conditions.Append(_filter).OfType<string>().Select(condition => $"({condition})").ToList();
        return all.Count == 0 ? [] : ["--filter", string.Join('&', all)];
    }

    /// <summary>Takes <c>--name value</c> or <c>--name=value</c> out of the options.</summary>
    private string? TakeValue(string name)
    {
        var at = _options.FindIndex(option => option.Split('=')[0] == name);
        if (at < 0)
        {
            return null;
        }

        var given = _options[at];
        _options.RemoveAt(at);
        if (given != name)
        {
            return given[(name.Length + 1)..];
        }

        var value = _options.ElementAtOrDefault(at) ?? throw new SetupException($"{name} needs a value.");
        _options.RemoveAt(at);
        return value;
    }
}
