using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Reads the rows of a table of categories or of products.</summary>
internal sealed class CatalogTable
{
    private readonly Table _table;
    private readonly CategoryPaths _categories;
    private readonly ImportOptions _options;
    private readonly ImportReport _report;
    private readonly ItemTable _collection;
    private readonly Field[] _fields;

    public CatalogTable(Table table, CategoryPaths categories, ImportOptions options, ImportReport report)
    {
        (_table, _categories, _options, _report) = (table, categories, options, report);
        RowStates.IgnoreForeignStatus(table);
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

        _collection = ItemTable.Find(header.Kind)!;
        _fields = [.. _collection.Fields.Where(field => header.Has(field))];
    }

    public void Read(List<ImportRow> rows)
    {
        var item = _collection.Empty;
        var stated = FieldSet.None;
        foreach (var field in _fields)
        {
            item = _table.Read(field, item);
            stated |= _table.If(field, field);
        }

        if (item is CatalogItemDocument { Id: null } or CatalogItemDocument { Name: null })
        {
            _table.Required(Fields.Id);
            _table.Required(Fields.Name);
        }

        var looseness = CellText.Looseness(_collection.ParentOf(item));
        if (item is ProductDocument given)
        {
            var product = WithCategories(given, rows);
            stated |= _table.If(Column.CategoryPath, Fields.CategoryId);
            stated |= product.AlsoIn?.Count > 0 ? Fields.AlsoIn : FieldSet.None;
            item = product;
        }

        if (item.Url is not null || item.Description is not null)
        {
            item = item with
            {
                Url = NodeUrls.Clean(item.Url, _table.FileLine, _options.Urls, _report),
                Description = CellText.Description(item.Description, _table.FileLine, _report),
            };
        }

        rows.Add(RowStates.ToRow(_table, item, stated, looseness));
    }

    /// <summary>Adds the rows of the categories that the product's row names.</summary>
    private ProductDocument WithCategories(ProductDocument product, List<ImportRow> rows)
    {
        if (_table[Column.CategoryPath] is { } paths)
        {
            var ids = _categories.Add(paths.Split('|'), _table.FileLine, rows, topIdIsName: true);
            return product with
            {
                CategoryId = ids.FirstOrDefault(),
                AlsoIn = [.. ids.Skip(1).Union(product.AlsoIn ?? [])],
            };
        }

        if (product.CategoryId is not null && _table[Column.CategoryName] is { } name)
        {
            var category = new CategoryDocument { Id = product.CategoryId, Name = name };
            _categories.AddOnce(category, Fields.Name, _table.FileLine, rows);
        }

        return product;
    }
}
