using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.History;

/// <summary>Keeps the steps of the history that concern one item.</summary>
/// <param name="key">The item's key in the tree, or a redirect's id. Null keeps all.</param>
internal sealed class KeyFilter(string? key)
{
    /// <summary>A condition on a row of <c>sitemap.history</c>.</summary>
    public string Sql => key is null ? "true" : $"collection IN ({Collections}) AND @id = ANY (ids)";

    /// <summary>The same for one of its ids, named <c>item</c>.</summary>
    public string ItemSql => key is null ? "true" : "item = @id";

    public (string Name, object Value) Parameter =>
        ("id", ItemKeys.CategoryId(key) ?? ItemKeys.ProductId(key) ?? key ?? "");

    private string Collections
    {
        get
        {
            if (ItemKeys.CategoryId(key) is not null)
            {
                return "'categories'";
            }

            return ItemKeys.ProductId(key) is null ? "'nodes', 'redirects'" : "'products'";
        }
    }
}
