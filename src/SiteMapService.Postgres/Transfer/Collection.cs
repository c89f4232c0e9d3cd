using NpgsqlTypes;
using SiteMapService.Core.Documents;
using SiteMapService.Formats;
using SiteMapService.Postgres.Model;
using static SiteMapService.Postgres.Transfer.StagedColumn;

namespace SiteMapService.Postgres.Transfer;

/// <summary>How the rows of one table are staged and merged.</summary>
/// <param name="Name">The table's name, which is the collection's in the API.</param>
/// <param name="Id">The column that names a row within its site.</param>
/// <param name="Parent">The column that names its parent.</param>
/// <param name="Title">The column that a list of changes shows.</param>
/// <param name="KeyPrefix">What turns its id into a key of the tree.</param>
/// <param name="Columns">All that a file can set.</param>
internal sealed record Collection(
    string Name,
    string Id,
    string? Parent,
    string Title,
    string KeyPrefix,
    IReadOnlyList<StagedColumn> Columns
)
{
    public const NpgsqlDbType Texts = NpgsqlDbType.Array | NpgsqlDbType.Text;
    private const NpgsqlDbType Text = NpgsqlDbType.Text;

    public static readonly Collection Nodes = new(
        "nodes",
        "key",
        "parent_key",
        "title",
        "",
        [
            Of<NodeRow>("parent_key", Stated.Parent, Text, row => row.ParentKey),
            Of<NodeRow>("title", Stated.Title, Text, row => row.Title),
            // A page that loses its URL becomes a heading, and the reverse. Any other kind was someone's choice.
            Of<NodeRow>("kind", Stated.Kind, Text, row => row.Kind) with
            {
                Otherwise =
                    $"CASE WHEN t.kind IN ('page', 'heading') AND {Says(Stated.Url)} AND (s.url IS NULL) <> (t.url IS NULL) THEN s.kind ELSE t.kind END",
            },
            Of<NodeRow>("target", Stated.Target, Text, row => row.Target),
            Of<NodeRow>("sort", Stated.Sort, Text, row => row.Sort),
            Of<NodeRow>("sort_descending", Stated.SortDescending, NpgsqlDbType.Boolean, row => row.SortDescending),
            Of<NodeRow>("global_navigation", Stated.GlobalNavigation, Text, row => row.GlobalNavigation),
            Of<NodeRow>("local_navigation", Stated.LocalNavigation, Text, row => row.LocalNavigation),
            Of<NodeRow>("hide_kinds", Stated.HideKinds, Texts, row => row.HideKinds),
            Of<NodeRow>("hide_menus", Stated.HideMenus, Texts, row => row.HideMenus),
            Of<NodeRow>("mount_site", Stated.Kind, Text, row => row.MountSite),
            Of<NodeRow>("mount_key", Stated.Kind, Text, row => row.MountKey),
            Of<NodeRow>("mount_depth", Stated.Kind, NpgsqlDbType.Integer, row => row.MountDepth),
            .. OfItem<NodeDocument>(),
        ]
    );

    public static readonly Collection Categories = new(
        "categories",
        "id",
        "parent_id",
        "name",
        ItemKeys.CategoryPrefix,
        [Of<CategoryRow>("parent_id", Stated.Parent, Text, row => row.ParentId), .. OfCatalogItem<CategoryDocument>()]
    );

    public static readonly Collection Products = new(
        "products",
        "id",
        "category_id",
        "name",
        ItemKeys.ProductPrefix,
        [
            Of<ProductRow>("category_id", Stated.Parent, Text, row => row.CategoryId),
            Of<ProductRow>("also_in", Stated.AlsoIn, Texts, row => row.AlsoIn),
            .. OfCatalogItem<ProductDocument>(),
        ]
    );

    public static readonly Collection Redirects = new(
        "redirects",
        "id",
        null,
        "from_url",
        "",
        [
            OfRedirect("from_url", Text, row => row.FromUrl),
            OfRedirect("status", NpgsqlDbType.Integer, row => row.Status),
            OfRedirect("to_key", Text, row => row.ToKey),
            OfRedirect("to_url", Text, row => row.ToUrl),
            OfRedirect("keep_query", NpgsqlDbType.Boolean, row => row.KeepQuery),
            OfRedirect("disabled", NpgsqlDbType.Boolean, row => row.Disabled),
            OfRedirect("former_until", NpgsqlDbType.TimestampTz, row => row.FormerUntil),
            OfRedirect("former_name", Text, row => row.FormerName),
            OfRedirect("former_slug", Text, row => row.FormerSlug),
            OfRedirect("former_parent_id", Text, row => row.FormerParentId),
            OfRedirect("former_base_url", Text, row => row.FormerBaseUrl),
            OfRedirect("former_category_url", Text, row => row.FormerCategoryUrl),
            OfRedirect("former_product_url", Text, row => row.FormerProductUrl),
        ]
    );

    public static readonly IReadOnlyList<Collection> All = [Nodes, Categories, Products, Redirects];

    public string Stored => $"sitemap.{Name}";

    /// <summary>The rows of the file.</summary>
    public string Staged => $"pg_temp.import_{Name}";

    /// <summary>The stored rows that will change, with their new values.</summary>
    public string Changed => $"pg_temp.import_changed_{Name}";

    public string ColumnList => string.Join(", ", Columns.Select(column => column.Name));

    /// <summary>The condition that pairs a staged row <c>s</c> with a stored row <c>t</c>.</summary>
    public string Match => $"t.site = @site AND t.{Id} = s.{Id}";

    public static Collection Named(string name) => All.First(collection => collection.Name == name);

    /// <summary>The entity gives a document the same stored form as a write by the API does.</summary>
    public static (Collection Collection, string Id, object Entity) EntityOf(object document) =>
        document switch
        {
            ProductDocument product => (Products, product.Id!, Fill(new ProductRow(), product)),
            CategoryDocument category => (Categories, category.Id!, Fill(new CategoryRow(), category)),
            NodeDocument node => (Nodes, node.Key!, Fill(new NodeRow { Id = node.Key! }, node)),
            _ => (Redirects, ((RedirectDocument)document).Id!, Fill(new RedirectRow(), (RedirectDocument)document)),
        };

    private static OwnedRow<T> Fill<T>(OwnedRow<T> row, T document)
    {
        row.Set(document);
        return row;
    }

    private static StagedColumn Of<TRow>(string name, Stated stated, NpgsqlDbType type, Func<TRow, object?> value) =>
        new(name, stated, type, row => value((TRow)row));

    private static StagedColumn OfRedirect(string name, NpgsqlDbType type, Func<RedirectRow, object?> value) =>
        Of(name, Stated.EveryField, type, value);

    private static StagedColumn[] OfCatalogItem<T>()
        where T : CatalogItemDocument =>
        [
            Of<CatalogRow<T>>("name", Stated.Title, Text, row => row.Name),
            Of<CatalogRow<T>>("slug", Stated.Slug, Text, row => row.Slug),
            .. OfItem<T>(),
        ];

    private static StagedColumn[] OfItem<T>()
        where T : ItemDocument
    {
        // A publishing state comes and goes without touching the roles that someone has set, but for those that would admit everyone.
        var states = string.Join(',', PublishingStates.Roles);
        var roles = $$"""
            CASE WHEN NOT ({{Says(Stated.Published)}}) OR t.roles = s.roles THEN t.roles
                 WHEN s.roles = '{}' THEN ARRAY(SELECT role FROM unnest(t.roles) role WHERE role <> ALL ('{{{states}}}'))
                 ELSE ARRAY(SELECT role FROM unnest(t.roles) role WHERE role <> ALL ('{{{states}},*,?,@}')) || s.roles END
            """;
        var hiddenIn =
            $"CASE WHEN {Says(Stated.Listed)} THEN array_remove(t.hidden_in, '*') || s.hidden_in ELSE t.hidden_in END";
        var attributes =
            $"CASE WHEN {Says(Stated.SomeAttributes)} THEN (t.attributes || s.attributes) - coalesce(s.cleared, '{{}}') ELSE t.attributes END";
        return
        [
            Of<ItemRow<T>>("url", Stated.Url, Text, row => row.Url),
            Of<ItemRow<T>>("description", Stated.Description, Text, row => row.Description),
            Of<ItemRow<T>>("position", Stated.Position, NpgsqlDbType.Integer, row => row.Position),
            Of<ItemRow<T>>("roles", Stated.Roles, Texts, row => row.Roles) with
            {
                Otherwise = roles,
            },
            Of<ItemRow<T>>("hidden_in", Stated.HiddenIn, Texts, row => row.HiddenIn) with
            {
                Otherwise = hiddenIn,
            },
            Of<ItemRow<T>>("attributes", Stated.Attributes, NpgsqlDbType.Jsonb, row => row.Attributes) with
            {
                Otherwise = attributes,
            },
        ];
    }
}
