namespace SiteMapService.Postgres.Model;

/// <summary>
/// The columns of an item's table that are no field. The model adds one for each field, and serves migrations only:
/// items are read by <see cref="ItemReader"/>.
/// </summary>
public abstract class ItemRow
{
    public string Site { get; set; } = "";

    /// <summary>The column <c>key</c> for nodes.</summary>
    public string Id { get; set; } = "";

    public DateTime CreatedAt { get; set; }

    public DateTime UpdatedAt { get; set; }
}

public sealed class NodeRow : ItemRow;

public sealed class CategoryRow : ItemRow;

public sealed class ProductRow : ItemRow;
