using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>A table's header: which column gives which field.</summary>
internal sealed class Header
{
    private readonly int[] _indexes = [.. Column.All.Select(_ => -1)];
    private readonly TableTop _top;
    private readonly string[] _plainNames;

    public Header(TableTop top, Layout layout, ColumnMap map)
    {
        _top = top;
        _plainNames = Array.ConvertAll(top.Names, TableTop.PlainOf);
        Layout = layout;
        Map = map;
        Absent = map.Headers.FirstOrDefault(header => Find(header) < 0);

        var mapped = map.Headers.Select(Find).ToHashSet();
        AssignColumns(mapped);
        Attributes = [.. FindAttributes()];
        Translations = [.. FindTranslations(mapped).DistinctBy(each => each.Field)];
    }

    public Layout Layout { get; }

    public ColumnMap Map { get; }

    public FileLine FileLine => _top.FileLine;

    public string[] Names => _top.Names;

    /// <summary>The file has no header, so its columns are numbered.</summary>
    public bool IsMadeUp => _top.IsMadeUp;

    public (string Name, int Index)[] Attributes { get; }

    /// <summary>Columns such as <c>name.de</c>, in the languages that the site has.</summary>
    public (TranslatedField Field, int Index)[] Translations { get; }

    /// <summary>A header that the option names and the table lacks.</summary>
    public string? Absent { get; }

    public int IdIndex => this[Layout.Id];

    public int NameIndex => this[Layout.Title];

    /// <summary>Whether it has the columns that its kind of table needs.</summary>
    public bool IsComplete =>
        Absent is null && NameIndex >= 0 && Layout.Needs.All(Has) && (IdIndex >= 0 || Layout.IdStandIns.Any(Has));

    /// <summary>The column's index, or -1.</summary>
    public int this[Column column] => _indexes[column.Index];

    public bool Has(Column column) => this[column] >= 0;

    /// <summary>The column's header in its plain form; empty if there is no such column.</summary>
    public string PlainNameOf(Column column) => _plainNames.ElementAtOrDefault(this[column]) ?? "";

    public void Ignore(Column column) => _indexes[column.Index] = -1;

    /// <summary>Reads a column as another field than its header suggests.</summary>
    public void Move(Column from, Column to)
    {
        _indexes[to.Index] = this[from];
        Ignore(from);
    }

    /// <summary>The index of each column that is read, by the name of what it gives.</summary>
    public Dictionary<string, int> Used() =>
        Column
            .All.Where(Has)
            .Select(column => (column.Name, Index: this[column]))
            .Concat(Attributes.Select(each => (Name: ColumnMap.AttributePrefix + each.Name, each.Index)))
            .Concat(Translations.Select(each => (each.Field.Name, each.Index)))
            .DistinctBy(each => each.Name)
            .ToDictionary();

    public void Report(ImportReport report)
    {
        report.Columns[Layout.Name] = Used().ToDictionary(each => each.Key, each => Names[each.Value]);
        foreach (var (code, message) in new UnusedColumns(this, "columns=").OfFile())
        {
            report.Warn(code, FileLine, message);
        }
    }

    private int Find(string header)
    {
        var exact = Array.IndexOf(Names, header);
        var plain = TableTop.PlainOf(header);
        if (plain.Length == 0 && (exact < 0 || header.Length == 0))
        {
            return -1;
        }

        return exact >= 0 ? exact : Array.IndexOf(_plainNames, plain);
    }

    private void AssignColumns(HashSet<int> mapped)
    {
        foreach (var (column, usual) in Layout.Columns)
        {
            if (Map.HeaderOf(column) is { } header)
            {
                _indexes[column.Index] = Find(header);
                continue;
            }

            _indexes[column.Index] = usual
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(name => Array.IndexOf(_top.Plain, name))
                .FirstOrDefault(index => index >= 0 && !mapped.Contains(index) && !_indexes.Contains(index), -1);
        }
    }

    private IEnumerable<(string Name, int Index)> FindAttributes()
    {
        if (Layout.Items is null)
        {
            yield break;
        }

        foreach (var (index, header) in Names.Index())
        {
            if (ColumnMap.AttributeOf(header) is { } name)
            {
                yield return (name, index);
            }
        }

        foreach (var (name, header) in Map.Attributes.Where(each => each.Value.Length > 0))
        {
            yield return (name, Find(header));
        }
    }

    private IEnumerable<(TranslatedField Field, int Index)> FindTranslations(HashSet<int> mapped)
    {
        if (Layout.Items is not { } items)
        {
            yield break;
        }

        var byOption = Map.Translations.Select(each => (Name: each.Key, Index: Find(each.Value)));
        var byHeader = Names
            .Select((name, index) => (Name: name, Index: index))
            .Where(each => !mapped.Contains(each.Index) && !Map.Translations.ContainsKey(each.Name));
        foreach (var (name, index) in byOption.Concat(byHeader).Where(each => each.Index >= 0))
        {
            if (ColumnMap.TranslationOf(items, name) is { } field && Map.FindLanguage(field.Tag) is { } tag)
            {
                yield return (field with { Tag = tag }, index);
            }
        }
    }
}
