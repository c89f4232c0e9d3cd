namespace SiteMapService.Postgres.Cache;

public sealed record CacheOptions
{
    /// <summary>How often versions are compared, in case a notification was lost.</summary>
    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long the change log is kept. An instance that is further behind builds its trees afresh.</summary>
    public TimeSpan LogRetention { get; init; } = TimeSpan.FromHours(1);

    /// <summary>Above this estimate, the sites that were read longest ago leave memory.</summary>
    public long BudgetBytes { get; init; } = long.MaxValue;

    /// <summary>How long a site must have gone unread before it may leave.</summary>
    public TimeSpan LeastIdleTime { get; init; } = TimeSpan.FromSeconds(2);
}
