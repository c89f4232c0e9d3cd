using SiteMapService.Core;

namespace SiteMapService.Postgres.Writes;

/// <summary>What a mount must satisfy that concerns other sites.</summary>
internal static class MountRules
{
    private const long MountLock = 0x4d6f756e7473;

    /// <summary>Call it for each site that the write makes a mount point to.</summary>
    public static async Task RequireMountableAsync(this SiteWrite write, string other)
    {
        if (write.Request.MayEdit?.Invoke(other) == false)
        {
            throw new ProblemException(
                403,
                ProblemCodes.Forbidden,
                $"Mounting {Quote.Value(other)} needs a key that may edit both sites. "
                    + "Use an admin key, or an editor key that names both."
            );
        }

        // Two sites have two locks, so without a common one each could mount the other at the same moment.
        if (!write.Request.DryRun)
        {
            await write.ExecuteAsync($"SELECT pg_advisory_xact_lock({MountLock})");
        }

        var mounting = $"Mounting {Quote.Value(other)} in {Quote.Value(write.Site)}";
        var below = await FollowMountsAsync(write, other, "site", "mount_site");
        if (below.ContainsKey(write.Site))
        {
            var message = $"{mounting} would make a cycle of mounts. Remove the mount that leads back, or use a link.";
            throw new ProblemException(409, ProblemCodes.Cycle, message, [new Fault("mount.site", message)]);
        }

        var above = await FollowMountsAsync(write, write.Site, "mount_site", "site");
        if (above.Values.Max() + 1 + below.Values.Max() > Limits.NestedMounts)
        {
            var message =
                $"{mounting} would nest more mounts than the limit of {Limits.NestedMounts}. "
                + "Mount it nearer to the outermost site, or use a link.";
            throw new ProblemException(400, ProblemCodes.TooDeep, message, [new Fault("mount.site", message)]);
        }
    }

    /// <returns>Each site that is reached, with the most mounts on the way to it, counted up to the limit.</returns>
    private static async Task<Dictionary<string, int>> FollowMountsAsync(
        SiteWrite write,
        string start,
        string from,
        string to
    )
    {
        var reached = await write.QueryAsync(
            $"""
            WITH RECURSIVE reached (name, mounts) AS (
                SELECT @start COLLATE "C", 0
                UNION
                SELECT {to} COLLATE "C", least(mounts + 1, {Limits.NestedMounts})
                FROM sitemap.nodes JOIN reached ON {from} COLLATE "C" = name WHERE mount_site IS NOT NULL)
            SELECT name, max(mounts) FROM reached GROUP BY name
            """,
            row => (row.GetString(0), row.GetInt32(1)),
            ("start", start)
        );
        return reached.ToDictionary();
    }
}
