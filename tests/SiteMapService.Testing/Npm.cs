namespace SiteMapService.Testing;

public static class Npm
{
    /// <summary>Runs a command of npm that must succeed. It takes from npm's cache what that has.</summary>
    public static Task<string> RunAsync(string folder, params string[] arguments)
    {
        // On Windows npm is a batch file, which only the shell can run.
        string[] npm = OperatingSystem.IsWindows() ? ["cmd", "/c", "npm"] : ["npm"];
        string[] options = ["--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"];
        return ChildProcess.RunAsync([.. npm, .. arguments, .. options], folder: folder);
    }
}
