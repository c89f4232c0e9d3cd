using Microsoft.EntityFrameworkCore;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Formats.Json;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.WebSitemap;
using SiteMapService.Postgres.Model;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Postgres.Transfer;

/// <summary>Writes one version of a site, row by row.</summary>
public static class Exporter
{
    /// <param name="db">In a repeatable-read transaction.</param>
    /// <param name="site">The site's name.</param>
    /// <param name="format">One of <see cref="FormatNames.Exported"/>.</param>
    /// <param name="output">Written to synchronously, so it should be a file.</param>
    /// <param name="cancellation">Stops it.</param>
    public static async Task RunAsync(
        SiteMapDbContext db,
        string site,
        string format,
        Stream output,
        CancellationToken cancellation
    )
    {
        db.Database.SetCommandTimeout(SiteWrite.LongestStatement);
        var settings = await db.Sites.AsNoTracking().FirstOrDefaultAsync(row => row.Name == site, cancellation)
            ?? throw ProblemException.SiteNotFound(site);
        if (format == FormatNames.Json)
        {
            using var json = new SiteJsonWriter(output, settings.ToDocument() with { Name = null });
            json.StartCollection("nodes");
            await WriteNodesAsync(db, site, format, (node, _) => json.Write(node), cancellation);
            await WriteAsync(
                json,
                "categories",
                db.Categories.Where(row => row.Site == site).OrderBy(row => row.Id),
                row => row.ToDocument(),
                cancellation
            );
            await WriteAsync(
                json,
                "products",
                db.Products.Where(row => row.Site == site).OrderBy(row => row.Id),
                row => row.ToDocument(),
                cancellation
            );
            await WriteAsync(
                json,
                "redirects",
                db.Redirects.Where(row => row.Site == site).OrderBy(row => row.Id),
                row => row.ToDocument(),
                cancellation
            );
        }
        else if (format == FormatNames.Csv)
        {
            using var csv = new NodeCsvWriter(output);
            await WriteNodesAsync(db, site, format, (node, _) => csv.Write(node), cancellation);
        }
        else
        {
            using var xml = new WebSitemapWriter(output);
            await WriteNodesAsync(db, site, format, xml.Write, cancellation);
        }
    }

    private static async Task WriteAsync<TRow, TDocument>(
        SiteJsonWriter json,
        string name,
        IQueryable<TRow> rows,
        Func<TRow, TDocument> toDocument,
        CancellationToken cancellation
    )
        where TRow : class
    {
        json.StartCollection(name);
        await foreach (var row in rows.AsNoTracking().AsAsyncEnumerable().WithCancellation(cancellation))
        {
            json.WriteDocument(toDocument(row));
        }
    }

    /// <summary>In tree order, with the nodes that hang below categories after the root's other children.</summary>
    private static async Task WriteNodesAsync(
        SiteMapDbContext db,
        string site,
        string format,
        Action<ExportedNode, int> write,
        CancellationToken cancellation
    )
    {
        // People edit a Web.sitemap by moving lines, so it has positions only where the order of lines would not give them back.
        var needPositions =
            format != FormatNames.WebSitemap
                ? null
                : (
                    await db
                        .Database.SqlQuery<string>(
                            $"""
                            SELECT DISTINCT parent_key AS "Value"
                            FROM (SELECT parent_key, position, 10 * row_number() OVER (PARTITION BY parent_key ORDER BY position) AS usual FROM sitemap.nodes WHERE site = {site}) placed
                            WHERE position <> usual AND parent_key IS NOT NULL
                            """
                        )
                        .ToListAsync(cancellation)
                ).ToHashSet();
        var nodes = db.Nodes.FromSql(
            $"""
            WITH RECURSIVE numbered AS (
                SELECT key, CASE WHEN starts_with(parent_key, 'category:') THEN 'root' ELSE parent_key END AS above,
                       row_number() OVER (ORDER BY parent_key <> 'root', parent_key, position, key)::int AS nth
                FROM sitemap.nodes WHERE site = {site}),
            walk AS (
                SELECT key, ARRAY[0] AS path FROM numbered WHERE above IS NULL
                UNION ALL SELECT below.key, path || nth FROM walk JOIN numbered below ON below.above = walk.key)
            SELECT node.* FROM walk JOIN sitemap.nodes node ON node.site = {site} AND node.key = walk.key ORDER BY path
            """
        );

        // The statistics may not know of this site yet, and a nested loop would then be quadratic.
        await db.Database.ExecuteSqlRawAsync("SET LOCAL enable_nestloop = off; SET LOCAL jit = off", cancellation);
        var trail = new List<NodeDocument>();
        await foreach (var row in nodes.AsNoTracking().AsAsyncEnumerable().WithCancellation(cancellation))
        {
            var node = row.ToDocument();
            var parent = trail.FindLast(above => above.Key == node.ParentKey);
            var depth =
                node.ParentKey is null ? 0
                : parent is null ? 1
                : trail.IndexOf(parent) + 1;
            trail.RemoveRange(depth, trail.Count - depth);
            trail.Add(node);
            var hasTimes =
                depth > 0 && (format == FormatNames.Json || parent?.Sort is ChildSort.Created or ChildSort.Modified);
            var hasPosition = needPositions?.Contains(node.ParentKey ?? "") != false;
            write(
                new ExportedNode(
                    hasPosition ? node : node with { Position = null },
                    hasTimes ? new NodeTimes(row.CreatedAt, row.UpdatedAt) : default
                ),
                depth
            );
        }
    }
}
