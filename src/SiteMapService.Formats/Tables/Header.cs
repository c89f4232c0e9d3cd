using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>A table's header: what its rows are, and which column gives which field.</summary>
internal sealed class Header
{
    private const int MostListed = 12;

    private readonly int[] _indexes = [.. Column.All.Select(_ => -1)];
    private readonly string[] _plain;
    private readonly ColumnMap _map;

    public Header(Record record, string? kind, ColumnMap map)
    {
        var count = Array.FindLastIndex(record.Cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1;
        FileLine = record.FileLine;
        Names = [.. record.Cells[..count].Select(cell => cell.Trim())];
        _plain = Array.ConvertAll(Names, ColumnNames.Plain);
        _map = map;

        var mapped = map.Headers.Select(ColumnNames.Plain).ToHashSet();
        var mappedFields = map.Columns.Where(each => each.Value.Length > 0).Select(each => each.Key.Name);
        var telling = _plain.Except(mapped).Concat(mappedFields.Select(ColumnNames.Plain)).ToHashSet();
        (Kind, IsGuess) = kind is null ? ColumnNames.KindOf(telling) : (kind, false);
        Absent = map.Headers.FirstOrDefault(header => Find(header) < 0);
        AssignColumns(mapped);
        Attributes = [.. FindAttributes()];
        Translations = [.. FindTranslations(mapped).DistinctBy(each => each.Field)];
    }

    public string Kind { get; }

    public bool IsGuess { get; }

    /// <summary>What the rows become. A shop's export holds products.</summary>
    public ItemTable Items => ItemTable.Find(Kind) ?? ItemTable.Products;

    public FileLine FileLine { get; }

    public string[] Names { get; }

    public (string Name, int Index)[] Attributes { get; }

    /// <summary>Columns such as <c>name.de</c>, in the languages that the site has.</summary>
    public (TranslatedField Field, int Index)[] Translations { get; }

    /// <summary>A header that the option names and the table lacks.</summary>
    public string? Absent { get; }

    public int IdIndex => this[Items.Id];

    public int NameIndex => this[Items.Title];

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
        report.Columns[Kind] = Used().ToDictionary(each => each.Key, each => Names[each.Value]);
        var unused = Unused();
        if (unused.Count > 0)
        {
            var more = unused.Count > MostListed ? $" and {unused.Count - MostListed} more" : "";
            report.Warn(
                WarningCodes.IgnoredColumns,
                FileLine,
                $"These columns were left out: {string.Join(", ", unused.Take(MostListed).Select(Quote.Value))}{more}. "
                    + "To keep one, map it, as in columns=attributes.price=UnitPrice."
            );
        }

        foreach (var (code, message) in Advice("columns="))
        {
            report.Warn(code, FileLine, message);
        }
    }

    /// <summary>Warnings about columns that were left out although they look like fields or translations.</summary>
    /// <param name="option">How the caller spells the option that maps columns.</param>
    public IEnumerable<(string Code, string Message)> Advice(string option)
    {
        var unused = Unused();
        foreach (
            var field in Items.Fields.Where(field => field.Since > 1 && !Has(field) && _map.HeaderOf(field) is null)
        )
        {
            var usual = field.Headers.In(Items);
            if (unused.Find(name => usual.Contains(ColumnNames.Plain(name))) is { } header)
            {
                yield return (
                    WarningCodes.UnmappedField,
                    $"The column {Quote.Value(header)} was left out, although it looks like the field {field.Name}. "
                        + $"To read it so, add {option}{field.Name}={header}."
                );
            }
        }

        var tags = unused.Select(name => ColumnMap.TranslationOf(Items, name)?.Tag).OfType<string>();
        var lacking = tags.Where(tag => _map.FindLanguage(tag) is null).Distinct().Take(MostListed).ToList();
        if (lacking.Count > 0)
        {
            yield return (
                WarningCodes.MissingLanguage,
                $"The translations into {string.Join(", ", lacking)} were left out. "
                    + "To keep them, add those languages to the site first."
            );
        }
    }

    private List<string> Unused()
    {
        var used = Used().Values.ToHashSet();
        return [.. Names.Where((name, index) => name.Length > 0 && !used.Contains(index))];
    }

    private int Find(string header)
    {
        var exact = Array.IndexOf(Names, header);
        var plain = ColumnNames.Plain(header);
        if (plain.Length == 0 && (exact < 0 || header.Length == 0))
        {
            return -1;
        }

        return exact >= 0 ? exact : Array.IndexOf(_plain, plain);
    }

    private void AssignColumns(HashSet<string> mapped)
    {
        // Tables were read before the later fields existed, so only in our own exports does a header alone fill one.
        var isOwnExport = _plain.Contains(ColumnNames.Plain(Fields.ImportedState.Name));
        foreach (var (column, usual) in ColumnNames.Of(Kind, isOwnExport))
        {
            if (_map.HeaderOf(column) is { } header)
            {
                _indexes[column.Index] = Find(header);
                continue;
            }

            _indexes[column.Index] = usual
                .Except(mapped)
                .Select(name => Array.IndexOf(_plain, name))
                .FirstOrDefault(index => index >= 0 && !_indexes.Contains(index), -1);
        }
    }

    private IEnumerable<(string Name, int Index)> FindAttributes()
    {
        foreach (var (index, header) in Names.Index())
        {
            if (ColumnMap.AttributeOf(header) is { } name)
            {
                yield return (name, index);
            }
        }

        foreach (var (name, header) in _map.Attributes.Where(each => each.Value.Length > 0))
        {
            yield return (name, Find(header));
        }
    }

    private IEnumerable<(TranslatedField Field, int Index)> FindTranslations(HashSet<string> mapped)
    {
        var byOption = _map.Translations.Select(each => (Name: each.Key, Index: Find(each.Value)));
        var byHeader = Names
            .Select((name, index) => (Name: name, Index: index))
            .Where(each => !mapped.Contains(_plain[each.Index]) && !_map.Translations.ContainsKey(each.Name));
        foreach (var (name, index) in byOption.Concat(byHeader).Where(each => each.Index >= 0))
        {
            if (ColumnMap.TranslationOf(Items, name) is { } field && _map.FindLanguage(field.Tag) is { } tag)
            {
                yield return (field with { Tag = tag }, index);
            }
        }
    }
}
