using System.Text.Json;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

/// <summary>A row that belongs to a site and that the API shows as a document.</summary>
public abstract class OwnedRow<TDocument>
{
    public string Site { get; set; } = "";

    /// <summary>The column <c>key</c> for nodes.</summary>
    public string Id { get; set; } = "";

    public abstract TDocument ToDocument();

    /// <summary>Takes every field but the id.</summary>
    public abstract void Set(TDocument document);
}

public abstract class ItemRow<TDocument> : OwnedRow<TDocument>
    where TDocument : ItemDocument
{
    public string? Url { get; set; }

    public string? Description { get; set; }

    public string[] Roles { get; set; } = [];

    public string[] HiddenIn { get; set; } = [];

    public int Position { get; set; }

    /// <summary>A JSON object.</summary>
    public string Attributes { get; set; } = Columns.EmptyObject;

    public DateTime CreatedAt { get; set; }

    public DateTime UpdatedAt { get; set; }

    public override void Set(TDocument document)
    {
        Url = Columns.OrNull(document.Url?.Trim());
        Description = Columns.OrNull(document.Description);
        Roles = Columns.Names(document.Roles);
        HiddenIn = Columns.Names(document.HiddenIn);
        Position = document.Position ?? 0;
        Attributes = document.Attributes is null
            ? Columns.EmptyObject
            : Columns.Json(Attributes, JsonSerializer.Serialize(document.Attributes));
    }

    protected TDocument WithSharedFields(TDocument document) =>
        (TDocument)(
            (ItemDocument)document with
            {
                Url = Columns.OrNull(Url),
                Description = Columns.OrNull(Description),
                Roles = Columns.OrNull(Roles),
                HiddenIn = Columns.OrNull(HiddenIn),
                Position = Position,
                Attributes =
                    Attributes == Columns.EmptyObject
                        ? null
                        : Columns.Sorted(JsonSerializer.Deserialize<Dictionary<string, string>>(Attributes)!),
            }
        );
}

public sealed class NodeRow : ItemRow<NodeDocument>
{
    public string? ParentKey { get; set; }

    public string Kind { get; set; } = "page";

    public string? Title { get; set; }

    public string? Target { get; set; }

    public string? Sort { get; set; }

    public bool SortDescending { get; set; }

    public string? GlobalNavigation { get; set; }

    public string? LocalNavigation { get; set; }

    public string[] HideKinds { get; set; } = [];

    public string[] HideMenus { get; set; } = [];

    public string? MountSite { get; set; }

    public string? MountKey { get; set; }

    public int? MountDepth { get; set; }

    public override NodeDocument ToDocument() =>
        WithSharedFields(
            new NodeDocument
            {
                Key = Id,
                ParentKey = ParentKey,
                Kind = Words.Parse<ItemKind>(Kind),
                Title = Columns.OrNull(Title),
                Target = Columns.OrNull(Target),
                Sort = Words.Find<ChildSort>(Sort),
                SortDescending = SortDescending,
                GlobalNavigation = Words.Find<GlobalNavigation>(GlobalNavigation),
                LocalNavigation = Words.Find<LocalNavigation>(LocalNavigation),
                HideKinds = Columns.OrNull(Array.ConvertAll(HideKinds, Words.Parse<ItemKind>)),
                HideMenus = Columns.OrNull(HideMenus),
                Mount = MountSite is null
                    ? null
                    : new MountDocument
                    {
                        Site = MountSite,
                        Key = MountKey,
                        Depth = MountDepth,
                    },
            }
        );

    public override void Set(NodeDocument document)
    {
        base.Set(document);
        ParentKey = Id == ItemKeys.Root ? null : document.ParentKey ?? ItemKeys.Root;
        Kind = Words.Of(document.Kind ?? (Id == ItemKeys.Root ? ItemKind.Area : ItemKind.Page));
        Title = Columns.OrNull(document.Title);
        Target = Columns.OrNull(document.Target);
        Sort = Columns.Word(document.Sort);
        SortDescending = document.SortDescending;
        GlobalNavigation = Columns.Word(document.GlobalNavigation);
        LocalNavigation = Columns.Word(document.LocalNavigation);
        HideKinds = [.. document.HideKinds?.Select(Words.Of) ?? []];
        HideMenus = Columns.Names(document.HideMenus);
        (MountSite, MountKey, MountDepth) = (
            document.Mount?.Site,
            Columns.OrNull(document.Mount?.Key),
            document.Mount?.Depth
        );
    }
}

public abstract class CatalogRow<TDocument> : ItemRow<TDocument>
    where TDocument : CatalogItemDocument
{
    public string Name { get; set; } = "";

    public string? Slug { get; set; }

    public override void Set(TDocument document)
    {
        base.Set(document);
        Name = document.Name!;
        Slug = Columns.OrNull(document.Slug);
    }
}

public sealed class CategoryRow : CatalogRow<CategoryDocument>
{
    public string? ParentId { get; set; }

    public override CategoryDocument ToDocument() =>
        WithSharedFields(
            new CategoryDocument
            {
                Id = Id,
                Name = Name,
                Slug = Columns.OrNull(Slug),
                ParentId = ParentId,
            }
        );

    public override void Set(CategoryDocument document)
    {
        base.Set(document);
        ParentId = document.ParentId;
    }
}

public sealed class ProductRow : CatalogRow<ProductDocument>
{
    public string? CategoryId { get; set; }

    public string[] AlsoIn { get; set; } = [];

    public override ProductDocument ToDocument() =>
        WithSharedFields(
            new ProductDocument
            {
                Id = Id,
                Name = Name,
                Slug = Columns.OrNull(Slug),
                CategoryId = CategoryId,
                AlsoIn = Columns.OrNull(AlsoIn),
            }
        );

    public override void Set(ProductDocument document)
    {
        base.Set(document);
        CategoryId = document.CategoryId;
        AlsoIn = [.. document.AlsoIn?.Distinct() ?? []];
    }
}
