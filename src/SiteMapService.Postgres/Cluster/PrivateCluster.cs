using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Npgsql;

namespace SiteMapService.Postgres.Cluster;

/// <summary>
/// A real PostgreSQL server in a folder of our own, on loopback, behind a random password. Several processes may use it
/// at once, such as a service and a command; the first starts it and the last stops it.
/// </summary>
public sealed class PrivateCluster : IDisposable
{
    private const string User = "sitemap";

    private readonly string _folder;
    private readonly string _binaries;
    private readonly ServerAccount _account;
    private readonly string _password;
    private FileStream? _inUse;

    private PrivateCluster(string folder, string? binaries)
    {
        _folder = folder;
        var versionFile = Path.Combine(DataFolder, "PG_VERSION");
        _binaries = PostgresBinaries.Find(
            binaries,
            File.Exists(versionFile) ? int.Parse(File.ReadAllText(versionFile), CultureInfo.InvariantCulture) : null
        );
        _account = ServerAccount.For(folder);

        // In the format of libpq's password file, so that psql can use it.
        PrivateFiles.Write(PasswordFile, $"*:*:*:{User}:{RandomNumberGenerator.GetHexString(48)}\n", replace: false);
        _password = File.ReadAllText(PasswordFile).Trim().Split(':')[^1];
    }

    public int Port { get; private set; }

    public string ConnectionString =>
        new NpgsqlConnectionStringBuilder
        {
            Host = "127.0.0.1",
            Port = Port,
            Username = User,
            Password = _password,
            Database = "postgres",
        }.ConnectionString;

    /// <summary>For psql. It names the password's file, not the password.</summary>
    public string Uri =>
        $"postgresql://{User}@127.0.0.1:{Port}/postgres?passfile={System.Uri.EscapeDataString(PasswordFile).Replace("%2F", "/", StringComparison.Ordinal)}";

    public string DataFolder => Path.Combine(_folder, "postgres");

    private string PasswordFile => Path.Combine(_folder, "pgpass");

    private string PidFile => Path.Combine(DataFolder, "postmaster.pid");

    /// <summary>Creates the cluster if need be, and starts it unless it runs, as it does after this program was killed.</summary>
    /// <param name="folder">The data directory.</param>
    /// <param name="binaries">The folder of PostgreSQL's programs, if the operator named one.</param>
    public static PrivateCluster Open(string folder, string? binaries = null)
    {
        folder = Path.GetFullPath(folder);
        PrivateFiles.CreateDirectory(folder);
        using var turn = TakeTurn(folder);
        var cluster = new PrivateCluster(folder, binaries);
        if (!Directory.Exists(cluster.DataFolder))
        {
            cluster.Create();
        }

        cluster.Port = cluster.RunningPort() ?? cluster.Start();
        cluster._inUse = new FileStream(
            Path.Combine(folder, "in-use.lock"),
            FileMode.OpenOrCreate,
            FileAccess.Read,
            FileShare.Read
        );
        return cluster;
    }

    public void Dispose()
    {
        if (_inUse is null || !Directory.Exists(_folder))
        {
            return;
        }

        using var turn = TakeTurn(_folder);
        _inUse.Dispose();
        using var lastUser = TryLock(_inUse.Name);
        _inUse = null;
        if (lastUser is not null)
        {
            _account.Run(
                PostgresBinaries.Program(_binaries, "pg_ctl"),
                "stop",
                "--pgdata",
                DataFolder,
                "--mode=fast",
                "--wait"
            );
        }
    }

    /// <summary>The system releases such a lock when its process dies.</summary>
    private static FileStream? TryLock(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private static FileStream TakeTurn(string folder)
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed.TotalMinutes < 5; Thread.Sleep(50))
        {
            if (TryLock(Path.Combine(folder, "start.lock")) is { } turn)
            {
                return turn;
            }
        }

        throw new SetupException(
            $"Another process has been starting or stopping PostgreSQL in {folder} for five minutes. End it, and try again."
        );
    }

    /// <summary>A port that is free, the wished one if possible, so that a saved psql line keeps working.</summary>
    public static int FreePort(int wished = 0)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, wished);
            listener.Start();
            return ((IPEndPoint)listener.LocalEndpoint).Port;
        }
        catch (SocketException) when (wished != 0)
        {
            return FreePort();
        }
    }

    /// <summary>Under another name first, so that a start that is killed leaves no half-made cluster.</summary>
    private void Create()
    {
        var draft = Directory.CreateDirectory(Path.Combine(_folder, $"postgres-{Guid.NewGuid():N}")).FullName;
        var passwordFile = draft + ".password";
        PrivateFiles.Write(passwordFile, _password);
        _account.TakeOver(draft);
        _account.TakeOver(passwordFile);
        var (succeeded, output) = _account.Run(
            PostgresBinaries.Program(_binaries, "initdb"),
            "--pgdata",
            draft,
            "--username",
            User,
            "--pwfile",
            passwordFile,
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--locale=C"
        );
        File.Delete(passwordFile);
        if (!succeeded)
        {
            Directory.Delete(draft, recursive: true);
            throw new SetupException($"PostgreSQL's initdb failed in {_folder}:\n{output}");
        }

        // The user has our schema's name, so by default anyone's own tables would land in it.
        File.AppendAllText(
            Path.Combine(draft, "postgresql.conf"),
            "\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nsearch_path = 'public'\n"
        );
        Directory.Move(draft, DataFolder);
    }

    private int Start()
    {
        var (portFile, logFile) = (Path.Combine(_folder, "port"), Path.Combine(DataFolder, "server.log"));
        var port = FreePort(File.Exists(portFile) && int.TryParse(File.ReadAllText(portFile), out var last) ? last : 0);
        PrivateFiles.Write(portFile, port.ToString(CultureInfo.InvariantCulture));

        // The sessions of a server that was killed take a moment to notice, and block a new one until they have.
        for (var waited = Stopwatch.StartNew(); ; Thread.Sleep(300))
        {
            var (succeeded, output) = _account.Run(
                PostgresBinaries.Program(_binaries, "pg_ctl"),
                "start",
                "--pgdata",
                DataFolder,
                "--log",
                logFile,
                "--options",
                $"-p {port}",
                "--wait",
                "--timeout=600",
                "--silent"
            );
            if (succeeded)
            {
                return port;
            }

            if (waited.Elapsed.TotalSeconds > 5)
            {
                throw new SetupException(
                    $"PostgreSQL did not start in {DataFolder}:\n{output}\n{string.Join('\n', File.Exists(logFile) ? File.ReadLines(logFile).TakeLast(8) : [])}"
                );
            }
        }
    }

    /// <summary>Reads postmaster.pid, whose first line is the process and whose fourth is the port.</summary>
    private int? RunningPort()
    {
        while (ReadPidFile() is { } lines)
        {
            if (lines.Length == 0 || !int.TryParse(lines[0], out var pid) || !IsServer(pid))
            {
                // PostgreSQL would take a stale file for a live one if another process has got its id, or a zombie has kept it.
                // Without the id it still finds the shared memory of sessions that are alive.
                File.WriteAllLines(PidFile, [int.MaxValue.ToString(CultureInfo.InvariantCulture), .. lines.Skip(1)]);
                return null;
            }

            if (
                lines is [_, _, _, var port, _, _, _, var state, ..]
                && state.StartsWith("ready", StringComparison.Ordinal)
            )
            {
                return int.Parse(port, CultureInfo.InvariantCulture);
            }

            Thread.Sleep(100);
        }

        return null;
    }

    private string[]? ReadPidFile()
    {
        try
        {
            return File.ReadAllLines(PidFile);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private bool IsServer(int pid)
    {
        try
        {
            using var process = Process.GetProcessById(pid);
            if (!process.ProcessName.StartsWith("postgres", StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }

            // A zombie has no command line, and a server works in its own data folder.
            return !OperatingSystem.IsLinux()
                || (
                    File.ReadAllText($"/proc/{pid}/cmdline") != ""
                    && File.ReadLines($"/proc/{pid}/cwd/postmaster.pid")
                        .Take(3)
                        .SequenceEqual(File.ReadLines(PidFile).Take(3))
                );
        }
        catch (UnauthorizedAccessException)
        {
            return true;
        }
        catch (Exception error) when (error is ArgumentException or IOException or InvalidOperationException)
        {
            return false;
        }
    }
}
