using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Translations;

/// <summary>Writes a table for a translator: each item's own title, and what it has in one language so far.</summary>
public sealed class TranslationCsvWriter(Stream output, string language) : IDisposable
{
    private readonly CsvOutput _csv = new(
        output,
        ["key", "source", .. TranslationTable.Texts.Select(field => field.Name), "lang"]
    );

    /// <exception cref="ProblemException">The site lacks the language.</exception>
    public static TranslationCsvWriter Open(Stream output, SiteDocument site, string? language)
    {
        var tags = site.LanguageTags();
        if (tags.FirstOrDefault(each => LanguageTags.AreSame(each, language)) is { } tag)
        {
            return new TranslationCsvWriter(output, tag);
        }

        var remedy = tags.Length > 0 ? $"Use one of: {string.Join(", ", tags)}." : "Add one to its languages first.";
        throw ProblemException.InvalidOption(
            $"lang must be one of the site's further languages, but is {Quote.Value(language)}. {remedy}"
        );
    }

    public void Write(ItemDocument item)
    {
        var items = ItemTable.Of(item);
        var source = (string?)items.Title.Get(item);
        var translation = item.Translations?.FirstOrDefault(each => LanguageTags.AreSame(each.Key, language)).Value;

        // A link or mount without a title of its own shows that of its target, in every language.
        if (source is null && translation is null)
        {
            return;
        }

        var members = TranslationTable.Texts.Select(field => TranslationMember.Find(items, field.Name));
        var texts = members.Select(member => member?.Get(translation ?? new TranslationDocument()));
        _csv.Write([items.KeyPrefix + items.IdOf(item), source, .. texts, language]);
    }

    public void Dispose() => _csv.Dispose();
}
