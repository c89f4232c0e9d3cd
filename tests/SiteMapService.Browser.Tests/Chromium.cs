[assembly: AssemblyTrait("Needs", "chromium")]

namespace SiteMapService.Browser.Tests;

/// <summary>One headless browser for the whole run. It ends with Playwright's driver, when the test process does.</summary>
public static class Chromium
{
    /// <summary>The environment variable that names the browser's program, where it is not on PATH.</summary>
    public const string PathSetting = "SITEMAP_CHROMIUM";

    private static readonly string[] ProgramNames =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "chrome.exe",
        "msedge.exe",
    ];
    private static readonly Lazy<Task<IBrowser>> Shared = new(LaunchAsync);

    /// <summary>A page in a context of its own, with no cookies or storage.</summary>
    public static async Task<Tab> OpenAsync(BrowserNewContextOptions? options = null)
    {
        var context = await (await Shared.Value).NewContextAsync(options);
        return new Tab(await context.NewPageAsync());
    }

    private static async Task<IBrowser> LaunchAsync()
    {
        // Generous, for busy machines: only a failing test waits this long.
        SetDefaultExpectTimeout(15_000);
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = FindProgram(), Args = ["--disable-gpu", "--disable-quic"] }
        );
    }

    private static string FindProgram()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Environment.GetEnvironmentVariable(PathSetting)
            ?? ProgramNames
                .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException(
                $"No Chromium or Chrome is on PATH. Install one, or set {PathSetting} to its program."
            );
    }
}
