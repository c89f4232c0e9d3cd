using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Hosting;

[UnsupportedOSPlatform("windows")]
[Trait("Needs", "unix")]
public sealed class PrivateClusterTests : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    // Closed to other users, as root's home is.
    private readonly TempFolder _folder = new();

    private Dictionary<string, string?> Settings => new() { ["SiteMap__DataDirectory"] = _folder["data"] };

    private string PidFile => _folder["data/postgres/postmaster.pid"];

    [Fact]
    public async Task A_write_outlives_a_stop_a_killed_service_and_a_killed_server()
    {
        await using (var first = await Service.StartAsync(Settings))
        {
            Assert.Equal(OwnerOnly, File.GetUnixFileMode(_folder["data/admin.key"]));
            Assert.Equal(OwnerOnly | UnixFileMode.UserExecute, File.GetUnixFileMode(_folder["data"]));
            var key = File.ReadAllText(_folder["data/admin.key"]).Trim();
            Assert.DoesNotContain(key, first.Process.Output);
            (
                await first
                    .Anonymous.With("X-Api-Key", key)
                    .SendAsync("PUT", "/api/v1/sites/kept", new { title = "Kept" })
            ).Ok();

            // The printed line works, and a command shares the server without stopping it.
            var psql = Regex.Match(first.Process.Output, "psql '.*'").Value;
            await ChildProcess.RunAsync([.. Service.Program, "keys", "list"], Settings);
            Assert.Equal(
                "Kept\n",
                await ChildProcess.RunAsync([
                    "sh",
                    "-c",
                    $"{PostgresBinaries.Find()}/{psql} -XAtc 'SELECT title FROM sitemap.sites'",
                ])
            );
            Assert.Equal(0, await first.Process.StopAsync());
            Assert.False(File.Exists(PidFile));
        }

        foreach (var killsServer in new[] { false, true })
        {
            await using var killed = await Service.StartAsync(Settings);
            await killed.Process.KillAsync();
            if (killsServer)
            {
                Process.GetProcessById(int.Parse(File.ReadLines(PidFile).First())).Kill();
            }
        }

        await using var last = await Service.StartAsync(Settings);
        Assert.Equal("Kept", await new Site(last, "kept").TrailAsync("/"));
    }

    [Fact]
    public async Task It_runs_as_an_ordinary_user_in_that_user_s_home()
    {
        // The build may lie where that user cannot read.
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            File.Copy(file, _folder[Path.GetFileName(file)]);
        }

        var account = ServerAccount.IsRoot
            ? await ChildProcess.RunAsync(["sh", "-c", "chown -R nobody \"$0\" && id -g nobody", _folder.Path])
            : null;
        string[] asUser = account is null
            ? []
            : ["setpriv", "--reuid=nobody", $"--regid={account.Trim()}", "--clear-groups"];
        await using var service = await Service.WaitUntilReadyAsync(
            new ChildProcess(
                [.. asUser, "dotnet", _folder["SiteMapService.dll"], "serve", "--demo", "--urls", "http://127.0.0.1:0"],
                new Dictionary<string, string?> { ["HOME"] = _folder.Path, ["XDG_DATA_HOME"] = null }
            )
        );

        Assert.Equal("Home > Tea > Green tea > Sencha", await new Site(service, "shop").TrailAsync("/products/1"));
        Assert.Contains($"in {_folder.Path}/", service.Process.Output);
    }

    [Fact]
    public async Task Missing_programs_are_explained()
    {
        await using var serve = Service.Command(
            new(Settings) { ["SiteMap__PostgresDirectory"] = _folder.Path },
            "serve"
        );

        Assert.Equal(2, await serve.WaitAsync());
        Assert.Contains("apt-get install postgresql", serve.Errors);
    }

    public void Dispose() => _folder.Dispose();
}
