using Npgsql;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Postgres.Writes;

/// <summary>Checks the keys that links point to: each must name an item that is neither a link nor a pattern.</summary>
internal static class LinkTargets
{
    private const string Missing = "names no item of this site. Create the item first, or use url.";

    /// <summary>What is wrong with a target that exists, or null.</summary>
    private static string? FaultOf(ItemKind? kind, string? url)
    {
        if (kind == ItemKind.Link)
        {
            return "names another link. Name the item that it points to.";
        }

        var isPattern = kind != ItemKind.Mount && UrlPattern.NamesIn(url).Length > 0;
        return isPattern ? "names a pattern, which has no one URL. Use url." : null;
    }

    /// <returns>A sentence for each of the keys that will not do.</returns>
    public static async Task<Dictionary<string, string>> FindFaultsAsync(SiteWrite write, string[] keys)
    {
        var targets = await write.QueryAsync(
            """
            SELECT wanted, node.kind, node.url,
                   wanted = 'uncategorized'
                   OR (starts_with(wanted, 'category:')
                       AND EXISTS (SELECT FROM sitemap.categories WHERE site = @site AND id = substr(wanted, 10)))
                   OR (starts_with(wanted, 'product:')
                       AND EXISTS (SELECT FROM sitemap.products WHERE site = @site AND id = substr(wanted, 9))),
                   node.mount_site, node.mount_key, node.mount_depth
            FROM (SELECT DISTINCT unnest(@keys) COLLATE "C" AS wanted) targets
            LEFT JOIN sitemap.nodes node ON node.site = @site AND node.key = split_part(wanted, '/', 1)
            """,
            Target.Read,
            ("keys", keys)
        );
        var faults = new Dictionary<string, string>();
        foreach (var target in targets)
        {
            if (await FaultOfAsync(write, target) is { } fault)
            {
                faults[target.Key] = $"toKey {Quote.Value(target.Key)} {fault}";
            }
        }

        return faults;
    }

    private static async Task<string?> FaultOfAsync(SiteWrite write, Target target)
    {
        if (target.IsInCatalog)
        {
            return null;
        }

        if (!target.Key.Contains('/'))
        {
            return target.Kind is null ? Missing : FaultOf(target.Kind, target.Url);
        }

        if (target.Kind != ItemKind.Mount)
        {
            return Missing;
        }

        if (write.Request.FindMounted is not { } find)
        {
            return null;
        }

        // An item that the key does not see gets the same answer as one that does not exist.
        return await find(target.Key, target.Mount) switch
        {
            null => Missing,
            NodeDocument node => FaultOf(node.Kind, node.Url),
            _ => null,
        };
    }

    /// <param name="Key">As the link has it.</param>
    /// <param name="Kind">Of the node that the key starts with, if there is one.</param>
    /// <param name="Url">Of that node.</param>
    /// <param name="IsInCatalog">The key names a category or product that exists.</param>
    /// <param name="Mount">Of that node, as this transaction has it.</param>
    private sealed record Target(string Key, ItemKind? Kind, string? Url, bool IsInCatalog, MountDocument Mount)
    {
        public static Target Read(NpgsqlDataReader row) =>
            new(
                row.GetString(0),
                Words.Find<ItemKind>(row[1] as string),
                row[2] as string,
                row.GetBoolean(3),
                new MountDocument
                {
                    Site = row[4] as string,
                    Key = row[5] as string,
                    Depth = row[6] as int?,
                }
            );
    }
}
