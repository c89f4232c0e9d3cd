using System.Security.Cryptography;
using SiteMapService.Postgres.Model;
using static SiteMapService.Postgres.Model.Collection;

namespace SiteMapService.Postgres.Writes;

/// <summary>
/// Only a real write meets all of the database's checks, and any write locks its site. So a dry run writes to a copy
/// of the site under another name, which is rolled back before anyone sees it.
/// </summary>
internal static class Rehearsal
{
    /// <summary>
    /// Copies the hierarchy, and of the other rows those that the checks of the staged change look at.
    /// </summary>
    /// <param name="staging">Its differences have been found.</param>
    /// <returns>A write to the copy, in the same transaction.</returns>
    public static async Task<SiteWrite> StartAsync(Staging staging)
    {
        var write = staging.Write;
        var copy = write.ToSite("rehearsal-" + RandomNumberGenerator.GetHexString(32, lowercase: true));
        var name = ("copy", copy.Site);
        await write.ExecuteAsync("INSERT INTO sitemap.sites (name) VALUES (@copy)", name);
        await write.ExecuteAsOneAsync(
            [
                CopySql(Nodes, "key <> 'root'"),
                CopySql(Categories, "true"),
                """
                UPDATE sitemap.sites SET catalog_parent_key = real.catalog_parent_key
                FROM sitemap.sites real WHERE real.name = @site AND sites.name = @copy
                """,
            ],
            name
        );

        await BulkWrite.AvoidNestedLoopsAsync(write, avoid: true);
        if (staging.Deletes(Categories))
        {
            var doomed = $"{Categories.Stored} t WHERE site = @site AND {staging.Dooms(Categories, "t")}";
            var ids = await write.ScalarAsync<string[]>($"SELECT array_agg(id) FROM {doomed}");
            await write.ExecuteAsync(CopySql(Products, Branches.InCategories), name, ("ids", ids ?? []));
        }

        if (staging.Holds(Nodes))
        {
            var isTarget =
                $"id IN (SELECT substr(to_key, 9) FROM {Nodes.Staged} WHERE starts_with(to_key, 'product:'))";
            await write.ExecuteAsync(CopySql(Products, isTarget) + " ON CONFLICT DO NOTHING", name);
        }

        foreach (var collection in new[] { Products, Redirects }.Where(staging.Holds))
        {
            // A stored row that was not copied would be taken for a new one.
            await write.ExecuteAsync(
                $"""
                DELETE FROM {collection.Staged} s USING {collection.Stored} t
                WHERE {collection.Match}
                  AND NOT EXISTS (SELECT FROM {collection.Stored} copied WHERE copied.site = @copy AND copied.id = s.id)
                """,
                name
            );
        }

        await write.ExecuteAsync("SET LOCAL enable_nestloop = DEFAULT");
        return copy;
    }

    private static string CopySql(Collection collection, string condition) =>
        $"""
            INSERT INTO {collection.Stored} (site, {collection.Id}, {collection.ColumnList})
            SELECT @copy, {collection.Id}, {collection.ColumnList} FROM {collection.Stored}
            WHERE site = @site AND {condition}
            """;
}
