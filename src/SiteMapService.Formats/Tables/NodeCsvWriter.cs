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
    // Later fields come last, so that every column keeps its place.
    private static readonly Field[] First = [.. ItemTable.Nodes.Fields.Where(field => field.Since == 1)];
    private static readonly Field[] Later = [.. ItemTable.Nodes.Fields.Except(First)];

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
            .. First.Select(field => field == Fields.ParentKey ? "parent" : field.Name),
            NodeText.Created,
            NodeText.Modified,
            .. Later.Select(field => field.Name),
        ]);
    }

    public void Write(ExportedNode exported) =>
        WriteRow([
            .. First.Select(field => FieldText.Write(field, exported.Node)),
            FieldText.Of(exported.Times.Created),
            FieldText.Of(exported.Times.Modified),
            .. Later.Select(field => FieldText.Write(field, exported.Node)),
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
