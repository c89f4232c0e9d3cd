using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Extensions.FileSystemGlobbing;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Hosting;

/// <summary>As much of the Docker files as can be checked without a Docker engine.</summary>
[Trait("Needs", "unix")]
public sealed class DockerTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    [Trait("Needs", "docker-compose")]
    [Trait("Needs", "openssl")]
    public async Task The_compose_file_is_valid_once_the_manual_s_command_has_made_its_secrets()
    {
        File.Copy(Repository.PathOf("docker-compose.yml"), _folder["docker-compose.yml"]);
        await using var early = new ChildProcess(["docker-compose", "config"], folder: _folder.Path);
        Assert.NotEqual(0, await early.WaitAsync());
        Assert.Contains("in .env", early.Errors);

        var commands = Manual.Block("docs/deployment.md", "sh", "docker compose");
        var script = commands.Replace("docker compose up --build", "docker-compose config");
        var config = await ChildProcess.RunAsync(["sh", "-ec", script], folder: _folder.Path);

        Assert.Matches("SiteMap__AdminKey: \"?[0-9a-f]{48}", config);
        Assert.Matches("PGPASSWORD: \"?[0-9a-f]{48}", config);
    }

    [Fact]
    public async Task What_the_image_would_hold_starts_with_its_settings_and_passes_its_health_check()
    {
        // Every path and port of the image is moved to one of this test's.
        var dockerfile = File.ReadAllText(Repository.PathOf("Dockerfile"))
            .Replace("\\\n", "")
            .Replace("/app", _folder["app"])
            .Replace("/data", _folder["data"])
            .Replace("//+:", "//127.0.0.1:")
            .Replace("8080", $"{PrivateCluster.FreePort()}");
        string Line(string start) => Regex.Match(dockerfile, $"^{start} (.*)", RegexOptions.Multiline).Groups[1].Value;
        string[] Words(string start) => JsonSerializer.Deserialize<string[]>(Line(start))!;

        CopyBuildContext(_folder["source"]);
        var publish = $"dotnet publish -nodeReuse:false {Line("RUN dotnet publish")}";
        await ChildProcess.RunAsync(
            ["sh", "-ec", publish],
            [new("npm_config_prefer_offline", "true")],
            _folder["source"]
        );
        Directory.Delete(_folder["source"], recursive: true);

        await using var postgres = await TestPostgres.StartAsync();
        var settings = Line("ENV")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('='))
            .ToDictionary(pair => pair[0], string? (pair) => pair[1].Trim('"'));
        settings["ConnectionStrings__SiteMap"] = await postgres.CreateDatabaseAsync();
        var healthCheck = Words("HEALTHCHECK .* CMD");
        await using var service = await Service.WaitUntilReadyAsync(
            new ChildProcess([.. Words("ENTRYPOINT"), .. Words("CMD")], settings)
        );

        await ChildProcess.RunAsync(healthCheck);
        (await service.Anonymous.GetAsync("/assets/sitemap.js")).Ok();
        Assert.True(File.Exists(_folder["data/admin.key"]));

        await service.Process.StopAsync();
        await using var afterStop = new ChildProcess(healthCheck);
        Assert.NotEqual(0, await afterStop.WaitAsync());
    }

    public void Dispose() => _folder.Dispose();

    private static void CopyBuildContext(string target)
    {
        var context = new Matcher(StringComparison.Ordinal).AddInclude("**");
        foreach (var ignored in File.ReadLines(Repository.PathOf(".dockerignore")))
        {
            context.AddExclude(ignored).AddExclude(ignored + "/**");
        }

        foreach (var file in context.GetResultsInFullPath(Repository.Root))
        {
            var copy = new FileInfo(Path.Combine(target, Path.GetRelativePath(Repository.Root, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }
    }
}
