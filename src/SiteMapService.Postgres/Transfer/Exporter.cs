using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Formats.Json;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Translations;
using SiteMapService.Formats.WebSitemap;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Writes one version of a site, row by row.</summary>
public static class Exporter
{
    /// <param name="db">In a repeatable-read transaction.</param>
    /// <param name="site">The site's name.</param>
    /// <param name="format">One of <see cref="FormatNames.Exported"/> that holds stored rows.</param>
    /// <param name="language">For translations: the tag of their language.</param>
    /// <param name="output">Written to synchronously, so it should be a file.</param>
    /// <param name="cancellation">Stops it.</param>
    public static async Task RunAsync(
        SiteMapDbContext db,
        string site,
        string format,
        string? language,
        Stream output,
        CancellationToken cancellation
    )
    {
        db.Database.SetCommandTimeout(SiteWrite.LongestStatement);
        var settings = await db.Sites.AsNoTracking().FirstOrDefaultAsync(row => row.Name == site, cancellation)
            ?? throw ProblemException.SiteNotFound(site);
        var session = new SiteSession(db, site, cancellation);
        if (format == FormatNames.Json)
        {
            await WriteJsonAsync(session, settings.ToDocument(), output);
        }
        else if (format == FormatNames.Csv)
        {
            using var csv = new NodeCsvWriter(output);
            await WriteNodesAsync(session, format, (node, _) => csv.Write(node));
        }
        else if (format == FormatNames.Catalog)
        {
            using var csv = new CatalogCsvWriter(output);
            await WriteCatalogAsync(session, csv.Write);
        }
        else if (format == FormatNames.Translations)
        {
            using var csv = TranslationCsvWriter.Open(output, settings.ToDocument(), language);
            await WriteNodesAsync(session, format, (node, _) => csv.Write(node.Node));
            await WriteCatalogAsync(session, csv.Write);
        }
        else
        {
            using var xml = new WebSitemapWriter(output);
            await WriteNodesAsync(session, format, xml.Write);
        }
    }

    private static async Task WriteJsonAsync(SiteSession session, SiteDocument settings, Stream output)
    {
        using var json = new SiteJsonWriter(output, settings with { Name = null });
        json.StartCollection("nodes");
        await WriteNodesAsync(session, FormatNames.Json, (node, _) => json.Write(node));
        await WriteCatalogAsync<CategoryDocument>(session, ItemTable.Categories, json);
        await WriteCatalogAsync<ProductDocument>(session, ItemTable.Products, json);

        json.StartCollection("redirects");
        await foreach (var redirect in RedirectColumns.StreamAsync(session, "ORDER BY id"))
        {
            json.WriteDocument(redirect);
        }
    }

    private static async Task WriteCatalogAsync<T>(SiteSession session, ItemTable items, SiteJsonWriter json)
        where T : CatalogItemDocument
    {
        json.StartCollection(items.Name);
        await foreach (var item in ItemReader.StreamAsync(session, items, "ORDER BY id"))
        {
            json.WriteDocument((T)item.Document);
        }
    }

    private static async Task WriteCatalogAsync(SiteSession session, Action<ItemDocument> write)
    {
        foreach (var items in new[] { ItemTable.Categories, ItemTable.Products })
        {
            await foreach (var item in ItemReader.StreamAsync(session, items, "ORDER BY id"))
            {
                write(item.Document);
            }
        }
    }

    private static async Task WriteNodesAsync(SiteSession session, string format, Action<ExportedNode, int> write)
    {
        // People edit a Web.sitemap by moving lines, so it has positions only where their order would not do.
        var needPositions = format == FormatNames.WebSitemap ? await FindUnusuallyPlacedAsync(session) : null;

        // The statistics may not know of this site yet, and a nested loop would then be quadratic.
        await session.ExecuteAsync("SET LOCAL enable_nestloop = off; SET LOCAL jit = off");
        var trail = new List<NodeDocument>();
        await foreach (var item in ReadInTreeOrderAsync(session))
        {
            var node = (NodeDocument)item.Document;
            var parentDepth = trail.FindLastIndex(above => above.Key == node.ParentKey);

            // A node below a category stands below the root.
            var depth = node.ParentKey is null ? 0 : Math.Max(parentDepth, 0) + 1;
            var isSortedByTime = parentDepth >= 0 && trail[parentDepth].Sort is ChildSort.Created or ChildSort.Modified;
            trail.RemoveRange(depth, trail.Count - depth);
            trail.Add(node);

            var hasTimes = depth > 0 && (format == FormatNames.Json || isSortedByTime);
            var times = hasTimes ? new NodeTimes(item.CreatedAt, item.UpdatedAt) : default;
            if (needPositions?.Contains(node.ParentKey ?? "") == false)
            {
                node = node with { Position = null };
            }

            write(new ExportedNode(node, times), depth);
        }
    }

    /// <returns>The parents whose children's positions are not 10, 20 and so on.</returns>
    private static async Task<HashSet<string>> FindUnusuallyPlacedAsync(SiteSession session) =>
        [
            .. await session.QueryAsync(
                """
                SELECT DISTINCT parent_key
                FROM (SELECT parent_key, position,
                             10 * row_number() OVER (PARTITION BY parent_key ORDER BY position) AS usual
                      FROM sitemap.nodes WHERE site = @site) placed
                WHERE position <> usual AND parent_key IS NOT NULL
                """,
                row => row.GetString(0)
            ),
        ];

    /// <summary>The nodes that hang below categories come after the root's other children.</summary>
    private static IAsyncEnumerable<StoredItem> ReadInTreeOrderAsync(SiteSession session) =>
        session.StreamAsync(
            $"""
            WITH RECURSIVE numbered AS (
                SELECT key, CASE WHEN starts_with(parent_key, 'category:') THEN 'root' ELSE parent_key END AS above,
                       row_number() OVER (ORDER BY parent_key <> 'root', parent_key, position, key)::int AS nth
                FROM sitemap.nodes WHERE site = @site),
            walk AS (
                SELECT key, ARRAY[0] AS path FROM numbered WHERE above IS NULL
                UNION ALL SELECT below.key, path || nth FROM walk JOIN numbered below ON below.above = walk.key)
            SELECT {ItemReader.SelectList(ItemTable.Nodes, "node")}
            FROM walk JOIN sitemap.nodes node ON node.site = @site AND node.key = walk.key ORDER BY path
            """,
            row => ItemReader.Read(ItemTable.Nodes, row)
        );
}
