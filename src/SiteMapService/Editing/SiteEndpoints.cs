using Microsoft.EntityFrameworkCore;
using SiteMapService.Access;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Http;
using SiteMapService.Pipelines;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Keys;
using SiteMapService.Postgres.Writes;

namespace SiteMapService.Editing;

internal sealed class SiteEndpoints(EditPipeline pipeline, Gatekeeper gatekeeper, Database database, SiteCache cache)
{
    private const string Group = "Sites";

    /// <summary>PUT or PATCH of the settings.</summary>
    public static async Task<Outcome> SaveAsync(SiteWrite write, Operation operation)
    {
        var stored = await write.FindSiteAsync();
        operation.Check(stored);
        var site = JsonBody.ToDocument(operation.Body, operation.Method == "PATCH" ? stored : null);
        if (site.Name is { } name && name != write.Site)
        {
            throw ProblemException.InvalidValue(
                "name",
                $"name is {Quote.Value(name)} in the body and {Quote.Value(write.Site)} in the path. "
                    + "It cannot be changed; leave it out of the body."
            );
        }

        // Front ends count on the standard menus, so only a patch that names one removes it.
        if (operation.Method == "PUT" && site.Menus is { } menus)
        {
            site = site with { Menus = menus.UnionBy(SiteDocument.StandardMenus, menu => menu.Key).ToDictionary() };
        }

        return new Outcome(
            stored is null ? StatusCodes.Status201Created : StatusCodes.Status200OK,
            "",
            ApiJson.ToBytes(await write.SaveSiteAsync(site))
        );
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        var creation = new RouteDoc("createSite", Group, "Add a site")
        {
            Needs = KeyRole.Admin,
            Body = typeof(SiteDocument),
            BodyExample = """{"name": "blog", "title": "Home"}""",
            Reply = typeof(SiteDocument),
            Statuses = [201],
        };
        routes.Route(
            "GET",
            Routes.Api + "/sites",
            ListAsync,
            new("listSites", Group, "List the sites that the key may edit")
            {
                Options = Paging.Options.All,
                Reply = typeof(Page<SiteDocument>),
            }
        );
        routes.Route("POST", Routes.Api + "/sites", CreateAsync, creation);
        routes.Route(
            "GET",
            Routes.Site,
            GetAsync,
            new("getSite", Group, "Read a site's settings")
            {
                Examples = { ["site"] = "blog" },
                Reply = typeof(SiteDocument),
            }
        );
        routes.Route(
            "PUT",
            Routes.Site,
            SaveAsync,
            creation with
            {
                Id = "putSite",
                Summary = "Create a site, or replace its settings",
                Description =
                    "Creating takes an admin key. "
                    + "A new site has the node `root` and the menus `top`, `side` and `footer`.",
                Needs = KeyRole.Editor,
                Examples = new() { ["site"] = "blog" },
                BodyExample = """{"title": "Home", "baseUrl": "https://www.example.com"}""",
                TakesIfMatch = true,
                Statuses = [200, 201],
            }
        );
        routes.Route(
            "PATCH",
            Routes.Site,
            SaveAsync,
            new("patchSite", Group, "Change some settings; null resets one")
            {
                Examples = { ["site"] = "blog" },
                Body = typeof(SiteDocument),
                BodyExample = """{"menus": {"section": {"start": "area", "depth": 2}}}""",
                TakesIfMatch = true,
                Reply = typeof(SiteDocument),
            }
        );
        routes.Route(
            "DELETE",
            Routes.Site,
            DeleteAsync,
            new("deleteSite", Group, "Delete a site with all that is in it")
            {
                Needs = KeyRole.Admin,
                Examples = { ["site"] = "blog" },
                TakesIfMatch = true,
                Statuses = [204],
            }
        );
    }

    private static Task<Outcome> CreateAsync(SiteWrite write, Operation operation)
    {
        if (write.SiteExists)
        {
            throw new ProblemException(
                409,
                ProblemCodes.AlreadyExists,
                $"The site {Quote.Value(write.Site)} exists already. Choose another name.",
                [new Fault("name", "This name is taken.")]
            );
        }

        return SaveAsync(write, operation);
    }

    private async Task ListAsync(HttpContext context)
    {
        var names = gatekeeper.RequireKey(context, KeyRole.Editor).Sites?.ToList();
        var paging = Paging.Options.Parse(context.Request);
        await cache.RequireDatabaseAsync();
        await using var db = database.NewContext();
        var after = paging.After ?? "";
        var sites = db
            .Sites.AsNoTracking()
            .Where(site => EF.Functions.GreaterThan(ValueTuple.Create(site.Name), ValueTuple.Create(after)));
        if (names is not null)
        {
            sites = sites.Where(site => names.Contains(site.Name));
        }

        var rows = await sites.OrderBy(site => site.Name).Take(paging.Limit + 1).ToListAsync(context.RequestAborted);
        context.Response.Headers.CacheControl = "private, no-cache";
        await context.Response.SendJsonAsync(
            Page<SiteDocument>.Of(rows.ConvertAll(row => row.ToDocument()), paging.Limit, site => site.Name)
        );
    }

    private async Task GetAsync(HttpContext context)
    {
        pipeline.Authorize(context);
        NoOptions.Require(context.Request);
        var name = context.SiteName();
        var site = await pipeline.QueryAsync(context, db =>
            db.Sites.AsNoTracking().FirstAsync(row => row.Name == name, context.RequestAborted)
        );
        await context.SendTaggedAsync(ApiJson.ToBytes(site.ToDocument()), ApiJson.MediaType);
    }

    private async Task CreateAsync(HttpContext context)
    {
        var key = gatekeeper.RequireKey(context, KeyRole.Admin);
        var operation = await Operation.ReadAsync(context, null) with { Method = "PUT" };
        context.Request.RouteValues["site"] = JsonBody.ToDocument<SiteDocument>(operation.Body).Name ?? "";
        var outcome = await pipeline.WriteAsync(
            context,
            key,
            write => CreateAsync(write, operation),
            mayCreateSite: true,
            details: _ => context.SiteName()
        );
        await outcome.SendAsync(context);
    }

    private async Task SaveAsync(HttpContext context)
    {
        var key = pipeline.Authorize(context);
        var operation = await Operation.ReadAsync(context, context.SiteName());
        var mayCreateSite = operation.Method == "PUT";
        var outcome = await pipeline.WriteAsync(context, key, write => SaveAsync(write, operation), mayCreateSite);
        await outcome.SendAsync(context);
    }

    private async Task DeleteAsync(HttpContext context)
    {
        var key = pipeline.Authorize(context, KeyRole.Admin);
        var operation = await Operation.ReadAsync(context, context.SiteName());
        var outcome = await pipeline.WriteAsync(context, key, async write =>
        {
            operation.Check(await write.FindSiteAsync());
            await write.DeleteSiteAsync();
            return new Outcome(StatusCodes.Status204NoContent, "");
        });
        await cache.PollAsync();
        await outcome.SendAsync(context);
    }
}
