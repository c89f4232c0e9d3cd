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
        _binaries = PostgresBinaries.Find(binaries, Folders.DataVersionIn(folder));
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
    public string Uri
    {
        get
        {
            var file = System.Uri.EscapeDataString(PasswordFile).Replace("%2F", "/", StringComparison.Ordinal);
            return $"postgresql://{User}@127.0.0.1:{Port}/postgres?passfile={file}";
        }
    }

    public string DataFolder => Folders.ClusterIn(_folder);

    private string PasswordFile => Path.Combine(_folder, "pgpass");

    private string PortFile => Path.Combine(_folder, "port");

    private string LogFile => Path.Combine(DataFolder, "server.log");

    /// <summary>Creates the cluster if need be, and starts it unless it already runs.</summary>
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

        cluster.Port = new PidFile(cluster.DataFolder).PortOfRunningServer() ?? cluster.Start();
        cluster._inUse = FileLocks.Share(Path.Combine(folder, "in-use.lock"));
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
        using var lastUser = FileLocks.TryTake(_inUse.Name);
        _inUse = null;
        if (lastUser is not null)
        {
            Control("stop", "--mode=fast");
        }
    }

    private static FileStream TakeTurn(string folder) =>
        FileLocks.Take(Path.Combine(folder, "start.lock"), TimeSpan.FromMinutes(5))
        ?? throw new SetupException(
            $"Another process has been starting or stopping PostgreSQL in {folder} for five minutes. "
                + "End it, and try again."
        );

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
        var port = FreePort(LastPort());
        PrivateFiles.Write(PortFile, port.ToString(CultureInfo.InvariantCulture));

        // The sessions of a server that was killed take a moment to notice, and block a new one until they have.
        var waited = Stopwatch.StartNew();
        while (true)
        {
            var (succeeded, output) = Control(
                "start",
                "--log",
                LogFile,
                $"--options=-p {port}",
                "--timeout=600",
                "--silent"
            );
            if (succeeded)
            {
                return port;
            }

            if (waited.Elapsed.TotalSeconds > 5)
            {
                throw new SetupException($"PostgreSQL did not start in {DataFolder}:\n{output}\n{EndOfLog()}");
            }

            Thread.Sleep(300);
        }
    }

    private (bool Succeeded, string Output) Control(string action, params string[] options) =>
        _account.Run(
            PostgresBinaries.Program(_binaries, "pg_ctl"),
            [action, "--pgdata", DataFolder, "--wait", .. options]
        );

    private int LastPort() =>
        File.Exists(PortFile) && int.TryParse(File.ReadAllText(PortFile), out var port) ? port : 0;

    private string EndOfLog() => File.Exists(LogFile) ? string.Join('\n', File.ReadLines(LogFile).TakeLast(8)) : "";
}
