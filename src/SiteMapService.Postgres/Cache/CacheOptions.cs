namespace SiteMapService.Postgres.Cache;

public sealed record CacheOptions
{
    /// <summary>Above this estimate, the sites that were read longest ago leave memory.</summary>
    public long BudgetBytes { get; init; } = long.MaxValue;

    /// <summary>How long a site must have gone unread before it may leave.</summary>
    public TimeSpan LeastIdleTime { get; init; } = TimeSpan.FromSeconds(2);
}
