using Npgsql;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Faults;

/// <summary>A PostgreSQL server of one test's own, which it may crash, copy and promote.</summary>
internal sealed class Server : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly PrivateCluster _cluster;
    private readonly ServerAccount _account;
    private readonly string _binaries = PostgresBinaries.Find();

    public Server()
    {
        _cluster = PrivateCluster.Open(_folder.Path);
        _account = ServerAccount.For(_folder.Path);
    }

    public string ConnectionString => _cluster.ConnectionString;

    public NpgsqlConnectionStringBuilder Settings => new(ConnectionString);

    public int StandbyPort { get; } = PrivateCluster.FreePort();

    private string StandbyFolder => _folder["standby"];

    public string Through(int port) =>
        new NpgsqlConnectionStringBuilder(ConnectionString) { Port = port }.ConnectionString;

    /// <summary>Runs one of PostgreSQL's client programs against this server.</summary>
    public string Client(string program, params string[] arguments) =>
        Run(program, ["--dbname", _cluster.Uri.Split('?')[0] + "?password=" + Settings.Password, .. arguments]);

    public string PathOf(string file) => _folder[file];

    /// <summary>No checkpoint is made, so the next start recovers from the log.</summary>
    public void Crash() => Run("pg_ctl", "stop", "--pgdata", _cluster.DataFolder, "--mode=immediate");

    public void Restart() => Start(_cluster.DataFolder, _cluster.Port);

    public void AddStandby()
    {
        Client("pg_basebackup", "--pgdata", StandbyFolder, "--write-recovery-conf", "--checkpoint=fast", "--no-sync");
        Start(StandbyFolder, StandbyPort);
    }

    public void PromoteStandby() => Run("pg_ctl", "promote", "--pgdata", StandbyFolder);

    public void Dispose()
    {
        _account.Run(
            PostgresBinaries.Program(_binaries, "pg_ctl"),
            "stop",
            "--pgdata",
            StandbyFolder,
            "--mode=immediate"
        );
        _cluster.Dispose();
        _folder.Dispose();
    }

    private void Start(string data, int port) =>
        Run("pg_ctl", "start", "--pgdata", data, "--log", Path.Combine(data, "server.log"), "--options", $"-p {port}");

    private string Run(string program, params string[] arguments)
    {
        var (succeeded, output) = _account.Run(PostgresBinaries.Program(_binaries, program), arguments);
        Assert.True(succeeded, $"{program}: {output}");
        return output;
    }
}
