using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>
/// Reads a table of subcategories. They are numbered apart from the categories, so their ids get a prefix.
/// </summary>
internal sealed class SubcategoryTable : IRowReader
{
    public const string Ids =
        "productsubcategoryid subcategoryid productsubcategorykey subcategorykey "
        + "subcatid idsubcategory subcategorycode";

    private const string Names =
        "subcategoryname subcategory productsubcategoryname productsubcategory "
        + "englishproductsubcategoryname subcatname";

    private const string Parents =
        "productcategoryid categoryid productcategorykey categorykey catid idcategory categorycode parentcategoryid "
        + "parentid";

    private const string ProductMarks =
        "productid productkey productname product sku itemid articleid productcode productnumber price unitprice";

    public static readonly Layout Layout = new(
        FormatNames.Subcategories,
        Fields.Id,
        Fields.Name,
        [
            (Fields.Id, Ids + " id"),
            (Fields.Name, Names + " name title"),
            (Fields.ParentId, Parents),
            (Column.CategoryName, "categoryname productcategoryname category"),
            .. ItemLayouts.OtherColumns(ItemTable.Categories, Fields.Id, Fields.Name, Fields.ParentId),
        ]
    )
    {
        Items = ItemTable.Categories,
    };

    private readonly Table _table;
    private readonly TableContext _context;
    private readonly CatalogTable _categories;

    public SubcategoryTable(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        _categories = new CatalogTable(table, context);
    }

    public static bool Fits(TableTop top)
    {
        var hasOwnIds = top.HasAny(Ids) && !top.HasAny("id code");
        var hasOwnNames = top.HasAny(Names) && top.HasAny(Ids + " id") && !top.HasAny("name title");
        return (hasOwnIds || hasOwnNames) && top.HasAny(Parents) && !top.HasAny(ProductMarks);
    }

    /// <summary>A column with empty cells comes out of some tools with numbers such as <c>14.0</c>.</summary>
    public static string IdOf(string own) => "sub-" + (CellText.Looseness(own) == Hints.None ? own : own.Split('.')[0]);

    public void Read(List<ImportRow> rows)
    {
        var row = _categories.RowOf(rows);
        var category = (CategoryDocument)row.Document;
        if (category.ParentId is not null && _table[Column.CategoryName] is { } name)
        {
            var parent = new CategoryDocument { Id = category.ParentId, Name = name };
            _context.Paths.AddOnce(parent, Fields.Name, row.FileLine, rows);
        }

        category = category with { Id = IdOf(category.Id!) };
        _context.Known.Add(category);
        rows.Add(row with { Document = category });
    }
}
