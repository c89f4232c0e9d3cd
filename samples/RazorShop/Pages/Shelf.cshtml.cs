using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Options;
using SiteMapService.Client;

namespace RazorShop.Pages;

/// <summary>
/// This shop has no database of its own, so one page shows any item of the tree, with what lies below it.
/// </summary>
public sealed class ShelfModel(SiteMapClient siteMap, IOptions<SiteMapClientOptions> options) : PageModel
{
    public TreeItem Item { get; private set; } =
        new() { Title = "The Tea Shop", Description = "Our catalogue is out of reach. Is SiteMapService running?" };

    public async Task<IActionResult> OnGetAsync(CancellationToken cancellation)
    {
        // Only a client with a key may say who is signed in.
        var viewer = string.IsNullOrEmpty(options.Value.ApiKey) ? Viewer.Anonymous : Viewer.From(User);
        try
        {
            var query = new SubtreeQuery { Url = Request.GetEncodedPathAndQuery(), Viewer = viewer };
            var reply = await siteMap.GetSubtreeAsync(query, cancellation);
            if (reply.Value is not { } item)
            {
                return NotFound();
            }

            Item = item;
        }
        catch (SiteMapException)
        {
            Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        }

        return Page();
    }
}
