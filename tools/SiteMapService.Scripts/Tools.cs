using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Scripts;

/// <summary>Every program that a script may install, by its makers' or a distribution's package.</summary>
internal static class Tools
{
    private const int PostgresToInstall = 17;
    private const int OldestNode = 18;
    private const string CondaNode = "nodejs=22";
    private const string CondaShellCheck = "shellcheck=0.11";
    private const string CondaCompose = "docker-compose=5";

    /// <summary>Where programs may be that are not on an ordinary user's PATH, or not yet.</summary>
    private static readonly string[] OtherFolders =
    [
        "/usr/sbin",
        "/Applications/Google Chrome.app/Contents/MacOS",
        "/Applications/Chromium.app/Contents/MacOS",
        @"C:\Program Files\nodejs",
        @"C:\Program Files\Git\cmd",
        @"C:\Program Files\Google\Chrome\Application",
        @"C:\Program Files (x86)\Microsoft\Edge\Application",
    ];

    public static readonly Tool Node = new($"Node.js {OldestNode} or later", FindNode)
    {
        Conda = CondaNode,
        Apt = "nodejs npm",
        Dnf = "nodejs npm",
        Brew = "node",
        Winget = "OpenJS.NodeJS.LTS",
    };

    public static readonly Tool ShellCheck = new("ShellCheck", () => Find(["shellcheck"], CondaShellCheck))
    {
        Conda = CondaShellCheck,
        Apt = "shellcheck",
        Dnf = "ShellCheck",
        Brew = "shellcheck",
        Winget = "koalaman.shellcheck",
    };

    public static readonly Tool Wrk = OnUnix("wrk");

    public static readonly Tool Chromium = new("chromium", FindChromium)
    {
        // Debian has Chromium without its windows, in which the tests take a third less time.
        Apt = IsDebian() ? "chromium-headless-shell" : "chromium",
        Dnf = "chromium",
        Brew = "chromium",
    };

    /// <summary>The tests that need one of these name it in their trait <c>Needs</c>.</summary>
    public static readonly Tool[] OfTests =
    [
        Chromium,
        OnUnix("pgbouncer"),
        OnUnix("nginx") with
        {
            Apt = "nginx-light",
        },
        OnUnix("curl"),
        OnUnix("openssl"),
        OnUnix("git") with
        {
            Winget = "Git.Git",
        },
        new("mono", FindMono)
        {
            Apt = "mono-devel",
            Dnf = "mono-devel mono-web",
            Brew = "mono",
        },
        new("docker-compose", () => Find(["docker-compose"], CondaCompose))
        {
            Conda = CondaCompose,
            Apt = "docker-compose",
            Dnf = "docker-compose",
            Brew = "docker-compose",
        },
        // A shell, signals and file modes.
        new("unix", () => OperatingSystem.IsWindows() ? null : Find(["bash"])),
    ];

    /// <param name="version">The major version; null for any that the service supports.</param>
    public static Tool Postgres(int? version)
    {
        var installed = version ?? PostgresToInstall;
        var any = new Tool($"PostgreSQL {PostgresBinaries.OldestVersion} or later", () => FindPostgres(version))
        {
            Conda = $"postgresql={installed}",
            Apt = "postgresql",
            Dnf = "postgresql-server",
            Brew = $"postgresql@{installed}",
            Winget = $"PostgreSQL.PostgreSQL.{installed}",
        };
        if (version is null)
        {
            return any;
        }

        return any with
        {
            Name = $"PostgreSQL {version}",
            Apt = $"postgresql-{version}",
            Dnf = $"postgresql{version}-server",
        };
    }

    private static Tool OnUnix(string name) =>
        new(name, () => Find([name]))
        {
            Apt = name,
            Dnf = name,
            Brew = name,
        };

    private static string? Find(string[] names, string? condaPackage = null) =>
        Shell.Find(names, FoldersOf(condaPackage));

    private static string[] FoldersOf(string? condaPackage)
    {
        if (condaPackage is null)
        {
            return OtherFolders;
        }

        // On Windows, conda puts a program into the top folder or into Library.
        var top = Tool.EnvironmentOf(condaPackage);
        return [.. OtherFolders, Path.Combine(top, "bin"), top, Path.Combine(top, "Library", "bin")];
    }

    private static string? FindPostgres(int? version) =>
        PostgresBinaries.Search(version) is { } folder ? PostgresBinaries.Program(folder, "initdb") : null;

    private static string? FindNode() => Shell.FindAll(["node"], FoldersOf(CondaNode)).FirstOrDefault(IsUsableNode);

    private static bool IsUsableNode(string node)
    {
        var hasNpm = Shell.Find(["npm"], Path.GetDirectoryName(node)!) is not null;
        var printed = Shell.Read(node, "--version").Trim().TrimStart('v');
        return hasNpm && Version.TryParse(printed, out var version) && version.Major >= OldestNode;
    }

    private static string? FindChromium() =>
        Environment.GetEnvironmentVariable("SITEMAP_CHROMIUM")
        ?? Find([
            "chromium-headless-shell",
            "chromium",
            "chromium-browser",
            "google-chrome",
            "google-chrome-stable",
            "Google Chrome",
            "chrome",
            "msedge",
        ]);

    /// <summary>The tests need System.Web and the compiler of .aspx pages, which come with xbuild.</summary>
    private static string? FindMono()
    {
        var isWhole = Find(["mcs"]) is not null && Find(["xbuild"]) is not null;
        return isWhole ? Find(["mono"]) : null;
    }

    private static bool IsDebian() =>
        File.Exists("/etc/os-release") && File.ReadLines("/etc/os-release").Contains("ID=debian");
}
