using SiteMapService.Core.Documents;
using SiteMapService.Postgres.Model;

namespace SiteMapService.Postgres.Writes;

public sealed class CategoryStore : Store<CategoryDocument, CategoryRow>
{
    public override string Name => "categories";

    public override string? IdOf(CategoryDocument document) => document.Id;

    public override CategoryDocument WithId(CategoryDocument document, string id) => document with { Id = id };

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
        ItemRules.Check(document, write.Urls).ThrowIfAny();
        await write.RequireUnlinkedAsync(Name);

        // Being its own parent is a cycle, which the database reports.
        await RequireCategoryAsync(write, "parentId", document.ParentId == document.Id ? null : document.ParentId);
        return document;
    }
}

public sealed class ProductStore : Store<ProductDocument, ProductRow>
{
    public override string Name => "products";

    public override string? IdOf(ProductDocument document) => document.Id;

    public override ProductDocument WithId(ProductDocument document, string id) => document with { Id = id };

    public override async Task DeleteAsync(SiteWrite write, string id, bool cascade)
    {
        await write.RequireUnlinkedAsync(Name);
        await DeleteRowAsync(write, id);
    }

    protected override async Task<ProductDocument> PrepareAsync(
        SiteWrite write,
        ProductDocument document,
        ProductDocument? stored
    )
    {
        ItemRules.Check(document, write.Urls).ThrowIfAny();
        await write.RequireUnlinkedAsync(Name);
        await RequireCategoryAsync(write, "categoryId", document.CategoryId);
        return document;
    }
}
