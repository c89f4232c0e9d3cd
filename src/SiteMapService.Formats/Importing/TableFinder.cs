using SiteMapService.Core.Documents;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Redirects;
using SiteMapService.Formats.Shops;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Translations;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Importing;

/// <summary>A table within a sheet.</summary>
/// <param name="Above">The rows above its header, such as a title.</param>
/// <param name="IsGuess">Its rows could as well be something else.</param>
internal sealed record FoundTable(Header Header, IReadOnlyList<Record> Above, bool IsGuess = false)
{
    public int RowsBeforeData => Above.Count + (Header.IsMadeUp ? 0 : 1);
}

/// <summary>Finds a file's separator, a sheet's header, and what kind of table stands below that.</summary>
internal sealed class TableFinder(ImportOptions options)
{
    public const int RowsAboveHeader = 30;
    private const int MostColumns = 2_000;

    private readonly ColumnMap _map = ColumnMap.Parse(options.Columns).For(options.SiteLanguages);
    private readonly string? _kind = FormatNames.TableKinds.Contains(options.Format) ? options.Format : null;

    /// <summary>The right separator gives a table, and the one with the most cells.</summary>
    public Sheet SheetOf(InputFile file)
    {
        var separators = options.Format == FormatNames.Tsv ? ['\t'] : CsvRecords.SeparatorsOf(file);
        return separators.Select(separator => Sheet.Of(file, separator)).MaxBy(Fit)!;
    }

    public FoundTable? Find(List<Record> top)
    {
        for (var index = 0; index < Math.Min(top.Count, RowsAboveHeader); index++)
        {
            if (!CouldBeHeader(top[index]))
            {
                continue;
            }

            var found = Choose(TableTop.Of(top[index], top[(index + 1)..]));
            if (found.Header.IsComplete)
            {
                return found with { Above = top[..index] };
            }
        }

        return FindRedirectsWithoutHeader(top);
    }

    /// <summary>How the row would be read as a header, even if it lacks a column.</summary>
    public Header? HeaderOf(Record record) => CouldBeHeader(record) ? Choose(TableTop.Of(record, [])).Header : null;

    private static bool CouldBeHeader(Record record) => record.Cells.Length >= 2 && record.Width <= MostColumns;

    private (bool HasHeader, bool HasTable, int Width) Fit(Sheet sheet)
    {
        var top = sheet.Top();
        if (Find(top) is { Header: var header })
        {
            return (!header.IsMadeUp, true, header.Names.Length);
        }

        return (false, false, top.Take(RowsAboveHeader).Select(record => record.Cells.Length).DefaultIfEmpty().Max());
    }

    private FoundTable Choose(TableTop top)
    {
        if (_kind is null or FormatNames.WooCommerce)
        {
            top = WooCommerceHeaders.InEnglish(top);
        }

        var telling = _map.Telling(top);
        if (_kind == FormatNames.Redirects || _map.HeaderOf(Column.From) is not null)
        {
            return AsRedirects(RedirectColumns.Find(top) ?? RedirectColumns.WithStatus(top));
        }

        var layout = _kind is null ? Recognize(telling) : Named(_kind, telling);
        if (layout is not null)
        {
            return new FoundTable(new Header(top, layout, _map), []);
        }

        var (items, isGuess) = ItemLayouts.ItemsOf(telling);
        var plain = new FoundTable(new Header(top, ItemLayouts.Of(items, top), _map), [], isGuess);
        var couldBeRedirects = !plain.Header.IsComplete || (isGuess && RedirectColumns.AreNamed(top));
        if (couldBeRedirects && RedirectColumns.Find(top) is { } redirects)
        {
            return AsRedirects(redirects);
        }

        return plain;
    }

    private FoundTable AsRedirects(TableTop top) => new(new Header(top, RedirectColumns.Layout, _map), []);

    private static Layout? Recognize(TableTop top)
    {
        if (TranslationTable.Fits(top))
        {
            return TranslationTable.Layout;
        }

        if (ItemLayouts.IsCatalog(top))
        {
            return ItemLayouts.Catalog;
        }

        if (KnownShops.All.FirstOrDefault(each => each.Wrote(top)) is { } shop)
        {
            return shop.Layout;
        }

        return SubcategoryTable.Fits(top) ? SubcategoryTable.Layout : null;
    }

    private static Layout Named(string kind, TableTop top)
    {
        var shops = KnownShops.All.Where(shop => shop.Layout.Name == kind).ToList();
        return kind switch
        {
            FormatNames.Translations => TranslationTable.Layout,
            FormatNames.Catalog => ItemLayouts.Catalog,
            FormatNames.Subcategories => SubcategoryTable.Layout,
            FormatNames.Categories when SubcategoryTable.Fits(top) => SubcategoryTable.Layout,
            _ when ItemTable.Find(kind) is { } items => ItemLayouts.Of(items, top),
            _ => (shops.Find(shop => shop.Wrote(top)) ?? shops[^1]).Layout,
        };
    }

    private FoundTable? FindRedirectsWithoutHeader(List<Record> top)
    {
        var first = top.FindIndex(record => record.Cells.Any(cell => UrlText.IsUrl(cell.Trim())));
        if (
            first is < 0 or >= RowsAboveHeader
            || _kind is not (null or FormatNames.Redirects)
            || options.Columns is not null
        )
        {
            return null;
        }

        // Below headers that say nothing of redirects, a second column of URLs may as well hold images.
        var hasOtherHeader = first > 0 && top[first - 1].Cells.Count(cell => cell.Trim().Length > 0) > 1;
        var isComment = first > 0 && top[first - 1].Cells[0].StartsWith('#');
        if ((hasOtherHeader && !isComment && _kind is null) || top.Exists(record => record.Width > MostColumns))
        {
            return null;
        }

        var columns = RedirectColumns.WithoutHeader(TableTop.MadeUp(top[first..]));
        if (columns is null)
        {
            return null;
        }

        return AsRedirects(columns) with
        {
            Above = top[..first],
        };
    }
}
