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

    public CatalogTable(Table table, CategoryPaths categories, ImportOptions options, ImportReport report)
    {
        (_table, _categories, _options, _report) = (table, categories, options, report);
        CommonColumns.IgnoreForeignStatus(table);
        var header = table.Header;
        if (header.Has(Column.CategoryId))
        {
            header.Ignore(Column.CategoryPath);
        }
        else if (!header.Has(Column.CategoryPath))
        {
            header.Move(Column.CategoryName, Column.CategoryPath);
        }
        else if (table.Sample(Column.CategoryPath).DefaultIfEmpty("none").All(cell => cell.All(char.IsAsciiDigit)))
        {
            header.Move(Column.CategoryPath, Column.CategoryId);
        }
        else
        {
            header.Ignore(Column.CategoryName);
        }
    }

    public void Read(List<ImportRow> rows)
    {
        var table = _table;
        var stated =
            Stated.Title
            | table.If(Column.Url, Stated.Url)
            | table.If(Column.Description, Stated.Description)
            | table.If(Column.Roles, Stated.Roles)
            | table.If(Column.HiddenIn, Stated.HiddenIn)
            | table.If(Column.Position, Stated.Position)
            | table.If(Column.Attributes, Stated.Attributes)
            | table.If(Column.Slug, Stated.Slug);
        CatalogItemDocument item;
        if (table.Header.Kind == FormatNames.Categories)
        {
            var parentId = table[Column.ParentId];
            item = new CategoryDocument { ParentId = parentId };
            stated |= table.If(Column.ParentId, Stated.Parent) | CellText.Looseness(parentId);
        }
        else
        {
            item = ReadPlaces(rows);
            stated |=
                table.If(Column.CategoryId, Stated.Parent | CellText.Looseness(table[Column.CategoryId]))
                | table.If(Column.CategoryPath, Stated.Parent)
                | table.If(Column.AlsoIn, Stated.AlsoIn);
            stated |= item is ProductDocument { AlsoIn.Count: > 0 } ? Stated.AlsoIn : Stated.None;
        }

        item = item with
        {
            Id = table.Required(Column.Id),
            Name = table.Required(Column.Name),
            Slug = table[Column.Slug],
            Url = NodeUrls.Clean(table[Column.Url], table.FileLine, _options.Urls, _report),
            Description = CommonColumns.Description(table[Column.Description], table.FileLine, _report),
            Roles = table.Parse(Column.Roles, FieldText.List),
            HiddenIn = table.Parse(Column.HiddenIn, FieldText.List),
            Position = table.Parse(Column.Position, FieldText.Number),
            Attributes = table.Parse(Column.Attributes, FieldText.Json<Dictionary<string, string>>),
        };
        rows.Add(CommonColumns.ToRow(table, item, stated));
    }

    private ProductDocument ReadPlaces(List<ImportRow> rows)
    {
        var alsoIn = _table.Parse(Column.AlsoIn, FieldText.List);
        if (_table[Column.CategoryPath] is { } paths)
        {
            var ids = _categories.Add(paths.Split('|'), _table.FileLine, rows, topIdIsName: true);
            return new ProductDocument
            {
                CategoryId = ids.FirstOrDefault(),
                AlsoIn = [.. ids.Skip(1).Union(alsoIn ?? [])],
            };
        }

        var categoryId = _table[Column.CategoryId];
        if (categoryId is not null && _table[Column.CategoryName] is { } name)
        {
            _categories.AddOnce(
                new CategoryDocument { Id = categoryId, Name = name },
                Stated.Title,
                _table.FileLine,
                rows
            );
        }

        return new ProductDocument { CategoryId = categoryId, AlsoIn = alsoIn };
    }
}
