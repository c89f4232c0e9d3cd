using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SiteMapService.Core.Documents;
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
            .. ItemTable.Nodes.Fields.Select(field => field == Fields.ParentKey ? "parent" : field.Name),
            NodeText.Created,
            NodeText.Modified,
        ]);
    }

    public void Write(ExportedNode exported) =>
        WriteRow([
            .. ItemTable.Nodes.Fields.Select(field => FieldText.Write(field, exported.Node)),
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
