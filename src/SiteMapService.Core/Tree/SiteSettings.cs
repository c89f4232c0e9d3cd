using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Tree;

/// <summary>A site's settings with the defaults filled in and the URL rules compiled.</summary>
public sealed class SiteSettings
{
    public SiteSettings(SiteDocument site, UrlPolicy policy)
    {
        Document = site;
        Policy = policy;
        Catalog = site.Catalog ?? new CatalogDocument();

        var listed = site.Languages ?? [];
        var others = Wording.Usable(listed).Where(language => !Language.AreSame(language.Tag, site.Language));
        Languages =
        [
            new Language(site, [], policy),
            .. others.Select(language => new Language(site, Wording.Chain(language, listed), policy)),
        ];
    }

    public SiteDocument Document { get; }

    public CatalogDocument Catalog { get; }

    /// <summary>The default one first.</summary>
    public IReadOnlyList<Language> Languages { get; }

    public string Name => Document.Name!;

    public string CatalogParentKey => Catalog.ParentKey ?? ItemKeys.Root;

    public IReadOnlyDictionary<string, MenuOptions> Menus => Document.Menus ?? SiteDocument.StandardMenus;

    internal UrlPolicy Policy { get; }

    /// <summary>The lookup of RFC 4647: the tag is shortened from its end until the site has it.</summary>
    /// <returns>The language's index; -1 if there is none.</returns>
    internal int Lookup(string? tag)
    {
        var range = tag.AsSpan();
        while (!range.IsEmpty)
        {
            for (var index = 0; index < Languages.Count; index++)
            {
                if (range.Equals(Languages[index].Tag, StringComparison.OrdinalIgnoreCase))
                {
                    return index;
                }
            }

            range = range[..Math.Max(0, range.LastIndexOf('-'))];
        }

        return -1;
    }

    /// <summary>Whether a tree's editions hold under the other settings too.</summary>
    internal bool IndexesLike(SiteSettings other)
    {
        var own = Document;
        var others = other.Document;
        return Catalog == other.Catalog
            && own.BaseUrl == others.BaseUrl
            && own.IgnoreQuery == others.IgnoreQuery
            && own.Language == others.Language
            && own.Slugs == others.Slugs
            && own.Collation == others.Collation
            && AreEqual(own.Languages, others.Languages)
            && AreEqual(own.Aliases, others.Aliases)
            && AreEqual(own.DefaultDocuments, others.DefaultDocuments)
            && AreEqual(own.IgnoreExtensions, others.IgnoreExtensions);
    }

    private static bool AreEqual<T>(IReadOnlyList<T>? left, IReadOnlyList<T>? right)
    {
        if (left is null || right is null)
        {
            return ReferenceEquals(left, right);
        }

        return left.SequenceEqual(right);
    }
}
