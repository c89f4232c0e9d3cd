using System.Diagnostics;
using SiteMapService.Postgres;

namespace SiteMapService.Scripts;

/// <summary>Finds programs, and runs them in the repository's root.</summary>
internal static class Shell
{
    private static readonly Lock PathGate = new();

    public static string Root { get; } = FindRoot();

    /// <summary>The first of the programs that is on the PATH, or else in one of the other folders.</summary>
    public static string? Find(IEnumerable<string> names, params IEnumerable<string> otherFolders) =>
        FindAll(names, otherFolders).FirstOrDefault();

    public static IEnumerable<string> FindAll(IEnumerable<string> names, IEnumerable<string> otherFolders)
    {
        string[] extensions = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat"] : [""];
        var folders = SearchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Concat(otherFolders);
        var files =
            from name in names
            from folder in folders
            from extension in extensions
            select Path.Combine(folder, name + extension);
        return files.Where(File.Exists);
    }

    /// <summary>Sees to it that the programs which we start find this program by its name.</summary>
    public static void PutOnPath(string program)
    {
        lock (PathGate)
        {
            if (Find([Path.GetFileNameWithoutExtension(program)]) != program)
            {
                var folder = Path.GetDirectoryName(program);
                Environment.SetEnvironmentVariable("PATH", folder + Path.PathSeparator + SearchPath);
            }
        }
    }

    /// <returns>The exit code.</returns>
    public static int Run(params string[] command)
    {
        using var process = Process.Start(StartInfo(command))!;
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Runs a command that must succeed.</summary>
    public static void Require(params string[] command)
    {
        if (Run(command) != 0)
        {
            throw new SetupException($"This failed: {string.Join(' ', command)}");
        }
    }

    /// <returns>What the command printed; empty if it failed.</returns>
    public static string Read(params string[] command)
    {
        var start = StartInfo(command);
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : "";
    }

    private static string SearchPath => Environment.GetEnvironmentVariable("PATH") ?? "";

    private static ProcessStartInfo StartInfo(string[] command)
    {
        var program = Find([command[0]]) ?? command[0];
        return new ProcessStartInfo(program, command[1..]) { WorkingDirectory = Root };
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SiteMapService.sln")))
        {
            folder = folder.Parent ?? throw new SetupException("The scripts run outside the repository.");
        }

        return folder.FullName;
    }
}
