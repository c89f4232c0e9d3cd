using System.Net;
using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Shops;

/// <summary>Reads the product exports of WooCommerce and Shopify.</summary>
internal sealed partial class ShopTable(Table table, CategoryPaths categories, ImportReport report)
{
    private const string NoCategory = "Uncategorized";

    private readonly HashSet<ulong> _handles = [];

    public void ReadWooCommerce(List<ImportRow> rows)
    {
        if (table[Column.Type]?.Contains("variation", StringComparison.OrdinalIgnoreCase) == true)
        {
            SkipVariation();
            return;
        }

        var paths = Comma()
            .Split(WebUtility.HtmlDecode(table[Column.CategoryPath] ?? ""))
            .Select(path => path.Replace("\\,", ",").Trim());
        var product = new ProductDocument
        {
            Id = table[Fields.Id]
                ?? table[Column.Sku]
                ?? throw new FormatException("The row has neither an ID nor a SKU. Give it one."),
            Name = WebUtility.HtmlDecode(table.Required(Fields.Name)),
            HiddenIn = table[Column.Visible]?.ToLowerInvariant() is "hidden" or "search" ? ["*"] : null,
            Position = table.Parse(Fields.Position, FieldText.Number),
        };
        var state = table.Parse(Column.Published, text => text?.TrimStart('\'').ToLowerInvariant() switch
            {
                "-1" or "-1.0" => "draft",
                "2" => "pending",
                var flag => FieldText.Flag(flag) == false ? "private" : null,
            });
        var stated =
            table.If(Column.CategoryPath, Fields.CategoryId | Fields.AlsoIn)
            | table.If(Fields.Position, Fields.Position);
        Add(product, paths, stated, state, rows);
    }

    public void ReadShopify(List<ImportRow> rows)
    {
        // Further variants and images of a product follow it, under the same handle.
        var handle = table.Required(Fields.Id);
        if (!_handles.Add(DerivedNames.Hash(handle)))
        {
            SkipVariation();
            return;
        }

        ImportLimits.CheckCount(_handles.Count, ImportLimits.Nodes, "products", table.FileLine);
        var path = table[Column.CategoryPath] is { } standard and not NoCategory ? standard : table[Column.Type];
        var stated =
            Fields.Slug | table.If(Column.CategoryPath, Fields.CategoryId) | table.If(Column.Type, Fields.CategoryId);
        Add(
            new ProductDocument
            {
                Id = handle,
                Slug = handle,
                Name = table.Required(Fields.Name),
            },
            [path ?? ""],
            stated,
            RowStates.State(table),
            rows
        );
    }

    private void Add(
        ProductDocument product,
        IEnumerable<string> paths,
        FieldSet stated,
        string? state,
        List<ImportRow> rows
    )
    {
        var ids = categories.Add([.. paths.Where(path => path != NoCategory)], table.FileLine, rows);
        var description = Spaces()
            .Replace(WebUtility.HtmlDecode(Markup().Replace(table[Fields.Description] ?? "", " ")), " ")
            .Trim();
        product = product with
        {
            CategoryId = ids.FirstOrDefault(),
            AlsoIn = ids.Count > 1 ? ids[1..] : null,
            Description = description.Length == 0 ? null : CellText.Description(description, table.FileLine, report),
        };
        foreach (var field in ColumnNames.ShopFields.Where(field => table.Has(field)))
        {
            product = (ProductDocument)table.Read(field, product);
            stated |= field;
        }

        stated |= Fields.Name | table.If(Fields.Description, Fields.Description);
        rows.Add(table.ToRow(product, stated, table.If(Column.Visible, Hints.Listed), state));
    }

    private void SkipVariation() =>
        report.WarnOnce(
            WarningCodes.Variations,
            table.FileLine,
            $"Rows for a product's variations, such as this one of {Quote.Value(table[Fields.Id])}, are no pages and were left out."
        );

    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex Comma();

    /// <summary>HTML tags, and the line ends that WooCommerce writes as two characters.</summary>
    [GeneratedRegex(@"</?[A-Za-z][^<>]*>|\\n")]
    private static partial Regex Markup();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
