using SiteMapService.Core.Tree;

namespace SiteMapService.Postgres.Cache;

/// <summary>The moments at which reads change without a write.</summary>
public static class PublishTimes
{
    /// <summary>The first publish time of any of the trees that is later than the given time.</summary>
    public static DateTimeOffset? Next(IEnumerable<SiteTree> trees, DateTimeOffset after) =>
        trees.Min(tree => tree.NextMoment(after));
}
