using System.Globalization;
using ExcelDataReader;
using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.Tables;

/// <summary>The sheets of an xlsx file, as rows of text. Only one of them can be read at a time.</summary>
internal sealed class Workbook : IDisposable
{
    private const int MostRows = 1_048_576;
    private const int MostColumns = 16_384;
    private const int MostElementsOfACell = 8;

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;
    private readonly List<Sheet> _sheets = [];

    public Workbook(InputFile file, ImportReport report)
    {
        _file = file;
        HeldBytes = CheckParts(file, report);
        _reader = Guarded(() =>
            ExcelReaderFactory.CreateOpenXmlReader(file.OpenSeekable(), new ExcelReaderConfiguration())
        );
        for (var index = 0; index < _reader.ResultsCount; index++)
        {
            AddSheet(index, report);
            Guarded(_reader.NextResult);
        }
    }

    /// <summary>Those that are not hidden.</summary>
    public IReadOnlyList<Sheet> Sheets => _sheets;

    /// <summary>About how much of it is in memory while it is open.</summary>
    public long HeldBytes { get; }

    public void Dispose() => _reader.Dispose();

    /// <summary>The library holds shared texts and styles whole, and takes any one value whole.</summary>
    /// <returns>The bytes that it will hold.</returns>
    private static long CheckParts(InputFile file, ImportReport report)
    {
        using var zip = Upload.OpenZip(file);
        var heldBytes = 0L;
        foreach (
            var entry in zip.Entries.Where(entry =>
                Path.GetExtension(entry.Name).ToLowerInvariant() is ".xml" or ".rels"
            )
        )
        {
            var isSheet = entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal);
            if (!isSheet)
            {
                heldBytes += entry.Length;
                ImportLimits.CheckLookupBytes(heldBytes, "MB of texts and styles (CSV has no such limit)", file.At(1));
            }

            using var xml = new XmlInput(InputFile.Part(entry.FullName, entry.Length, () => ReadOnlyView.Of(entry)));
            CheckCells(xml, isSheet, file, report);
        }

        return heldBytes + file.Length;
    }

    /// <summary>The library makes room for every column up to a row's last.</summary>
    private static void CheckCells(XmlInput xml, bool isSheet, InputFile file, ImportReport report)
    {
        var elementsInRow = 0;
        while (xml.Read())
        {
            if (xml.Is("row"))
            {
                elementsInRow = 0;
            }
            else if (xml.IsElement && isSheet)
            {
                elementsInRow++;
                ImportLimits.CheckCount(elementsInRow / MostElementsOfACell, MostColumns, "columns", xml.FileLine);
            }

            if (xml.Is("c"))
            {
                CheckCell(xml, file, report);
            }
        }
    }

    private static void CheckCell(XmlInput cell, InputFile file, ImportReport report)
    {
        const int MostLettersOfAColumn = 3;
        var address = cell.Attribute("r") ?? "";
        var letters = address.TakeWhile(character => !char.IsAsciiDigit(character)).Count();
        if (letters > MostLettersOfAColumn)
        {
            ImportLimits.CheckCount(int.MaxValue, MostColumns, "columns", cell.FileLine);
        }

        if (cell.Attribute("t") == "e")
        {
            report.Warn(
                WarningCodes.IgnoredContent,
                file.At(int.TryParse(address.AsSpan(letters), out var row) ? row : 1),
                $"The cell {Quote.Value(address)} shows a formula's error, and was read as empty."
            );
        }
    }

    private void AddSheet(int index, ImportReport report)
    {
        // A sheet is named only if there are several.
        var name =
            _reader.ResultsCount > 1 ? $"{_file.Name} sheet {Quote.Value(_reader.Name)}".TrimStart() : _file.Name;
        var start = new FileLine(name, 1);
        if (_reader.VisibleState?.Contains("hidden", StringComparison.OrdinalIgnoreCase) == true)
        {
            report.Warn(
                WarningCodes.IgnoredFile,
                start,
                "The sheet is hidden, and was left out. To import it, unhide it."
            );
            return;
        }

        _sheets.Add(new Sheet(start, null, () => Rows(index, start)));
    }

    private IEnumerable<Record> Rows(int sheet, FileLine start)
    {
        Guarded(() => MoveTo(sheet));
        for (var line = 1; Guarded(_reader.Read); line++)
        {
            var place = start with { Line = line };
            ImportLimits.CheckCount(line, MostRows, "rows", place);
            yield return new Record(
                Guarded(() => Enumerable.Range(0, _reader.FieldCount).Select(Cell).ToArray()),
                place
            );
        }
    }

    private bool MoveTo(int sheet)
    {
        _reader.Reset();
        return Enumerable.Range(0, sheet).All(_ => _reader.NextResult());
    }

    private string Cell(int index) =>
        _reader.GetValue(index) switch
        {
            double number => number.ToString(FormatOfNumber(index), CultureInfo.InvariantCulture),
            DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>An id such as 007 is often a number in the format 000.</summary>
    private string FormatOfNumber(int index)
    {
        var format = _reader.GetNumberFormatString(index);
        if (format is ['0', '0', ..] && format.All(digit => digit == '0'))
        {
            return format;
        }

        return "0.###############";
    }

    /// <summary>The library reports a damaged file by exceptions of many kinds.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (ProblemException or OperationCanceledException))
        {
            throw new ProblemException(
                400,
                ProblemCodes.InvalidFile,
                $"{_file.Name ?? "The workbook"} is damaged: {error.Message} Save it again, or as CSV."
            );
        }
    }
}
