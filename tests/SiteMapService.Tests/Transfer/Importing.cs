using System.Text;

namespace SiteMapService.Tests.Transfer;

internal static class Importing
{
    public static Task<Reply> ImportAsync(this Site site, string file, object? query = null) =>
        site.Admin.SendAsync("POST", "/import", Encoding.UTF8.GetBytes(file), query);

    /// <summary>Created, updated, deleted and unchanged, of an import that must succeed.</summary>
    public static async Task<(int, int, int, int)> CountsAsync(this Task<Reply> import)
    {
        var result = (await import).Ok().Json;
        return ((int)result["created"]!, (int)result["updated"]!, (int)result["deleted"]!, (int)result["unchanged"]!);
    }

    /// <summary>A stored field as JSON; null if it is empty.</summary>
    public static async Task<string?> FieldAsync(this Site site, string path, string field) =>
        (await site.Admin.GetAsync(path)).Ok().Json[field]?.ToJsonString();

    /// <summary>A Web.sitemap with one page below the root for each letter.</summary>
    public static string Pages(string letters) =>
        $"<siteMap><siteMapNode title='Home'>{string.Concat(letters.Select(letter => $"<siteMapNode title='{letter}' url='/{letter}'/>"))}</siteMapNode></siteMap>";
}
