using System.Diagnostics;

namespace SiteMapService.Postgres.Cluster;

/// <summary>The user whom PostgreSQL's programs run as. They refuse root, so root lends another account.</summary>
public sealed class ServerAccount
{
    public static readonly ServerAccount Current = new(null, []);

    private readonly string? _user;
    private readonly string[] _launcher;

    private ServerAccount(string? user, string[] launcher) => (_user, _launcher) = (user, launcher);

    public static bool IsRoot => !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess;

    /// <summary>An account that owns the folder and can reach it.</summary>
    public static ServerAccount For(string folder)
    {
        if (!IsRoot)
        {
            return Current;
        }

        var user = Current.Run("id", "postgres").Succeeded ? "postgres" : "nobody";
        var plain = new ServerAccount(user, []);
        plain.TakeOver(folder);
        if (plain.Run("test", "-w", folder).Succeeded)
        {
            return plain;
        }

        // A folder above, such as /root, is closed to the account. It gets the right to pass, and the folder stays closed.
        var group = Current.Run("id", "-g", user).Output.Trim();
        ServerAccount Passing(string right) =>
            new(
                user,
                [
                    "setpriv",
                    $"--reuid={user}",
                    $"--regid={group}",
                    "--clear-groups",
                    $"--inh-caps=+{right}",
                    $"--ambient-caps=+{right}",
                ]
            );
        return new[] { Passing("dac_read_search"), Passing("dac_override") }.FirstOrDefault(account =>
            account.Run("ls", folder).Succeeded
        )
            ?? throw new SetupException(
                $"PostgreSQL does not run as root, and the user {user} cannot reach {folder}. Set SiteMap__DataDirectory to a folder such as /var/lib/sitemap-service, or run as an ordinary user."
            );
    }

    public void TakeOver(string path)
    {
        if (_user is not null)
        {
            Current.Run("chown", _user, path);
        }
    }

    public (bool Succeeded, string Output) Run(string program, params string[] arguments)
    {
        string[] command = [.. _launcher, program, .. arguments];

        // On Windows the server would inherit the pipes of pg_ctl, which would then never end.
        var capture = !(OperatingSystem.IsWindows() && arguments is ["start", ..]);
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = capture,
            RedirectStandardError = capture,
            CreateNoWindow = true,
            WorkingDirectory = Path.GetPathRoot(Environment.CurrentDirectory),
            UserName = _launcher.Length == 0 ? _user : null,
        };
        foreach (
            var name in start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToArray()
        )
        {
            start.Environment.Remove(name);
        }

        start.Environment["LC_ALL"] = "C";
        try
        {
            using var process = Process.Start(start)!;
            var errors = capture ? process.StandardError.ReadToEndAsync() : Task.FromResult("");
            var output = capture ? process.StandardOutput.ReadToEnd() : "";
            process.WaitForExit();
            return (process.ExitCode == 0, output + errors.Result);
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            return (false, error.Message);
        }
    }
}
