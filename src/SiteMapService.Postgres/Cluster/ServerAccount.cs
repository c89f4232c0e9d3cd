using System.ComponentModel;
using System.Diagnostics;

namespace SiteMapService.Postgres.Cluster;

/// <summary>The user whom PostgreSQL's programs run as. They refuse root, so root lends another account.</summary>
public sealed class ServerAccount
{
    public static readonly ServerAccount Current = new(null, []);

    private readonly string? _user;
    private readonly string[] _launcher;

    private ServerAccount(string? user, string[] launcher)
    {
        _user = user;
        _launcher = launcher;
    }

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

        // A folder above, such as /root, is closed to the account. So it gets the right to pass through folders.
        foreach (var capability in (string[])["dac_read_search", "dac_override"])
        {
            var account = WithCapability(user, capability);
            if (account.Run("ls", folder).Succeeded)
            {
                return account;
            }
        }

        throw new SetupException(
            $"PostgreSQL does not run as root, and the user {user} cannot reach {folder}. "
                + "Set SiteMap__DataDirectory to a folder such as /var/lib/sitemap-service, or run as an ordinary user."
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
        var start = StartInfo([.. _launcher, program, .. arguments]);

        // On Windows the server would inherit the pipes of pg_ctl, which would then never end.
        var mayCapture = !(OperatingSystem.IsWindows() && arguments is ["start", ..]);
        start.RedirectStandardOutput = mayCapture;
        start.RedirectStandardError = mayCapture;
        try
        {
            using var process = Process.Start(start)!;
            var output = mayCapture ? ReadAllOutput(process) : "";
            process.WaitForExit();
            return (process.ExitCode == 0, output);
        }
        catch (Win32Exception error)
        {
            return (false, error.Message);
        }
    }

    private static ServerAccount WithCapability(string user, string capability)
    {
        var group = Current.Run("id", "-g", user).Output.Trim();
        string[] launcher =
        [
            "setpriv",
            $"--reuid={user}",
            $"--regid={group}",
            "--clear-groups",
            $"--inh-caps=+{capability}",
            $"--ambient-caps=+{capability}",
        ];
        return new ServerAccount(user, launcher);
    }

    private static string ReadAllOutput(Process process)
    {
        var errors = process.StandardError.ReadToEndAsync();
        return process.StandardOutput.ReadToEnd() + errors.Result;
    }

    private ProcessStartInfo StartInfo(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            CreateNoWindow = true,
            WorkingDirectory = Path.GetPathRoot(Environment.CurrentDirectory),
        };
        if (_launcher.Length == 0)
        {
            start.UserName = _user;
        }

        // Variables such as PGPORT are meant for the user's other servers.
        var foreign = start.Environment.Keys.Where(name => name.StartsWith("PG", StringComparison.Ordinal)).ToArray();
        foreach (var name in foreign)
        {
            start.Environment.Remove(name);
        }

        start.Environment["LC_ALL"] = "C";
        return start;
    }
}
