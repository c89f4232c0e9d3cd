using System.Text.RegularExpressions;

namespace SiteMapService.Postgres.Cluster;

/// <summary>Finds PostgreSQL's server programs where Linux, macOS and Windows keep them.</summary>
public static partial class PostgresBinaries
{
    public const int OldestVersion = 14;

    /// <summary>The folder of the newest version, or of the one that existing data needs.</summary>
    /// <param name="configured">A folder that the operator named.</param>
    /// <param name="dataVersion">The major version that wrote the data, if there is any.</param>
    public static string Find(string? configured = null, int? dataVersion = null)
    {
        var found = (configured is null ? UsualFolders() : [configured])
            .Select(folder => new FileInfo(Program(folder, "initdb")))
            .Where(initdb => initdb.Exists)
            .Select(initdb =>
                Path.GetDirectoryName((initdb.ResolveLinkTarget(returnFinalTarget: true) ?? initdb).FullName)!
            )
            .Distinct()
            .Where(folder => File.Exists(Program(folder, "postgres")) && File.Exists(Program(folder, "pg_ctl")))
            .Select(folder => (Folder: folder, Version: VersionIn(folder)))
            .Where(each => dataVersion is null ? each.Version >= OldestVersion : each.Version == dataVersion)
            .ToArray();
        return found.Length > 0
            ? found.MaxBy(each => each.Version).Folder
            : throw new SetupException(
                $"""
                The server programs of PostgreSQL {(
                    dataVersion is null ? $"{OldestVersion} or later" : $"{dataVersion}, which wrote the data,"
                )} were not found{(configured is null ? "" : " in " + configured)}. Install them:
                  Debian, Ubuntu   sudo apt-get install postgresql
                  Fedora, RHEL     sudo dnf install postgresql-server
                  macOS            brew install postgresql@17
                  Windows          winget install PostgreSQL.PostgreSQL.17
                Or name their folder in SiteMap__PostgresDirectory, or a running server in ConnectionStrings__SiteMap.
                """
            );
    }

    public static string Program(string folder, string name) =>
        Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name);

    private static IEnumerable<string> UsualFolders()
    {
        (string Parent, string Pattern)[] versioned =
        [
            ("/usr/lib/postgresql", "*"),
            ("/usr", "pgsql-*"),
            ("/usr/lib", "postgresql?*"),
            ("/usr/local", "pgsql"),
            ("/opt/homebrew/opt", "postgresql*"),
            ("/usr/local/opt", "postgresql*"),
            ("/home/linuxbrew/.linuxbrew/opt", "postgresql*"),
            ("/opt/local/lib", "postgresql*"),
            ("/Applications/Postgres.app/Contents/Versions", "*"),
            ("/Library/PostgreSQL", "*"),
            (Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles), "PostgreSQL"), "*"),
        ];
        var onPath = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        );
        return onPath.Concat(
            versioned
                .Where(place => Path.IsPathRooted(place.Parent) && Directory.Exists(place.Parent))
                .SelectMany(place => Directory.EnumerateDirectories(place.Parent, place.Pattern))
                .Select(folder => Path.Combine(folder, "bin"))
        );
    }

    private static int VersionIn(string folder) =>
        int.TryParse(
            Number().Match(ServerAccount.Current.Run(Program(folder, "pg_ctl"), "--version").Output).ValueSpan,
            out var version
        )
            ? version
            : 0;

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();
}
