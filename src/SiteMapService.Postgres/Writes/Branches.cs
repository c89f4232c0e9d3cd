using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

/// <summary>What goes with an item when it is deleted.</summary>
/// <param name="Nodes">Nodes below it, which are deleted.</param>
/// <param name="Categories">Categories below it, which are deleted.</param>
/// <param name="Products">Products in it or below it, which stay but lose those categories.</param>
public sealed record BranchSize(int Nodes, int Categories, int Products);

/// <summary>Deletes a node or category with all below it. Products are never deleted along.</summary>
public static class Branches
{
    internal const string InCategories =
        "site = @site AND (category_id = ANY (@ids) OR (also_in <> '{}' AND also_in && @ids))";

    public static async Task<BranchSize> MeasureAsync(SiteSession session, string key) =>
        (await FindAsync(session, key)).Size;

    /// <summary>
    /// Takes every product out of the categories, so that they can go; refuses if that lifts a restriction.
    /// </summary>
    public static async Task ReleaseProductsAsync(SiteWrite write, string[] categoryIds)
    {
        await RequireNoLiftAsync(write, categoryIds);
        await write.ExecuteAsync(
            $"""
            UPDATE sitemap.products
            SET category_id = CASE WHEN category_id <> ALL (@ids) THEN category_id END,
                also_in = ARRAY(SELECT kept FROM unnest(also_in) kept WHERE kept <> ALL (@ids))
            WHERE {InCategories}
            """,
            ("ids", categoryIds)
        );
    }

    internal static Task<long> CountProductsAsync(SiteSession session, string[] categoryIds) =>
        session.ScalarAsync<long>($"SELECT count(*) FROM sitemap.products WHERE {InCategories}", ("ids", categoryIds));

    internal static async Task DeleteAsync(SiteWrite write, string key, bool cascade)
    {
        if (key == ItemKeys.Root)
        {
            throw new ProblemException(
                409,
                ProblemCodes.Conflict,
                "The root stays as long as its site. Delete the nodes below it, or the site."
            );
        }

        var (nodeKeys, categoryIds, size) = await FindAsync(write, key);
        if (!cascade && size != new BranchSize(0, 0, 0))
        {
            throw new ProblemException(
                409,
                ProblemCodes.HasChildren,
                $"{Quote.Value(key)} holds {size.Nodes} nodes, {size.Categories} categories and {size.Products} "
                    + "products. Move them first, or add cascade=true to delete those nodes and categories too; "
                    + "products are never deleted along."
            );
        }

        if (size.Nodes > 0)
        {
            await write.RequireUnlinkedAsync("nodes");
        }

        if (size.Products > 0)
        {
            await write.RequireUnlinkedAsync("products");
        }

        // The database refuses here if the catalogue hangs in the branch.
        await write.ExecuteAsync(
            "DELETE FROM sitemap.nodes WHERE site = @site AND key = ANY (@keys)",
            ("keys", nodeKeys)
        );
        if (categoryIds.Length > 0)
        {
            await ReleaseProductsAsync(write, categoryIds);
            await write.ExecuteAsync(
                "DELETE FROM sitemap.categories WHERE site = @site AND id = ANY (@ids)",
                ("ids", categoryIds)
            );
        }
    }

    /// <summary>
    /// A product that is left without a category hangs below the catalogue's parent, so only what its categories
    /// restrict can be lost. Its own restrictions make up for that if they admit nobody else, and at no other time.
    /// </summary>
    private static async Task RequireNoLiftAsync(SiteWrite write, string[] categoryIds)
    {
        const string LosesRoles = """
            above.roles <> '{}' AND NOT '*' = ANY (above.roles) AND NOT (
                product.roles <> '{}' AND lower(product.roles::text)::text[] <@ lower(above.roles::text)::text[])
            """;
        const string LosesState = """
            above.imported_state IS NOT NULL AND above.imported_state IS DISTINCT FROM product.imported_state
            AND product.roles <> ARRAY[above.imported_state]
            """;
        const string LosesTimes = """
            NOT product.draft AND (
                above.draft
                OR above.visible_from > greatest(product.visible_from, now())
                OR above.visible_until < coalesce(product.visible_until, 'infinity'))
            """;
        var exposed = await write.ScalarAsync<string[]>(
            $"""
            WITH RECURSIVE above AS (
                SELECT id AS start, own.* FROM sitemap.categories own WHERE site = @site AND id = ANY (@ids)
                UNION ALL
                SELECT start, parent.*
                FROM above JOIN sitemap.categories parent ON parent.site = @site AND parent.id = above.parent_id)
            SELECT ARRAY[product.id, above.id]
            FROM (SELECT *, array_remove(also_in || (category_id COLLATE "default"), NULL) AS places
                  FROM sitemap.products WHERE {InCategories}) product
            CROSS JOIN unnest(places) place
            JOIN above ON start = place
            WHERE places <@ @ids AND (({LosesRoles}) OR ({LosesState}) OR ({LosesTimes}))
            LIMIT 1
            """,
            ("ids", categoryIds)
        );
        if (exposed is [var product, var category])
        {
            throw new ProblemException(
                409,
                ProblemCodes.WouldLiftRestriction,
                $"The product {Quote.Value(product)} is restricted by the category {Quote.Value(category)}"
                    + ", and would lose that restriction. Move or delete it first, or give it the same restriction."
            );
        }
    }

    private static async Task<Branch> FindAsync(SiteSession session, string key)
    {
        var keys = await session.QueryAsync(
            """
            WITH RECURSIVE branch (key) AS (
                SELECT @key::text UNION SELECT child FROM branch, sitemap.children_of(@site, key) child)
            SELECT key FROM branch
            """,
            row => row.GetString(0),
            ("key", key)
        );
        var categoryIds = keys.Select(ItemKeys.CategoryId).OfType<string>().ToArray();
        var nodeKeys = keys.Where(each => ItemKeys.CategoryId(each) is null).ToArray();
        var products = categoryIds.Length == 0 ? 0 : await CountProductsAsync(session, categoryIds);
        var nodesBelow = nodeKeys.Count(each => each != key);
        var categoriesBelow = keys.Count - 1 - nodesBelow;
        return new Branch(nodeKeys, categoryIds, new BranchSize(nodesBelow, categoriesBelow, (int)products));
    }

    /// <summary>An item with all the nodes and categories below it.</summary>
    private sealed record Branch(string[] NodeKeys, string[] CategoryIds, BranchSize Size);
}
