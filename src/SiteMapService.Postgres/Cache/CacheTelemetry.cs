using System.Diagnostics;
using System.Diagnostics.Metrics;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Feed;

namespace SiteMapService.Postgres.Cache;

/// <summary>
/// The cache's metrics and traces. No metric is labelled by site or URL, as there may be any number of those.
/// </summary>
public sealed class CacheTelemetry : IDisposable
{
    public const string Name = "SiteMapService";

    private static readonly ActivitySource Activities = new(Name);
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 2, 5, 10, 60],
    };

    private readonly Meter _meter = new(Name);
    private readonly Histogram<double> _buildTime;
    private readonly Histogram<double> _changeDelay;
    private readonly Counter<long> _unmatched;
    private int _builds;

    internal CacheTelemetry(SiteCache cache, SiteVersions versions)
    {
        _buildTime = _meter.CreateHistogram(
            "sitemap.build.duration",
            "s",
            "Time to build a tree from all its rows.",
            advice: Seconds
        );
        _changeDelay = _meter.CreateHistogram(
            "sitemap.change.delay",
            "s",
            "From a transaction's first write until it is served.",
            advice: Seconds
        );
        _unmatched = _meter.CreateCounter<long>(
            "sitemap.unmatched_urls",
            "{request}",
            "Reads whose URL matched no item and no redirect."
        );
        _meter.CreateObservableGauge(
            "sitemap.stale",
            () => cache.IsAnyStale ? 1 : 0,
            null,
            "1 while a tree may be behind the database."
        );
        _meter.CreateObservableGauge(
            "sitemap.listener.connected",
            () => versions.IsListening ? 1 : 0,
            null,
            "1 while notifications are listened for."
        );
        _meter.CreateObservableGauge("sitemap.sites", () => cache.Sites.Count(), "{site}", "Sites in memory.");
        _meter.CreateObservableGauge(
            "sitemap.nodes",
            () => cache.Sites.Sum(site => (long)(site.Tree?.Count ?? 0)),
            "{node}",
            "Nodes, categories and products in memory."
        );
    }

    /// <summary>How many trees were built from all their rows.</summary>
    public int Builds => _builds;

    public void CountUnmatched() => _unmatched.Add(1);

    public void Dispose() => _meter.Dispose();

    internal static Activity? StartRefresh(string site) =>
        Activities.StartActivity("refresh site")?.SetTag("sitemap.site", site);

    internal void Record(SiteTree? old, LoadedTree? loaded, TimeSpan took)
    {
        if (loaded?.WasBuilt == true)
        {
            Interlocked.Increment(ref _builds);
            _buildTime.Record(took.TotalSeconds);
        }

        if (old is not null && loaded?.Tree.Version.Number > old.Version.Number)
        {
            _changeDelay.Record(Math.Max(0, (DateTime.UtcNow - loaded.ChangedAt).TotalSeconds));
        }
    }
}
