using System.Text.RegularExpressions;

namespace SiteMapService.Testing;

/// <summary>The real program, serving on a free port.</summary>
public sealed partial class Service : IAsyncDisposable
{
    public const string AdminKey = "the-admin-key-of-the-tests";

    /// <summary>The setting that lets webhooks call a <see cref="Receiver"/>.</summary>
    public static readonly (string, string?) LoopbackWebhooks = ("SiteMap__WebhookHosts", "127.0.0.1");

    private Service(ChildProcess process, string url)
    {
        (Process, Url) = (process, url);
        Anonymous = new Api(url);
        Admin = Anonymous.With("X-Api-Key", AdminKey);
    }

    /// <summary>The program as it was built beside the tests.</summary>
    public static string[] Program { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "SiteMapService.dll")];

    public ChildProcess Process { get; }

    /// <summary>Without a trailing slash.</summary>
    public string Url { get; }

    public Api Anonymous { get; }

    public Api Admin { get; }

    /// <summary>The settings for a database and the tests' admin key, with any others.</summary>
    public static Dictionary<string, string?> Settings(
        string? connectionString,
        params (string Name, string? Value)[] others
    )
    {
        var settings = new Dictionary<string, string?>
        {
            ["ConnectionStrings__SiteMap"] = connectionString,
            ["SiteMap__AdminKey"] = AdminKey,
        };
        Array.ForEach(others, setting => settings[setting.Name] = setting.Value);
        return settings;
    }

    /// <summary>Starts a command of the program, such as <c>keys list</c>.</summary>
    public static ChildProcess Command(Dictionary<string, string?> settings, params string[] arguments) =>
        new([.. Program, .. arguments], settings);

    public static Task<Service> StartAsync(Dictionary<string, string?> settings, params string[] options) =>
        WaitUntilReadyAsync(
            Command(
                settings,
                ["serve", .. options.Contains("--urls") ? options : [.. options, "--urls", "http://127.0.0.1:0"]]
            )
        );

    public static async Task<Service> WaitUntilReadyAsync(ChildProcess process)
    {
        await Eventually.TrueAsync(() => process.HasExited || Welcome().IsMatch(process.Output));
        Assert.False(process.HasExited, $"The service ended:\n{process.Output}{process.Errors}");
        return new Service(process, Welcome().Match(process.Output).Groups[1].Value);
    }

    public ValueTask DisposeAsync() => Process.DisposeAsync();

    [GeneratedRegex(@"is listening on (\S+)\n[\s\S]*Try ")]
    private static partial Regex Welcome();
}
