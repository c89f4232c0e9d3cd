using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Core.Tree;

/// <summary>Gives categories and products the slug of the site's style.</summary>
/// <param name="Style">The site's <c>slugs</c>.</param>
/// <param name="DefaultLanguage">The language of names that are not translated.</param>
public sealed record SlugMaker(SlugStyle Style, string? DefaultLanguage)
{
    public string SlugOf(Entry entry)
    {
        var catalogEntry = (ICatalogEntry)entry;
        if (catalogEntry.StoredSlug is { } stored)
        {
            return stored;
        }

        var made = Style switch
        {
            SlugStyle.Transliterate => Transliteration.SlugOf(
                entry.Title,
                entry.Details.Translated?.TitleLanguage ?? DefaultLanguage
            ),
            SlugStyle.Unicode => Slug.InOwnScript(entry.Title),
            _ => Slug.From(entry.Title),
        };
        return made == "" ? catalogEntry.Id : made;
    }
}
