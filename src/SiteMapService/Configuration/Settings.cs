using System.Globalization;
using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Core.Urls;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Configuration;

/// <summary>The operator's settings, all checked before anything starts. docs/settings.md describes them.</summary>
internal sealed partial record Settings
{
    private Settings(IConfiguration configuration)
    {
        Configuration = configuration;
        var read = new Reader(configuration);
        ConnectionString = read.Connection("SiteMap");
        ListenConnectionString = read.Connection("SiteMapListen");
        DataDirectory = Path.GetFullPath(read.Text("DataDirectory") ?? DefaultDataDirectory());
        PostgresDirectory = read.Text("PostgresDirectory");
        AdminKey = read.Text("AdminKey", HeaderValue(), "printable ASCII", isSecret: true);
        RoleClaim = read.Text("RoleClaim");
        PathBase = read.Text("PathBase", PathPrefix(), "a path such as /navigation")?.TrimEnd('/');
        Urls = new UrlPolicy(
            read.Text("ExtraSchemes", SchemeList(), "schemes such as ftp,sip, but none that runs script")
                ?.Split(',', StringSplitOptions.TrimEntries)
                ?? []
        );
        Cache = new CacheOptions
        {
            PollInterval = TimeSpan.FromMilliseconds(read.Number("PollMilliseconds", 1_000, least: 50)),
            LogRetention = TimeSpan.FromSeconds(read.Number("ChangeLogSeconds", 3_600, most: 30 * 24 * 3_600)),
            BudgetBytes =
                read.Number(
                    "MemoryBudgetMegabytes",
                    (int)Math.Max(1, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3 >> 20)
                ) * (1L << 20),
        };
        WaitingWrites = read.Number("WaitingWrites", 256, least: 0);
        WaitingImports = read.Number("WaitingImports", 16, least: 0);
        WaitingSearches = read.Number("WaitingSearches", 64, least: 0);
        FailedLoginsPerMinute = read.Number("FailedLoginsPerMinute", 120);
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

    public CacheOptions Cache { get; }

    public int WaitingWrites { get; }

    public int WaitingImports { get; }

    public int WaitingSearches { get; }

    public int FailedLoginsPerMinute { get; }

    public bool Demo { get; init; }

    /// <summary>From the environment. No file is read, as the current folder may be another application's.</summary>
    public static Settings Load() => new(new ConfigurationBuilder().AddEnvironmentVariables().Build());

    // Root's home is closed to the account that PostgreSQL then runs as.
    private static string DefaultDataDirectory() =>
        Path.Combine(
            ServerAccount.IsRoot
                ? "/var/lib"
                : Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
            "sitemap-service"
        );

    [GeneratedRegex(@"^[ -~]+\z")]
    private static partial Regex HeaderValue();

    [GeneratedRegex(@"^(/[\w.~-]+)*/?\z")]
    private static partial Regex PathPrefix();

    [GeneratedRegex(
        @"^(?!.*\b(javascript|vbscript|data)\b)[a-z][a-z0-9+.-]*( *, *[a-z][a-z0-9+.-]*)*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SchemeList();

    /// <summary>Collects every fault, and notices settings that nothing asked for.</summary>
    private sealed class Reader(IConfiguration configuration)
    {
        private readonly List<string> _known = [];
        private readonly List<string> _faults = [];

        public string? Text(string name, Regex? form = null, string? remedy = null, bool isSecret = false)
        {
            _known.Add(name);
            var value = configuration["SiteMap:" + name]?.Trim() is { Length: > 0 } text ? text : null;
            if (value is not null && form?.IsMatch(value) == false)
            {
                _faults.Add($"SiteMap__{name} is {(isSecret ? "not valid" : Quote.Value(value))}. Use {remedy}.");
            }

            return value;
        }

        public int Number(string name, int standard, int least = 1, int most = int.MaxValue)
        {
            if (Text(name) is not { } text)
            {
                return standard;
            }

            if (!int.TryParse(text, CultureInfo.InvariantCulture, out var number) || number < least || number > most)
            {
                _faults.Add($"SiteMap__{name} is {Quote.Value(text)}. Use a whole number from {least} to {most}.");
            }

            return number;
        }

        public string? Connection(string name)
        {
            var value = configuration.GetConnectionString(name) is { Length: > 0 } text ? text : null;
            try
            {
                return value is null ? null : ConnectionStrings.Normalize(value);
            }
            catch (Exception error)
                when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
            {
                // The value is not shown, as it may hold a password.
                _faults.Add(
                    $"ConnectionStrings__{name} cannot be read. Use the form Host=db;Database=app;Username=app;Password=… or postgresql://app:…@db/app."
                );
                return null;
            }
        }

        public void Finish()
        {
            foreach (
                var unknown in configuration
                    .GetSection("SiteMap")
                    .GetChildren()
                    .Select(child => child.Key)
                    .Except(_known, StringComparer.OrdinalIgnoreCase)
            )
            {
                _faults.Add($"SiteMap__{unknown} is no setting. These are: {string.Join(", ", _known)}.");
            }

            if (_faults.Count > 0)
            {
                throw new SetupException(string.Join(Environment.NewLine, _faults));
            }
        }
    }
}
