using SiteMapService.Postgres;

namespace SiteMapService.Scripts;

/// <summary>Installs what is missing, and says so first: from conda-forge, else by the system's manager.</summary>
internal static class Installer
{
    /// <returns>The path of the program.</returns>
    public static string Require(Tool tool) => TryGet(tool) ?? throw new SetupException(Advice(tool));

    /// <returns>The path of the program; null if no way has worked.</returns>
    public static string? TryGet(Tool tool) => tool.Find() ?? FromConda(tool) ?? FromSystem(tool);

    /// <summary>One message, with the exact command to run.</summary>
    public static string Advice(Tool tool)
    {
        var commands = new List<string>();
        if (SystemPackages.Current?.CommandFor(tool) is { } command)
        {
            commands.Add(command);
        }

        if (tool.Conda is { } package)
        {
            var words = CondaCommand("micromamba", package).Select(word => word.Contains(' ') ? $"\"{word}\"" : word);
            commands.Add(string.Join(' ', words));
        }

        if (commands.Count == 0)
        {
            return $"{tool.Name} is missing, and this system has no package of it that we know.";
        }

        return $"{tool.Name} is missing, and could not be installed. Run this, and try again:\n  "
            + string.Join("\nor, without root:\n  ", commands);
    }

    private static string? FromConda(Tool tool)
    {
        if (tool.Conda is not { } package || Shell.Find(["micromamba", "mamba", "conda"]) is not { } conda)
        {
            return null;
        }

        var folder = Tool.EnvironmentOf(package);
        Console.Error.WriteLine($"{tool.Name} is missing. Installing {package} from conda-forge into {folder}");

        // conda refuses the remains of an attempt that was broken off, and they must not pass for the program.
        DeleteIfExists(folder);
        if (Shell.Run(CondaCommand(conda, package)) != 0)
        {
            DeleteIfExists(folder);
        }

        return tool.Find();
    }

    private static string? FromSystem(Tool tool)
    {
        if (SystemPackages.Current is not { MayRun: true } manager || manager.CommandFor(tool) is not { } command)
        {
            return null;
        }

        Console.Error.WriteLine($"{tool.Name} is missing. Installing it with: {command}");
        manager.InstallPackagesOf(tool);
        return tool.Find();
    }

    private static string[] CondaCommand(string conda, string package)
    {
        string[] options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"];
        return [conda, "create", .. options, "--prefix", Tool.EnvironmentOf(package), package];
    }

    private static void DeleteIfExists(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
