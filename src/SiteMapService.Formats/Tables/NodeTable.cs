using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Reads the rows of a table of nodes, in which a child may stand before its parent.</summary>
internal sealed class NodeTable
{
    private readonly Table _table;
    private readonly ImportOptions _options;
    private readonly ImportReport _report;
    private readonly NodeKeys _keys;
    private readonly Field[] _fields;
    private int _count;

    public NodeTable(Table table, ImportOptions options, ImportReport report)
    {
        (_table, _options, _report, _keys) = (table, options, report, new NodeKeys(report));
        RowStates.IgnoreForeignStatus(table);
        if (
            !table.Header.Has(Fields.Position)
            && table.Sample(Fields.Sort).DefaultIfEmpty("none").All(cell => int.TryParse(cell, out _))
        )
        {
            table.Header.Move(Fields.Sort, Fields.Position);
        }

        // Only the times of our own export are read, not a foreign table's column of the same name.
        foreach (
            var column in new[] { Column.Created, Column.Modified }.Where(column =>
                table.Sample(column).Any(cell => FieldText.Time(cell) is null)
            )
        )
        {
            table.Header.Ignore(column);
        }

        _fields = [.. ItemTable.Nodes.Fields.Where(field => table.Header.Has(field))];
    }

    public void Read(List<ImportRow> rows)
    {
        var place = _table.FileLine;
        ImportLimits.CheckCount(++_count, ImportLimits.Nodes, "nodes", place);
        var node = new NodeDocument();
        var stated = FieldSet.None;
        foreach (var field in _fields)
        {
            node = (NodeDocument)_table.Read(field, node);
            if (NodeText.States(field, _table[field]))
            {
                stated |= _table.If(field, field);
            }
        }

        var isRoot = node.Key == ItemKeys.Root;
        var looseness = CellText.Looseness(node.ParentKey);
        if (!isRoot && node.ParentKey is null or "0" && node.Url is "~/" or "/" or "~")
        {
            _report.Warn(
                WarningCodes.SecondHome,
                place,
                $"{Quote.Value(node.Title)} has the URL of the root, and was put below it. To make it the root, give it the key 'root'."
            );
        }

        node = node with
        {
            Url =
                node.Url == "#" && node.Kind is not null
                    ? node.Url
                    : NodeUrls.Clean(node.Url, place, _options.Urls, _report),
            ParentKey = node.ParentKey switch
            {
                _ when isRoot && looseness != Hints.None => null,
                null => isRoot ? null : ItemKeys.Root,

                // Without a column of keys, a parent can only be named by its URL.
                "/" or "~/" when !_table.Header.Has(Fields.Key) => ItemKeys.Root,
                ['/' or '~', ..] url when !_table.Header.Has(Fields.Key) && url.Contains('/') => DerivedNames.KeyOfUrl(
                    url
                ),
                var parent => ItemKeys.CategoryId(parent) is null ? NodeKeys.Storable(parent) : parent,
            },
        };
        node = node with { Key = isRoot ? ItemKeys.Root : _keys.For(node, place) };
        _keys.Reserve(node.Key);
        var times = new NodeTimes(FieldText.Time(_table[Column.Created]), FieldText.Time(_table[Column.Modified]));
        node = node with { Kind = node.Kind ?? NodeText.UsualKind(node) };
        var order = _options.Replace ? Hints.Order : Hints.None;
        rows.Add(RowStates.ToRow(_table, node, stated, order | looseness) with { Times = times });
    }
}
