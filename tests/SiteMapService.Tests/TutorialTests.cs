using System.Text.RegularExpressions;
using Npgsql;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests;

/// <summary>Runs the commands of the pages that a newcomer follows. They name their sites, so it has its own service.</summary>
[Trait("Needs", "unix")]
[Trait("Needs", "curl")]
public sealed class TutorialTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>, IDisposable
{
    private readonly TempFolder _folder = new();

    [Fact]
    public async Task The_tutorial_and_the_page_on_languages_work_word_for_word()
    {
        // The first two blocks start the service and set the variables.
        var tutorial = await RunAsync(Blocks("docs/tutorial.md").Skip(2));

        Assert.Matches("Home.*About.*Team", tutorial[1]);
        Assert.Matches("Home.*Tea.*Sencha", tutorial[2]);
        Assert.EndsWith("""{"status":301,"location":"/shop/tea/sencha"}""", tutorial[3]);
        Assert.Contains("Matcha", tutorial[4]);
        Assert.Single(Regex.Matches(tutorial[5], "Reports"));
        Assert.Matches("""{"items":\[{[^}]*"Matcha"[^}]*},{[^}]*"Tea"[^}]*}]}$""", tutorial[6]);

        var languages = await RunAsync(Blocks("docs/languages.md"));

        Assert.Contains("Tee", File.ReadAllText(_folder["de.csv"]));
        Assert.Matches("""^{"status":200.*"Tee".*"languages".*"alternates":""", languages[^1]);
    }

    [Fact]
    public async Task The_campaign_of_the_manual_can_be_previewed()
    {
        var printed = await RunAsync(Blocks("docs/publishing.md"));

        Assert.StartsWith("""{"status":200""", printed[^1]);
    }

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> Blocks(string page) =>
        Regex
            .Matches(File.ReadAllText(Repository.PathOf(page)), "```sh\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value);

    private async Task<List<string>> RunAsync(IEnumerable<string> blocks)
    {
        var database = new NpgsqlConnectionStringBuilder(fixture.ConnectionString);
        var variables = new Dictionary<string, string?>
        {
            ["PATH"] = PostgresBinaries.Find() + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["KEY"] = Service.AdminKey,
            ["API"] = fixture.Service.Url + "/api/v1/sites",
            ["DB"] = $"host={database.Host} port={database.Port} dbname={database.Database} user={database.Username}",
            ["PGPASSWORD"] = database.Password,
        };

        var printed = new List<string>();
        foreach (var block in blocks)
        {
            // A person takes longer to type the next command than a change by SQL takes to show.
            var script =
                $"cd '{_folder.Path}'\n" + Regex.Replace(block, "^psql .*", "$0; sleep 2", RegexOptions.Multiline);
            printed.Add((await ChildProcess.RunAsync(["sh", "-ec", script], variables)).Trim());
            Assert.DoesNotContain("\"detail\":", printed[^1]);
        }

        return printed;
    }
}
