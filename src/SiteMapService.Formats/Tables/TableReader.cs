using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Shops;

namespace SiteMapService.Formats.Tables;

/// <summary>Finds the tables in CSV files and workbooks, and reads each as what its header says it is.</summary>
internal sealed class TableReader(ImportOptions options, ImportReport report)
{
    private const int RowsAboveHeader = 30;
    private const int SampleRows = 100;

    private readonly ColumnMap _map = ColumnMap.Parse(options.Columns).For(options.SiteLanguages);
    private readonly string? _kind = FormatNames.TableKinds.Contains(options.Format) ? options.Format : null;
    private readonly CategoryPaths _categories = new();
    private readonly List<Record> _unread = [];
    private int _tables;

    public IEnumerable<ImportRow> Read(IReadOnlyList<InputFile> files)
    {
        foreach (var row in files.SelectMany(file => file.IsZip ? ReadWorkbook(file) : ReadText(file)))
        {
            yield return row;
        }

        if (_tables == 0)
        {
            var first = _unread.OrderBy(record => record.Cells.Length == 0).First();
            var mapped = options.Columns is null ? "" : $" with the columns of {Quote.Value(options.Columns)}";
            throw ImportReport.Refusal(
                first.FileLine,
                $"{WhatIsMissing(first)}{mapped}: {Quote.Value(string.Join(", ", first.Cells.Take(50)))}. "
                    + "A table needs an id and a name (CategoryID, CategoryName or ProductID, ProductName), or a title and a url. Rename its columns, or map them, as in columns=id=Nr,name=Label."
            );
        }

        foreach (var record in _unread.Where(record => record.Cells.Length > 0))
        {
            report.Warn(
                WarningCodes.IgnoredFile,
                record.FileLine,
                "This was left out: it has no header with an id and a name."
            );
        }
    }

    private string WhatIsMissing(Record record) =>
        (record.Cells.Length < 2 ? null : new Header(record, _kind, _map)) switch
        {
            { Absent: { } absent } => $"The table has no column {Quote.Value(absent)}, so it cannot be read",
            { IdIndex: >= 0 } => "The header has an id, but no column for the name or title",
            { NameIndex: >= 0 } => "The header has a name, but no column for the id",
            _ => "The file is of no known format, or is a table without a header",
        };

    private IEnumerable<ImportRow> ReadText(InputFile file)
    {
        _ = file.Encoding;
        var separators = options.Format == FormatNames.Tsv ? ['\t'] : CsvRecords.SeparatorsOf(file);
        var separator = separators.MaxBy(each => Fit(file, each));
        report.Format = separator == '\t' ? FormatNames.Tsv : FormatNames.Csv;
        return ReadTable(CsvRecords.Read(file, separator), file.At(1), separator);
    }

    /// <summary>The right separator gives a header, and the one with the most cells.</summary>
    private (bool, int) Fit(InputFile file, char separator)
    {
        var best = (false, 0);
        try
        {
            foreach (
                var record in CsvRecords
                    .Read(file, separator)
                    .Take(10 * RowsAboveHeader)
                    .Where(record => !record.IsBlank)
                    .Take(RowsAboveHeader)
            )
            {
                if (Header.From(record, _kind, _map) is { } header)
                {
                    return (true, header.Names.Length);
                }

                best = (false, Math.Max(best.Item2, record.Cells.Length));
            }
        }
        catch (ProblemException)
        {
            // With the wrong separator, quotes stand in wrong places. With the right one, reading says so again.
        }

        return best;
    }

    private IEnumerable<ImportRow> ReadWorkbook(InputFile file)
    {
        using var workbook = new Workbook(file, report);
        report.Format = FormatNames.Xlsx;
        do
        {
            foreach (var row in ReadTable(workbook.Rows(), new FileLine(workbook.Sheet, 1), null))
            {
                yield return row;
            }
        } while (workbook.NextSheet());
    }

    private IEnumerable<ImportRow> ReadTable(IEnumerable<Record> records, FileLine start, char? separator)
    {
        using var rest = records.Where(record => !record.IsBlank).GetEnumerator();
        if (FindHeader(rest, start) is not { } header)
        {
            yield break;
        }

        // A few rows show what an ambiguous column holds.
        var sample = new List<Record>();
        for (
            var length = 0L;
            sample.Count < SampleRows && length < ImportLimits.RowLength && rest.MoveNext();
            length += rest.Current.Cells.Sum(cell => cell.Length + 1)
        )
        {
            sample.Add(rest.Current);
        }

        var table = new Table(header, sample, separator, report);
        var read = Start(table);
        var rows = new List<ImportRow>();
        for (var index = 0; index < sample.Count || rest.MoveNext(); index++)
        {
            var record = index < sample.Count ? sample[index] : rest.Current;
            try
            {
                if (table.MoveTo(record))
                {
                    read(rows);
                }
            }
            catch (FormatException error)
            {
                report.Error(record.FileLine, error.Message);
            }

            foreach (var row in rows)
            {
                yield return row;
            }

            rows.Clear();
        }

        if (sample.Count == 0)
        {
            report.Warn(WarningCodes.IgnoredContent, header.FileLine, "The table has a header, but no rows.");
        }
    }

    private Header? FindHeader(IEnumerator<Record> records, FileLine start)
    {
        var above = new List<Record>();
        while (above.Count < RowsAboveHeader && records.MoveNext())
        {
            if (Header.From(records.Current, _kind, _map) is not { } header)
            {
                above.Add(
                    records.Current with
                    {
                        Cells = [.. records.Current.Cells.Take(50).Select(cell => cell[..Math.Min(cell.Length, 100)])],
                    }
                );
                continue;
            }

            foreach (
                var record in above.Where(record =>
                    !record.Cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                report.Warn(
                    WarningCodes.IgnoredContent,
                    record.FileLine,
                    $"{Quote.Value(string.Join(" ", record.Cells).Trim())} stands above the header, and was left out."
                );
            }

            _tables++;
            return header;
        }

        _unread.Add(
            above.Count == 0
                ? new Record([], start)
                : above.MaxBy(record => record.Cells.Count(cell => cell.Length > 0))
        );
        return null;
    }

    private Action<List<ImportRow>> Start(Table table)
    {
        var header = table.Header;
        Action<List<ImportRow>> read = header.Kind switch
        {
            FormatNames.Nodes => new NodeTable(table, options, report).Read,
            FormatNames.WooCommerce => new ShopTable(table, _categories, report).ReadWooCommerce,
            FormatNames.Shopify => new ShopTable(table, _categories, report).ReadShopify,
            _ => new CatalogTable(table, _categories, options, report).Read,
        };
        header.Report(report);
        report.Format = header.Kind is FormatNames.WooCommerce or FormatNames.Shopify ? header.Kind : report.Format;
        if (header.IsGuess)
        {
            report.AmbiguousTable = header.Has(Fields.ParentId) ? null : header.FileLine;
            report.Warn(
                WarningCodes.TableGuessed,
                header.FileLine,
                "The header does not say what the rows are, so they were read as categories. If that is wrong, set format to products or nodes."
            );
        }

        return read;
    }
}
