using System.Globalization;
using ExcelDataReader;
using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.Tables;

/// <summary>The sheets of an xlsx file, as rows of text.</summary>
internal sealed class Workbook : IDisposable
{
    private const int MostRows = 1_048_576;
    private const int MostColumns = 16_384;

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;

    public Workbook(InputFile file, ImportReport report)
    {
        _file = file;
        CheckParts(file, report);
        _reader = Guarded(() =>
            ExcelReaderFactory.CreateOpenXmlReader(file.OpenSeekable(), new ExcelReaderConfiguration())
        );
    }

    /// <summary>Named only if there are several.</summary>
    public string? Sheet =>
        _reader.ResultsCount > 1 ? $"{_file.Name} sheet {Quote.Value(_reader.Name)}".TrimStart() : _file.Name;

    public bool NextSheet() => Guarded(_reader.NextResult);

    public IEnumerable<Record> Rows()
    {
        var sheet = Sheet;
        for (var line = 1; Guarded(_reader.Read); line++)
        {
            var place = new FileLine(sheet, line);
            ImportLimits.CheckCount(line, MostRows, "rows", place);
            yield return new Record(
                Guarded(() => Enumerable.Range(0, _reader.FieldCount).Select(Cell).ToArray()),
                place
            );
        }
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>The library holds shared texts and styles whole, takes any one value whole, and makes room for every column.</summary>
    private static void CheckParts(InputFile file, ImportReport report)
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
            heldBytes += isSheet ? 0 : entry.Length;
            ImportLimits.CheckCount(
                (int)(heldBytes >> 20),
                ImportLimits.LookupBytes >> 20,
                "MB of texts and styles (CSV has no such limit)",
                file.At(1)
            );
            using var xml = new XmlInput(InputFile.Part(entry.FullName, entry.Length, () => ReadOnlyView.Of(entry)));
            var cellsInRow = 0;
            while (xml.Read())
            {
                cellsInRow = xml.Is("row") ? 0 : cellsInRow + (xml.IsElement ? 1 : 0);
                var hasFarColumn =
                    xml.Is("c")
                    && xml.Attribute("r")?.TakeWhile(character => !char.IsAsciiDigit(character)).Count() > 3;
                ImportLimits.CheckCount(
                    hasFarColumn ? int.MaxValue
                        : isSheet ? cellsInRow / 8
                        : 0,
                    MostColumns,
                    "columns",
                    xml.FileLine
                );
                if (xml.Is("c") && xml.Attribute("t") == "e")
                {
                    var cell = xml.Attribute("r") ?? "";
                    var line = int.TryParse(cell.SkipWhile(char.IsAsciiLetter).ToArray(), out var row) ? row : 1;
                    report.Warn(
                        WarningCodes.IgnoredContent,
                        file.At(line),
                        $"The cell {Quote.Value(cell)} shows a formula's error, and was read as empty."
                    );
                }
            }
        }
    }

    private string Cell(int index) =>
        _reader.GetValue(index) switch
        {
            // An id such as 007 is often a number in the format 000.
            double number
                when _reader.GetNumberFormatString(index) is ['0', '0', ..] format
                    && format.All(digit => digit == '0') => number.ToString(format, CultureInfo.InvariantCulture),
            double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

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
