using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>A table's header: what its rows are, and which column gives which field.</summary>
internal sealed class Header
{
    private readonly int[] _indexes = [.. Column.All.Select(_ => -1)];

    public Header(Record record, string? kind, ColumnMap map)
    {
        FileLine = record.FileLine;
        Names =
        [
            .. record
                .Cells[..(Array.FindLastIndex(record.Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1)]
                .Select(cell => cell.Trim()),
        ];
        var plain = Array.ConvertAll(Names, ColumnNames.Plain);
        var mapped = map.Columns.Values.Concat(map.Attributes.Values).Select(ColumnNames.Plain).ToHashSet();
        var telling = plain
            .Except(mapped)
            .Concat(map.Columns.Where(each => each.Value.Length > 0).Select(each => each.Key.Name.ToLowerInvariant()))
            .ToHashSet();
        (Kind, IsGuess) = kind is null ? ColumnNames.KindOf(telling) : (kind, false);
        int Find(string header) =>
            Array.IndexOf(Names, header) is var exact and >= 0 ? exact
            : ColumnNames.Plain(header) is { Length: > 0 } name ? Array.IndexOf(plain, name)
            : -1;
        Absent = map
            .Columns.Values.Concat(map.Attributes.Values)
            .FirstOrDefault(header => header.Length > 0 && Find(header) < 0);
        foreach (var (column, usual) in ColumnNames.Of(Kind))
        {
            _indexes[column.Index] = map.HeaderOf(column) is { } header
                ? header.Length == 0
                    ? -1
                    : Find(header)
                : usual
                    .Except(mapped)
                    .Select(name => Array.IndexOf(plain, name))
                    .FirstOrDefault(index => index >= 0 && !_indexes.Contains(index), -1);
        }

        Attributes =
        [
            .. Names
                .Select((name, index) => (Name: ColumnMap.AttributeOf(name) ?? "", index))
                .Where(each => each.Name.Length > 0),
            .. map.Attributes.Where(each => each.Value.Length > 0).Select(each => (each.Key, Find(each.Value))),
        ];
    }

    public string Kind { get; }

    public bool IsGuess { get; }

    public FileLine FileLine { get; }

    public string[] Names { get; }

    public (string Name, int Index)[] Attributes { get; }

    /// <summary>A header that the option names and the table lacks.</summary>
    public string? Absent { get; }

    public int IdIndex => Kind == FormatNames.Nodes ? this[Fields.Key] : this[Fields.Id];

    public int NameIndex => Kind == FormatNames.Nodes ? this[Fields.Title] : this[Fields.Name];

    /// <summary>The column's index, or -1.</summary>
    public int this[Column column] => _indexes[column.Index];

    /// <summary>The header, if the row has the columns that its kind of table needs.</summary>
    public static Header? From(Record record, string? kind, ColumnMap map)
    {
        const int MostColumns = 2_000;
        if (record.Cells.Length < 2 || record.Cells.Skip(MostColumns).Any(cell => cell.Length > 0))
        {
            return null;
        }

        var header = new Header(record, kind, map);
        var canTellRows =
            header.IdIndex >= 0
            || header.Has(Column.Sku)
            || (header.Kind == FormatNames.Nodes && (header.Has(Fields.Url) || header.Has(Fields.ParentKey)));
        return header.Absent is null && header.NameIndex >= 0 && canTellRows ? header : null;
    }

    public bool Has(Column column) => this[column] >= 0;

    public void Ignore(Column column) => _indexes[column.Index] = -1;

    /// <summary>Reads a column as another field than its header suggests.</summary>
    public void Move(Column from, Column to) => (_indexes[to.Index], _indexes[from.Index]) = (this[from], -1);

    public void Report(ImportReport report)
    {
        var used = Column
            .All.Where(Has)
            .Select(column => (Field: column.Name, Index: this[column]))
            .Concat(Attributes.Select(each => (Field: ColumnMap.AttributePrefix + each.Name, each.Index)))
            .DistinctBy(each => each.Field)
            .ToList();
        report.Columns[Kind] = used.ToDictionary(each => each.Field, each => Names[each.Index]);
        var unused = Names
            .Where((name, index) => name.Length > 0 && !used.Exists(each => each.Index == index))
            .ToList();
        if (unused.Count > 0)
        {
            var listed =
                string.Join(", ", unused.Take(12).Select(Quote.Value))
                + (unused.Count > 12 ? $" and {unused.Count - 12} more" : "");
            report.Warn(
                WarningCodes.IgnoredColumns,
                FileLine,
                $"These columns were left out: {listed}. To keep one, map it, as in columns=attributes.price=UnitPrice."
            );
        }
    }
}
