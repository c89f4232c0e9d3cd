using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Reads the rows of a table of categories, of products, or of both as our export has them.</summary>
internal sealed class CatalogTable : IRowReader
{
    private readonly Table _table;
    private readonly TableContext _context;
    private readonly bool _isExport;
    private readonly Field[] _categoryFields;
    private readonly Field[] _productFields;
    private readonly Column _subcategory = Column.SubcategoryId;

    public CatalogTable(Table table, TableContext context)
    {
        _table = table;
        _context = context;
        var header = table.Header;
        _isExport = ReferenceEquals(header.Layout, ItemLayouts.Catalog);
        RowStates.IgnoreForeignStatus(table);
        if (header.Layout.Items == ItemTable.Products)
        {
            ChooseCategoryColumn(table);
        }

        if (header.PlainNameOf(Fields.CategoryId).Contains("subcat", StringComparison.Ordinal))
        {
            _subcategory = Fields.CategoryId;
        }

        _categoryFields = [.. ItemTable.Categories.Fields.Where(field => header.Has(field))];
        _productFields = [.. ItemTable.Products.Fields.Where(field => header.Has(field))];
    }

    public void Read(List<ImportRow> rows)
    {
        var row = RowOf(rows);
        if (row.Document is CategoryDocument category)
        {
            _context.Known.Add(category);
        }

        rows.Add(row);
    }

    /// <param name="rows">Gets the categories that the row only names.</param>
    public ImportRow RowOf(List<ImportRow> rows)
    {
        var items = _isExport ? _table.Parse(Fields.Kind, ItemsOfKind) : _table.Header.Layout.Items!;
        var item = items.Empty;
        var stated = FieldSet.None;
        foreach (var field in items == ItemTable.Products ? _productFields : _categoryFields)
        {
            item = _table.Read(field, item);
            stated |= _table.If(field, field);
        }

        if (item is CatalogItemDocument { Id: null } or CatalogItemDocument { Name: null })
        {
            _table.Required(Fields.Id);
            _table.Required(Fields.Name);
        }

        var looseness = CellText.Looseness(items.ParentOf(item));
        if (item is ProductDocument given)
        {
            var product = WithCategories(given, rows);
            if (FindSubcategory() is { } subcategoryId)
            {
                product = product with { CategoryId = subcategoryId };
                stated |= Fields.CategoryId;
                looseness = Hints.None;
            }

            stated |= _table.If(Column.CategoryPath, Fields.CategoryId);
            if (product.AlsoIn?.Count > 0)
            {
                stated |= Fields.AlsoIn;
            }

            item = product;
        }

        return RowStates.ToRow(_table, Cleaned(item), stated, looseness);
    }

    private static ItemTable ItemsOfKind(string? kind) =>
        kind?.ToLowerInvariant() switch
        {
            "category" => ItemTable.Categories,
            "product" => ItemTable.Products,
            _ => throw new FormatException($"{Quote.Value(kind)} is no kind. Use category or product."),
        };

    /// <summary>A product names its category by id, else by path. A column of names alone holds paths.</summary>
    private static void ChooseCategoryColumn(Table table)
    {
        var header = table.Header;
        if (header.Has(Fields.CategoryId))
        {
            header.Ignore(Column.CategoryPath);
        }
        else if (!header.Has(Column.CategoryPath))
        {
            header.Move(Column.CategoryName, Column.CategoryPath);
        }
        else if (table.Sample(Column.CategoryPath).DefaultIfEmpty("none").All(cell => cell.All(char.IsAsciiDigit)))
        {
            header.Move(Column.CategoryPath, Fields.CategoryId);
        }
        else
        {
            header.Ignore(Column.CategoryName);
        }
    }

    private ItemDocument Cleaned(ItemDocument item)
    {
        if (_isExport || (item.Url is null && item.Description is null))
        {
            return item;
        }

        return item with
        {
            Url = NodeUrls.Clean(item.Url, _table.FileLine, _context.Options.Urls, _context.Report),
            Description = CellText.Description(item.Description, _table.FileLine, _context.Report),
        };
    }

    /// <summary>Adds the rows of the categories that the product's row names.</summary>
    private ProductDocument WithCategories(ProductDocument product, List<ImportRow> rows)
    {
        if (_table[Column.CategoryPath] is { } cell)
        {
            const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
            var paths = Array.ConvertAll(cell.Split('|'), path => path.Split('>', Tidy));
            var ids = _context.Paths.AddLoosely(paths, _table.FileLine, rows);
            return product with
            {
                CategoryId = ids.FirstOrDefault(),
                AlsoIn = [.. ids.Skip(1).Union(product.AlsoIn ?? [])],
            };
        }

        if (product.CategoryId is not null && _table[Column.CategoryName] is { } name)
        {
            var category = new CategoryDocument { Id = product.CategoryId, Name = name };
            _context.Paths.AddOnce(category, Fields.Name, _table.FileLine, rows);
        }

        return product;
    }

    /// <summary>The id of the product's subcategory, if a table of subcategories brought it.</summary>
    private string? FindSubcategory()
    {
        if (_table[_subcategory] is not { } own)
        {
            return null;
        }

        var found = _context.Known.Find(SubcategoryTable.IdOf(own));
        if (found is null && CellText.Looseness(own) == Hints.None)
        {
            var outcome = _subcategory == Column.SubcategoryId ? "left out" : "read as the id of a category";
            _context.Report.WarnOnce(
                WarningCodes.MissingCategory,
                _table.FileLine,
                $"No table of subcategories brought {Quote.Value(own)}, so here and in like rows it was {outcome}. "
                    + "If there is such a table, import it first."
            );
        }

        return found?.Id;
    }
}
