using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Translations;

/// <summary>
/// Reads a translator's table. A row changes one translation of an item that exists, and nothing else.
/// </summary>
internal sealed class TranslationTable(Table table, ImportOptions options, ImportReport report) : IRowReader
{
    /// <summary>The columns that a translator fills. The title of a category or product is its name.</summary>
    public static readonly IReadOnlyList<Field> Texts =
    [
        Fields.Title,
        Fields.MenuTitle,
        Fields.Slug,
        Fields.Url,
        Fields.Description,
    ];

    public static readonly Layout Layout = new(
        FormatNames.Translations,
        Fields.Key,
        Column.Lang,
        [
            (Fields.Key, "key"),
            (Column.Source, "source"),
            .. Texts.Select(field => ((Column)field, TableTop.PlainOf(field.Name))),
            (Column.Lang, "lang"),
        ]
    );

    private readonly SortedSet<string> _leftOut = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A translator may have deleted the columns that they had no use for.</summary>
    public static bool Fits(TableTop top) =>
        top.HasAny("key")
        && top.HasAny("lang")
        && top.HasAny("source menutitle")
        && !top.HasAny("parent parentkey parentid kind");

    public void Read(List<ImportRow> rows)
    {
        var key = table.Required(Fields.Key);
        var language = table.Required(Column.Lang);
        if (!LanguageRules.IsTag(language))
        {
            throw new FormatException(
                $"In the column 'lang', {Quote.Value(language)} is no language tag. Use one such as 'de' or 'de-CH'."
            );
        }

        if (options.SiteLanguages.FirstOrDefault(tag => LanguageTags.AreSame(tag, language)) is not { } tag)
        {
            _leftOut.Add(language);
            ImportLimits.CheckCount(_leftOut.Count, Limits.ListLength, "languages", table.FileLine);
            return;
        }

        var item = ItemOf(key);
        var stated = new List<TranslatedField>();
        foreach (var column in Texts.Where(column => table.Has(column)))
        {
            var text = table[column];
            if (TranslationMember.Find(ItemTable.Of(item), column.Name) is { } member)
            {
                stated.Add(new TranslatedField(member, tag));
                item = stated[^1].Set(item, text);
            }
            else if (text is not null)
            {
                report.Warn(
                    WarningCodes.IgnoredContent,
                    table.FileLine,
                    $"The slug {Quote.Value(text)} was left out, since a node has none. Give it a url."
                );
            }
        }

        rows.Add(
            new ImportRow(item, table.FileLine, FieldSet.None, Hints.OnlyExisting) { StatedTranslations = stated }
        );
    }

    public void Finish(List<ImportRow> rows) => LanguageTags.WarnOfLeftOut(_leftOut, table.Header.FileLine, report);

    private static ItemDocument ItemOf(string key)
    {
        if (ItemKeys.ProductId(key) is { } productId)
        {
            return new ProductDocument { Id = productId };
        }

        if (ItemKeys.CategoryId(key) is { } categoryId)
        {
            return new CategoryDocument { Id = categoryId };
        }

        return new NodeDocument { Key = key };
    }
}
