using Microsoft.EntityFrameworkCore;
using SiteMapService.Configuration;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Demo;

/// <summary>One site of the demo, parents before their children.</summary>
internal sealed record DemoSite(SiteDocument Settings, NodeDocument[] Nodes)
{
    public CategoryDocument[] Categories { get; init; } = [];

    public ProductDocument[] Products { get; init; } = [];

    public RedirectDocument[] Redirects { get; init; } = [];

    public static NodeDocument Node(
        string key,
        string title,
        string? url,
        string parent = ItemKeys.Root,
        ItemKind kind = ItemKind.Page
    ) =>
        new()
        {
            Key = key,
            Title = title,
            Url = url,
            ParentKey = parent,
            Kind = kind,
        };
}

internal static class DemoSites
{
    /// <summary>
    /// A name that was ever in use is left alone, so a site of the user's is safe and a deleted demo stays deleted.
    /// </summary>
    public static async Task AddOnceAsync(SiteWriter writer, CancellationToken cancellation)
    {
        DemoSite[] sites = [DemoShop.Site, DemoIntranet.People, DemoIntranet.Computing, DemoIntranet.Portal];
        foreach (var site in sites)
        {
            await writer.RunAsync(
                new WriteRequest(site.Settings.Name!) { MayCreateSite = true },
                write => AddAsync(write, site),
                cancellation
            );
        }
    }

    private static async Task<bool> AddAsync(SiteWrite write, DemoSite site)
    {
        if (await write.Db.SiteVersions.AnyAsync(row => row.Site == write.Site && row.Version > 0, write.Cancellation))
        {
            return false;
        }

        var present = await write.Db.Sites.Select(row => row.Name).ToListAsync(write.Cancellation);
        await write.SaveSiteAsync(site.Settings);
        await SaveAsync(new CategoryStore(), site.Categories);
        await SaveAsync(new ProductStore(), site.Products);
        await SaveAsync(
            new NodeStore(),
            site.Nodes.Where(node => node.Mount is null || present.Contains(node.Mount.Site!))
        );
        await SaveAsync(new RedirectStore(), site.Redirects);
        return true;

        async Task SaveAsync<T>(Store<T> store, IEnumerable<T> documents)
            where T : class
        {
            foreach (var document in documents)
            {
                // The root is there already.
                var stored = await store.FindAsync(write.Db, write.Site, store.IdOf(document)!, write.Cancellation);
                await store.SaveAsync(write, document, stored);
            }
        }
    }
}
