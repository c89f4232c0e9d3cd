namespace SiteMapService.Scripts;

/// <summary>The system's package manager.</summary>
/// <param name="Name">Its program.</param>
/// <param name="Install">The arguments that come before the packages.</param>
/// <param name="PackagesOf">A tool's packages, separated by spaces.</param>
internal sealed record SystemPackages(string Name, string Install, Func<Tool, string?> PackagesOf)
{
    private static readonly SystemPackages Apt = new("apt-get", "install -y", tool => tool.Apt) { NeedsRoot = true };

    private static readonly SystemPackages[] Known =
    [
        Apt,
        new("dnf", "install -y", tool => tool.Dnf) { NeedsRoot = true },
        new("brew", "install", tool => tool.Brew),
        new("winget", "install --exact --source winget --id", tool => tool.Winget),
    ];

    private static bool _hasUpdatedApt;

    /// <summary>Null if this system has none that we know.</summary>
    public static SystemPackages? Current { get; } = Array.Find(Known, each => Shell.Find([each.Name]) is not null);

    private bool NeedsRoot { get; init; }

    private bool NeedsSudo => NeedsRoot && !Environment.IsPrivilegedProcess;

    public bool MayRun => !NeedsSudo || Shell.Find(["sudo"]) is not null;

    /// <summary>The command as a person would type it; null if this manager lacks the tool.</summary>
    public string? CommandFor(Tool tool)
    {
        var sudo = NeedsSudo ? "sudo " : "";
        return PackagesOf(tool) is { } packages ? $"{sudo}{Name} {Install} {packages}" : null;
    }

    public void InstallPackagesOf(Tool tool)
    {
        string[] sudo = NeedsSudo ? ["sudo"] : [];
        var arguments = $"{Install} {PackagesOf(tool)}".Split(' ');
        if (this != Apt)
        {
            Shell.Run([.. sudo, Name, .. arguments]);
            return;
        }

        // Without questions or progress, and with patience for an automatic upgrade that holds the lock.
        string[] apt = [.. sudo, "env", "DEBIAN_FRONTEND=noninteractive", Name, "-qq", "-o", "DPkg::Lock::Timeout=120"];
        if (!_hasUpdatedApt)
        {
            _hasUpdatedApt = true;
            Shell.Run([.. apt, "update"]);
        }

        Shell.Run([.. apt, .. arguments]);
    }
}
