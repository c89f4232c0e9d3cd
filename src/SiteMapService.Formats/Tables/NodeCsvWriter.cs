using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Writes nodes as a table. The byte-order mark makes Excel read it as UTF-8.</summary>
public sealed class NodeCsvWriter : IDisposable
{
    private readonly CsvWriter _csv;

    public NodeCsvWriter(Stream output)
    {
        // More is quoted than CSV asks for, since spreadsheets also split on semicolons and tabs.
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => cell.Field?.All(char.IsAsciiLetterOrDigit) == false,
        };
        _csv = new CsvWriter(new StreamWriter(output, new UTF8Encoding(true), leaveOpen: true), settings);
        WriteRow([
            .. NodeField.All.Select(field => field.Name == "parentKey" ? "parent" : field.Name),
            NodeField.Created,
            NodeField.Modified,
        ]);
    }

    public void Write(ExportedNode exported) =>
        WriteRow([
            .. NodeField.All.Select(field => field.Get(exported.Node)),
            FieldText.Of(exported.Times.Created),
            FieldText.Of(exported.Times.Modified),
        ]);

    public void Dispose() => _csv.Dispose();

    private void WriteRow(string?[] cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(CellText.Write(cell ?? ""));
        }

        _csv.NextRecord();
    }
}
