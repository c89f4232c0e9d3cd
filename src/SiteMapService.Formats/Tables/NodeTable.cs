using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Tables;

/// <summary>Reads the rows of a table of nodes, in which a child may stand before its parent.</summary>
internal sealed class NodeTable : IRowReader
{
    private readonly Table _table;
    private readonly ImportOptions _options;
    private readonly ImportReport _report;
    private readonly NodeKeys _keys;
    private readonly Field[] _fields;
    private int _count;

    public NodeTable(Table table, ImportOptions options, ImportReport report)
    {
        _table = table;
        _options = options;
        _report = report;
        _keys = new NodeKeys(report);
        RowStates.IgnoreForeignStatus(table);
        var sortsByNumber = table.Sample(Fields.Sort).DefaultIfEmpty("none").All(cell => int.TryParse(cell, out _));
        if (sortsByNumber && !table.Header.Has(Fields.Position))
        {
            table.Header.Move(Fields.Sort, Fields.Position);
        }

        IgnoreForeignTimes(Column.Created);
        IgnoreForeignTimes(Column.Modified);
        _fields = [.. ItemTable.Nodes.Fields.Where(field => table.Header.Has(field))];
    }

    public void Read(List<ImportRow> rows)
    {
        var place = _table.FileLine;
        ImportLimits.CheckCount(++_count, ImportLimits.Nodes, "nodes", place);
        var (node, stated) = ReadFields();
        var hints = CellText.Looseness(node.ParentKey);
        WarnOfSecondHome(node);

        // Only our export names a kind, and there a bare # was someone's choice.
        if (node.Url != "#" || node.Kind is null)
        {
            node = node with { Url = NodeUrls.Clean(node.Url, place, _options.Urls, _report) };
        }

        node = node with { ParentKey = ParentKeyOf(node) };
        if (node.Key != ItemKeys.Root)
        {
            node = node with { Key = _keys.For(node, place) };
        }

        _keys.Reserve(node.Key!);
        node = node with { Kind = node.Kind ?? NodeText.UsualKind(node) };
        if (_options.Replace)
        {
            hints |= Hints.Order;
        }

        var times = new NodeTimes(FieldText.Time(_table[Column.Created]), FieldText.Time(_table[Column.Modified]));
        rows.Add(RowStates.ToRow(_table, node, stated, hints) with { Times = times });
    }

    /// <summary>Only the times of our own export are read, not another table's column of the same name.</summary>
    private void IgnoreForeignTimes(Column column)
    {
        if (_table.Sample(column).Any(cell => FieldText.Time(cell) is null))
        {
            _table.Header.Ignore(column);
        }
    }

    private (NodeDocument Node, FieldSet Stated) ReadFields()
    {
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

        return (node, stated);
    }

    private void WarnOfSecondHome(NodeDocument node)
    {
        if (node is { Key: not ItemKeys.Root, ParentKey: null or "0", Url: "~/" or "/" or "~" })
        {
            _report.Warn(
                WarningCodes.SecondHome,
                _table.FileLine,
                $"{Quote.Value(node.Title)} has the URL of the root, and was put below it. "
                    + "To make it the root, give it the key 'root'."
            );
        }
    }

    private string? ParentKeyOf(NodeDocument node)
    {
        var parent = node.ParentKey;
        if (node.Key == ItemKeys.Root && (parent is null || CellText.Looseness(parent) != Hints.None))
        {
            return null;
        }

        // Without a column of keys, a parent can only be named by its URL.
        var isUrl = !_table.Header.Has(Fields.Key) && parent is ['/' or '~', ..] && parent.Contains('/');
        return parent switch
        {
            null => ItemKeys.Root,
            "/" or "~/" when isUrl => ItemKeys.Root,
            _ when isUrl => DerivedNames.KeyOfUrl(parent),
            _ when ItemKeys.CategoryId(parent) is not null => parent,
            _ => NodeKeys.Storable(parent),
        };
    }
}
