using System.Text.RegularExpressions;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Cluster;
using SiteMapService.Postgres.Feed;
using SiteMapService.Postgres.History;
using SiteMapService.Postgres.Sources;

namespace SiteMapService.Configuration;

/// <summary>The operator's settings, all checked before anything starts. docs/settings.md describes them.</summary>
internal sealed partial record Settings
{
    private const long Megabyte = 1 << 20;

    private Settings(IConfiguration configuration)
    {
        Configuration = configuration;
        var read = new SettingsReader(configuration);
        ConnectionString = read.Connection("SiteMap");
        ListenConnectionString = read.Connection("SiteMapListen");
        DataDirectory = Path.GetFullPath(read.Text("DataDirectory") ?? Folders.DefaultData);
        PostgresDirectory = read.Text("PostgresDirectory");
        AdminKey = read.Text("AdminKey", HeaderValue(), "printable ASCII", isSecret: true);
        RoleClaim = read.Text("RoleClaim");
        PathBase = read.Text("PathBase", PathPrefix(), "a path such as /navigation")?.TrimEnd('/');
        var schemes = read.Text("ExtraSchemes", SchemeList(), "schemes such as ftp,sip, but none that runs script");
        Urls = new UrlPolicy(schemes?.Split(',', StringSplitOptions.TrimEntries) ?? []);
        Feed = new FeedOptions
        {
            PollInterval = TimeSpan.FromMilliseconds(read.Number("PollMilliseconds", 1_000, least: 50)),
            LogRetention = TimeSpan.FromSeconds(read.Number("ChangeLogSeconds", 3_600, most: 30 * 24 * 3_600)),
        };
        Cache = new CacheOptions
        {
            BudgetBytes = read.Number("MemoryBudgetMegabytes", ThirdOfMemoryInMegabytes()) * Megabyte,
        };
        Sources = new SourceOptions(TimeSpan.FromSeconds(read.Number("SourceCheckSeconds", 600)));
        History = new HistoryOptions(TimeSpan.FromDays(read.Number("HistoryDays", 90, least: 0, most: 36_500)));
        WaitingWrites = read.Number("WaitingWrites", 256, least: 0);
        WaitingImports = read.Number("WaitingImports", 16, least: 0);
        WaitingSearches = read.Number("WaitingSearches", 64, least: 0);
        FailedLoginsPerMinute = read.Number("FailedLoginsPerMinute", 120);
        EventStreams = read.Number("EventStreams", 1_000);
        WebhookHosts = read.Hosts("WebhookHosts");
        read.Finish();
    }

    public IConfiguration Configuration { get; }

    public string? ConnectionString { get; }

    public string? ListenConnectionString { get; }

    public string DataDirectory { get; }

    public string? PostgresDirectory { get; }

    public string? AdminKey { get; }

    public string? RoleClaim { get; }

    public string? PathBase { get; }

    public UrlPolicy Urls { get; }

    public FeedOptions Feed { get; }

    public CacheOptions Cache { get; }

    public SourceOptions Sources { get; }

    public HistoryOptions History { get; }

    public int WaitingWrites { get; }

    public int WaitingImports { get; }

    public int WaitingSearches { get; }

    public int FailedLoginsPerMinute { get; }

    public int EventStreams { get; }

    public HostList WebhookHosts { get; }

    public bool Demo { get; init; }

    /// <summary>From the environment. No file is read, as the current folder may be another application's.</summary>
    public static Settings Load() => new(new ConfigurationBuilder().AddEnvironmentVariables().Build());

    private static int ThirdOfMemoryInMegabytes() =>
        (int)Math.Max(1, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 / Megabyte);

    [GeneratedRegex(@"^[ -~]+\z")]
    private static partial Regex HeaderValue();

    [GeneratedRegex(@"^(/[\w.~-]+)*/?\z")]
    private static partial Regex PathPrefix();

    [GeneratedRegex(
        @"^(?!.*\b(javascript|vbscript|data)\b)[a-z][a-z0-9+.-]*( *, *[a-z][a-z0-9+.-]*)*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SchemeList();
}
