using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Writes categories and products as one table, in which the column <c>kind</c> tells them apart.</summary>
public sealed class CatalogCsvWriter(Stream output) : IDisposable
{
    private readonly CsvOutput _csv = new(output, ["kind", .. ItemLayouts.CatalogFields.Select(field => field.Name)]);

    public void Write(ItemDocument item)
    {
        var kind = item is ProductDocument ? ItemKind.Product : ItemKind.Category;
        var cells = ItemLayouts.CatalogFields.Select(field => field.IsOf(item) ? FieldText.Write(field, item) : null);
        _csv.Write(cells.Prepend(Words.Of(kind)));
    }

    public void Dispose() => _csv.Dispose();
}
