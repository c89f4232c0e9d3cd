using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Model;

/// <summary>The table of one collection, as SQL names it and its columns.</summary>
internal sealed class Collection
{
    public static readonly Collection Nodes = new(ItemTable.Nodes);
    public static readonly Collection Categories = new(ItemTable.Categories);
    public static readonly Collection Products = new(ItemTable.Products);
    public static readonly Collection Redirects = new();
    public static readonly IReadOnlyList<Collection> All = [Nodes, Categories, Products, Redirects];

    private readonly ItemTable? _items;

    private Collection(ItemTable items)
    {
        _items = items;
        Name = items.Name;
        Id = items.Id.Column;
        Title = items.Title.Column;
        var others = items.Fields.Except([items.Id, items.Parent]);
        Columns = [.. others.Prepend(items.Parent).SelectMany(FieldColumns.Of)];
    }

    private Collection()
    {
        Name = "redirects";
        Id = "id";
        Title = "from_url";
        Columns = RedirectColumns.All;
    }

    /// <summary>The table's name, which is the collection's in the API.</summary>
    public string Name { get; }

    /// <summary>The column that names a row within its site.</summary>
    public string Id { get; }

    /// <summary>The column that a list of changes shows.</summary>
    public string Title { get; }

    /// <summary>The column that names a row's parent.</summary>
    public string? Parent => _items?.Parent.Column;

    /// <summary>What turns an id into a key of the tree.</summary>
    public string KeyPrefix => _items?.KeyPrefix ?? "";

    public ItemTable Items => _items ?? throw new InvalidOperationException("Redirects are no items.");

    /// <summary>All that a write can set, but for the id.</summary>
    public IReadOnlyList<StoredColumn> Columns { get; }

    public string ColumnList => string.Join(", ", Columns.Select(column => column.Name));

    public string Stored => $"sitemap.{Name}";

    /// <summary>The rows of a bulk write.</summary>
    public string Staged => $"pg_temp.import_{Name}";

    /// <summary>The stored rows that a bulk write will change, with their new values.</summary>
    public string Changed => $"pg_temp.import_changed_{Name}";

    /// <summary>The ids of the stored rows that a bulk write deletes, unless it replaces all.</summary>
    public string Doomed => $"pg_temp.import_doomed_{Name}";

    /// <summary>
    /// SQL for a row in which every field is empty. A row that was kept as JSON is laid over it, since it lacks the
    /// columns that were added later.
    /// </summary>
    public string EmptyRow
    {
        get
        {
            var fields = (_items?.Fields ?? []).Where(each => FieldColumns.EmptySql(each) is not null);
            var members = fields.Select(each => $"'{each.Column}', {FieldColumns.EmptySql(each)}::{TypeOf(each)}");
            return $"json_populate_record(NULL::{Stored}, json_build_object({string.Join(", ", members)}))";
        }
    }

    /// <summary>The condition that pairs a staged row <c>s</c> with a stored row <c>t</c>.</summary>
    public string Match => $"t.site = @site AND t.{Id} = s.{Id}";

    public static Collection Named(string name) => All.First(collection => collection.Name == name);

    /// <summary>
    /// Gives a document the form from which its columns take their values, with its defaults filled in.
    /// </summary>
    public static (Collection Collection, string Id, object Values) Prepare(object document)
    {
        switch (document)
        {
            case ProductDocument product:
                return (Products, product.Id!, product);
            case CategoryDocument category:
                return (Categories, category.Id!, category);
            case NodeDocument node:
                return (Nodes, node.Key!, node.WithDefaults());
            default:
                var redirect = (RedirectDocument)document;
                return (Redirects, redirect.Id!, redirect);
        }
    }

    private static string TypeOf(Field field) =>
        field.Kind switch
        {
            ValueKind.List => "text[]",
            ValueKind.Json => "json",
            _ => "boolean",
        };
}
