using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Writes;

public sealed class CategoryStore() : ItemStore<CategoryDocument>(ItemTable.Categories)
{
    public override async Task DeleteAsync(SiteWrite write, string id, bool cascade)
    {
        await write.RequireUnlinkedAsync(Name);
        await Branches.DeleteAsync(write, ItemKeys.OfCategory(id), cascade);
    }

    protected override async Task<CategoryDocument> PrepareAsync(
        SiteWrite write,
        CategoryDocument document,
        CategoryDocument? stored
    )
    {
        await write.RequireUnlinkedAsync(Name);

        // Being its own parent is a cycle, which the database reports.
        await RequireCategoryAsync(write, "parentId", document.ParentId == document.Id ? null : document.ParentId);
        return document;
    }
}

public sealed class ProductStore() : ItemStore<ProductDocument>(ItemTable.Products)
{
    public override async Task DeleteAsync(SiteWrite write, string id, bool cascade)
    {
        await write.RequireUnlinkedAsync(Name);
        await write.ExecuteAsync("DELETE FROM sitemap.products WHERE site = @site AND id = @id", ("id", id));
    }

    protected override async Task<ProductDocument> PrepareAsync(
        SiteWrite write,
        ProductDocument document,
        ProductDocument? stored
    )
    {
        await write.RequireUnlinkedAsync(Name);
        await RequireCategoryAsync(write, "categoryId", document.CategoryId);
        return document;
    }
}
