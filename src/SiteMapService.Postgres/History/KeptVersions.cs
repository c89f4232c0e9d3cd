using SiteMapService.Core;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.History;

/// <summary>The versions of a site that the history holds.</summary>
/// <param name="Start">The last one that is not kept. The site can still be restored to it.</param>
/// <param name="Latest">The site's version.</param>
internal sealed record KeptVersions(long Start, long Latest)
{
    public static async Task<KeptVersions> ReadAsync(SiteSession session)
    {
        var found = await session.QueryAsync(
            """
            SELECT coalesce(start.version, 0), latest.version
            FROM sitemap.sites JOIN sitemap.site_versions latest ON site = name
            LEFT JOIN sitemap.history_starts start USING (site) WHERE name = @site
            """,
            row => new KeptVersions(row.GetInt64(0), row.GetInt64(1))
        );
        return found.FirstOrDefault() ?? throw ProblemException.SiteNotFound(session.Site);
    }

    /// <summary>Refuses a version whose own changes are not known.</summary>
    public void RequireChangesOf(long version) => Require(version, oldest: Start + 1);

    /// <summary>Refuses a version after which some changes are not known.</summary>
    public void RequireChangesAfter(long version) => Require(version, oldest: Start);

    private void Require(long version, long oldest)
    {
        if (version < 1 || version > Latest)
        {
            throw new ProblemException(
                404,
                ProblemCodes.NotFound,
                $"There is no version {version}; the site has version {Latest}. List them with /history."
            );
        }

        if (version < oldest)
        {
            throw new ProblemException(
                410,
                ProblemCodes.VersionPruned,
                $"Version {version} is no longer kept: the history starts after version {Start}. "
                    + "Choose a later one, or import an export or a backup of that time."
            );
        }
    }
}
