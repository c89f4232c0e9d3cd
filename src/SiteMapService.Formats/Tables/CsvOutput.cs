using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace SiteMapService.Formats.Tables;

/// <summary>Writes a table whose text stays text in a spreadsheet. A byte-order mark makes Excel read UTF-8.</summary>
public sealed class CsvOutput : IDisposable
{
    private readonly CsvWriter _csv;

    public CsvOutput(Stream output, params IEnumerable<string> headers)
    {
        // More is quoted than CSV asks for, since spreadsheets also split on semicolons and tabs.
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => cell.Field?.All(char.IsAsciiLetterOrDigit) == false,
        };
        _csv = new CsvWriter(new StreamWriter(output, new UTF8Encoding(true), leaveOpen: true), settings);
        Write(headers);
    }

    public void Write(params IEnumerable<string?> cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(CellText.Write(cell ?? ""));
        }

        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();
}
