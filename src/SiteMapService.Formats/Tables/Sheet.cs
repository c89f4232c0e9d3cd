using SiteMapService.Core;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.Tables;

/// <summary>
/// Rows of cells that can be read again and again: a text file with a separator, or a workbook's sheet.
/// </summary>
/// <param name="Separator">Null where cells cannot slip, as in a workbook.</param>
internal sealed record Sheet(FileLine Start, char? Separator, Func<IEnumerable<Record>> Open)
{
    private const int RowsOfTop = 130;

    public IEnumerable<Record> Records => Open().Where(record => !record.IsBlank);

    public static Sheet Of(InputFile file, char separator)
    {
        // A fault of the encoding must not pass for a wrong separator.
        _ = file.Encoding;
        return new Sheet(file.At(1), separator, () => CsvRecords.Read(file, separator));
    }

    /// <summary>The first rows that are not blank: enough for the header and a sample of the cells.</summary>
    public List<Record> Top()
    {
        var top = new List<Record>();
        var length = 0L;
        try
        {
            foreach (var record in Records.Take(RowsOfTop).TakeWhile(_ => length < ImportLimits.RowLength))
            {
                top.Add(record);
                length += record.Cells.Sum(cell => cell.Length + 1);
            }
        }
        catch (ProblemException) when (Separator is not null)
        {
            // With the wrong separator, quotes stand in wrong places. With the right one, reading says so again.
        }

        return top;
    }
}
