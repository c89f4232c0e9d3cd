using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Events;

/// <summary>What this instance serves of a site. Reads can differ only between states that are not equal.</summary>
/// <param name="Version">The site's own.</param>
/// <param name="MountedVersions">Those of the sites that it mounts, as one text.</param>
/// <param name="NextMoment">The next publish time. It becomes another when one has passed.</param>
internal sealed record ServedState(SiteVersion Version, string MountedVersions, DateTimeOffset? NextMoment)
{
    /// <returns>Null if there is no such site.</returns>
    public static async Task<ServedState?> OfAsync(SiteCache cache, string site, DateTimeOffset now)
    {
        if (await cache.GetAsync(site) is not { Tree: { } tree })
        {
            return null;
        }

        var mounted = await cache.GetMountedAsync(tree);
        var versions = mounted.Select(pair => $"{pair.Key} {pair.Value.Version}").Order(StringComparer.Ordinal);
        var nextMoment = PublishTimes.Next([tree, .. mounted.Values], now);
        return new ServedState(tree.Version, string.Join(' ', versions), nextMoment);
    }
}
