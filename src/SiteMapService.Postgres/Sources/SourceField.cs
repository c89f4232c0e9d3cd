using SiteMapService.Formats;
using SiteMapService.Postgres.Transfer;

namespace SiteMapService.Postgres.Sources;

/// <summary>A field that a column of a source can fill.</summary>
/// <param name="Name">As in the API.</param>
/// <param name="Stored">Our column.</param>
/// <param name="Stated">Its flag in a merge.</param>
internal sealed record SourceField(string Name, string Stored, Stated Stated)
{
    private static readonly SourceField[] Shared =
    [
        new("url", "url", Stated.Url),
        new("description", "description", Stated.Description),
        new("position", "position", Stated.Position),
        new("roles", "roles", Stated.Roles),
        new("hiddenIn", "hidden_in", Stated.HiddenIn),
    ];

    private static readonly SourceField[] OfCatalog = [new("id", "id", Stated.None), new("name", "name", Stated.Title)];
    private static readonly SourceField Slug = new("slug", "slug", Stated.Slug);

    public bool IsList => Stated is Stated.Roles or Stated.HiddenIn or Stated.AlsoIn;

    /// <summary>The id, the title and the parent come first, in this order.</summary>
    public static SourceField[] Of(Collection collection) =>
        collection == Collection.Nodes
            ?
            [
                new("key", "key", Stated.None),
                new("title", "title", Stated.Title),
                new("parentKey", "parent_key", Stated.Parent),
                new("kind", "kind", Stated.Kind),
                new("target", "target", Stated.Target),
                .. Shared,
            ]
        : collection == Collection.Categories
            ? [.. OfCatalog, new("parentId", "parent_id", Stated.Parent), Slug, .. Shared]
        :
        [
            .. OfCatalog,
            new("categoryId", "category_id", Stated.Parent),
            new("alsoIn", "also_in", Stated.AlsoIn),
            Slug,
            .. Shared,
        ];
}
