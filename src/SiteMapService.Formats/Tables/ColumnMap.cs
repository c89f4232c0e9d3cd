using SiteMapService.Core;
using SiteMapService.Core.Documents;

namespace SiteMapService.Formats.Tables;

/// <summary>
/// The option <c>columns</c>: <c>id=Nr,name=Label,attributes.price=Price</c>. An empty header leaves the field out.
/// </summary>
internal sealed record ColumnMap(Dictionary<Column, string> Columns, Dictionary<string, string> Attributes)
{
    public const string AttributePrefix = "attributes.";

    private static readonly Dictionary<Column, Column> Twins = new()
    {
        [Fields.Id] = Fields.Key,
        [Fields.Key] = Fields.Id,
        [Fields.Name] = Fields.Title,
        [Fields.Title] = Fields.Name,
        [Fields.ParentId] = Fields.ParentKey,
        [Fields.ParentKey] = Fields.ParentId,
    };

    /// <summary>The header for each name such as <c>name.de</c>.</summary>
    public Dictionary<string, string> Translations { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Every header that the option names.</summary>
    public IEnumerable<string> Headers =>
        Columns.Values.Concat(Attributes.Values).Concat(Translations.Values).Where(header => header.Length > 0);

    private IReadOnlyList<string> Languages { get; init; } = [];

    public static TranslatedField? TranslationOf(ItemTable items, string name)
    {
        if (name.Split('.') is not [var member, var tag] || !LanguageRules.IsTag(tag))
        {
            return null;
        }

        if (TranslationMember.Find(items, member) is { } found)
        {
            return new TranslatedField(found, tag);
        }

        return null;
    }

    public static ColumnMap Parse(string? option)
    {
        var map = new ColumnMap([], []);
        var pairs = (option ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var field, var header])
            {
                throw ProblemException.InvalidOption(
                    $"columns has {Quote.Value(pair)}. Write field=Header, as in columns=id=Nr,name=Label."
                );
            }

            if (AttributeOf(field) is { } attribute)
            {
                map.Attributes[attribute] = header;
                continue;
            }

            if (TranslationOf(ItemTable.Products, field) is not null)
            {
                map.Translations[field] = header;
                continue;
            }

            map.Columns[Named(field)] = header;
        }

        return map;
    }

    public static string? AttributeOf(string name) =>
        name.Length > AttributePrefix.Length && name.StartsWith(AttributePrefix, StringComparison.OrdinalIgnoreCase)
            ? name[AttributePrefix.Length..]
            : null;

    /// <summary>The same for a site with these further languages.</summary>
    public ColumnMap For(IReadOnlyList<string> languages)
    {
        var map = this with { Languages = languages };
        foreach (var name in Translations.Keys)
        {
            if (map.FindLanguage(name.Split('.')[1]) is null)
            {
                throw ProblemException.InvalidOption(
                    $"columns has {Quote.Value(name)}, but the site lacks that language. Add it to its languages first."
                );
            }
        }

        return map;
    }

    /// <summary>
    /// The top as it tells the kind of table: a mapped column counts as its field, not as its header.
    /// </summary>
    public TableTop Telling(TableTop top)
    {
        var mapped = Headers.Select(TableTop.PlainOf).ToHashSet();
        var fields = Columns.Where(each => each.Value.Length > 0).Select(each => TableTop.PlainOf(each.Key.Name));
        return top with { Plain = [.. top.Plain.Select(header => mapped.Contains(header) ? "" : header), .. fields] };
    }

    /// <summary>The tag as the site spells it; null if the site lacks the language.</summary>
    public string? FindLanguage(string tag) =>
        Languages.FirstOrDefault(language => language.Equals(tag, StringComparison.OrdinalIgnoreCase));

    /// <summary>Nodes and catalogue rows have different words for the same three fields, and either will do.</summary>
    public string? HeaderOf(Column column) =>
        Columns.GetValueOrDefault(column) ?? Columns.GetValueOrDefault(Twin(column));

    public static Column Twin(Column column) => Twins.GetValueOrDefault(column, column);

    private static Column Named(string field)
    {
        if (field.Equals("parent", StringComparison.OrdinalIgnoreCase))
        {
            return Fields.ParentId;
        }

        var known = string.Join(", ", Column.All.Select(column => column.Name));
        return Column.Find(field)
            ?? throw ProblemException.InvalidOption(
                $"In columns, the field {Quote.Value(field)} is not allowed. Use one of: {known}."
            );
    }
}
