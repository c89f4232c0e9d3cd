using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Lists;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Benchmarks;

/// <summary>The work on the tree alone, without HTTP, JSON or the database.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class InnerParts
{
    private static readonly Dictionary<int, SiteTree> Trees = [];

    private readonly Random _random = new(1);

    [Params(100_000, Lab.Million)]
    public int Products { get; set; }

    [Benchmark]
    public List<ListedItem> Breadcrumb() => Navigate().Breadcrumb();

    [Benchmark]
    public object TopAndSideMenus()
    {
        var page = Navigate();
        return page.Menus([page.StoredMenu("top"), page.StoredMenu("side")]);
    }

    [Benchmark]
    public SiteTree PatchOneProduct()
    {
        var renamed = new ProductDocument
        {
            Id = $"{_random.Next(1, Products + 1)}",
            Name = "Renamed",
            CategoryId = "421",
        };
        return Trees[Products].Apply(new TreeChange(default) { Entries = [new EntryMaker([]).Make(renamed)] });
    }

    internal static async Task RunAsync(Lab lab)
    {
        foreach (var products in new[] { 100_000, Lab.Million })
        {
            Trees[products] = await BuildSpeed.LoadAsync(lab, await lab.CatalogAsync(products));
        }

        var quiet = ManualConfig
            .CreateEmpty()
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(NullLogger.Instance)
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithArtifactsPath(lab.PathOf("inner"));
        MarkdownExporter.GitHub.ExportToLog(BenchmarkRunner.Run<InnerParts>(quiet), ConsoleLogger.Default);
        Trees.Clear();
    }

    private Navigator Navigate() =>
        new(
            new View(Trees[Products], Viewer.Anonymous),
            new PageQuery { Url = $"/products/{_random.Next(1, Products + 1)}" }
        );
}
