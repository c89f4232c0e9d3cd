using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Writes nodes as a table.</summary>
public sealed class NodeCsvWriter(Stream output) : IDisposable
{
    // Later fields come last, so that every column keeps its place.
    private static readonly Field[] Later = [.. ItemLayouts.LaterFields(ItemTable.Nodes)];
    private static readonly Field[] First = [.. ItemTable.Nodes.Fields.Except(Later)];

    private readonly CsvOutput _csv = new(
        output,
        [
            .. First.Select(field => field == Fields.ParentKey ? "parent" : field.Name),
            NodeText.Created,
            NodeText.Modified,
            .. Later.Select(field => field.Name),
        ]
    );

    public void Write(ExportedNode exported) =>
        _csv.Write([
            .. First.Select(field => FieldText.Write(field, exported.Node)),
            FieldText.Of(exported.Times.Created),
            FieldText.Of(exported.Times.Modified),
            .. Later.Select(field => FieldText.Write(field, exported.Node)),
        ]);

    public void Dispose() => _csv.Dispose();
}
