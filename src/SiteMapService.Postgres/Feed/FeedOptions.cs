namespace SiteMapService.Postgres.Feed;

public sealed record FeedOptions
{
    /// <summary>How often versions are compared, in case a notification was lost.</summary>
    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long the change log is kept. An instance that is further behind builds its trees afresh.</summary>
    public TimeSpan LogRetention { get; init; } = TimeSpan.FromHours(1);
}
