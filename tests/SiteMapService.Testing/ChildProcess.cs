using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace SiteMapService.Testing;

/// <summary>A process that a test started, with what it has printed. Disposing ends it.</summary>
public sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();

    /// <param name="command">The program and its arguments.</param>
    /// <param name="environment">Added to this process's, from which the service's own settings are taken out.</param>
    /// <param name="folder">Where it runs.</param>
    public ChildProcess(
        string[] command,
        IEnumerable<KeyValuePair<string, string?>>? environment = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name =>
                    name.Split("__")[0] is "SiteMap" or "ConnectionStrings" or "Authentication"
                )
                .ToArray()
        )
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_errors, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    /// <summary>Runs a command that must succeed.</summary>
    /// <returns>What it printed.</returns>
    public static async Task<string> RunAsync(
        string[] command,
        IEnumerable<KeyValuePair<string, string?>>? environment = null,
        string? folder = null
    )
    {
        await using var process = new ChildProcess(command, environment, folder);
        Assert.True(
            await process.WaitAsync() == 0,
            $"{string.Join(' ', command)} failed:\n{process.Output}{process.Errors}"
        );
        return process.Output;
    }

    /// <returns>The exit code.</returns>
    public async Task<int> WaitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
        return _process.ExitCode;
    }

    /// <summary>Asks it to end, as a service manager would.</summary>
    public async Task<int> StopAsync()
    {
        if (OperatingSystem.IsWindows())
        {
            _process.Kill(entireProcessTree: true);
        }
        else if (!_process.HasExited)
        {
            using var signal = Process.Start("sh", ["-c", "kill -TERM " + Id.ToString(CultureInfo.InvariantCulture)]);
            await signal.WaitForExitAsync();
        }

        return await WaitAsync();
    }

    /// <summary>Ends it with no chance to clean up.</summary>
    public Task KillAsync()
    {
        _process.Kill();
        return WaitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line).Append(line is null ? "" : "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
