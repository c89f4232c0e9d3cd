using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.SitemapXml;

/// <summary>
/// Follows the <c>hreflang</c> links of a sitemap.xml. A URL in one of the site's further languages is no page of its
/// own, but a translation of the page in the default language.
/// </summary>
internal sealed class Alternates(ImportOptions options)
{
    private const string Default = "x-default";

    private readonly HashSet<ulong> _listed = [];
    private readonly HashSet<ulong> _translated = [];
    private readonly SortedSet<string> _leftOut = new(StringComparer.OrdinalIgnoreCase);
    private FileLine _firstLeftOut;

    /// <summary>Notes which URLs have an entry, and which are translations. A site in one language has none.</summary>
    public void Survey(IEnumerable<SitemapEntry> entries)
    {
        if (options.SiteLanguages.Count == 0)
        {
            return;
        }

        foreach (var entry in entries)
        {
            _listed.Add(HashOf(entry.Address));
            _translated.UnionWith(TranslationsOf(entry).Select(each => HashOf(each.Address)));
            ImportLimits.CheckCount(
                Math.Max(_listed.Count, _translated.Count),
                ImportLimits.Nodes,
                "URLs",
                entry.FileLine
            );
        }
    }

    /// <summary>The entries that are no translations. One whose page has no entry stands in for that.</summary>
    public IEnumerable<SitemapEntry> Pages(IEnumerable<SitemapEntry> entries)
    {
        foreach (var entry in entries)
        {
            NoteLeftOut(entry);
            if (_translated.Count == 0 || !_translated.Contains(HashOf(entry.Address)))
            {
                yield return entry;
            }
            else if (MainOf(entry) is { } main && !_listed.Contains(HashOf(main)))
            {
                yield return entry with
                {
                    Address = main,
                };
            }
        }
    }

    /// <summary>The page's URL in each of the site's further languages, where it has one of its own.</summary>
    public IEnumerable<(string Tag, string Address)> TranslationsOf(SitemapEntry entry)
    {
        if (options.SiteLanguages.Count == 0 || MainOf(entry) is not { } main)
        {
            return [];
        }

        var found = options.SiteLanguages.Select(tag => (Tag: tag, Address: AddressIn(entry, tag) ?? main)).ToList();
        found.RemoveAll(each => AreSame(each.Address, main));

        // The entry of a language that the site lacks stays a page, and the translations are not its own.
        var isOfSite = AreSame(main, entry.Address) || found.Exists(each => AreSame(each.Address, entry.Address));
        return isOfSite ? found : [];
    }

    public void WarnOfLeftOut(ImportReport report)
    {
        if (_leftOut.Count > 0)
        {
            report.Warn(
                WarningCodes.MissingLanguage,
                _firstLeftOut,
                LanguageTags.LeftOut(_leftOut) + " Until then, each loc in them is a page of its own."
            );
        }
    }

    private static bool AreSame(string address, string other) => address.TrimEnd('/') == other.TrimEnd('/');

    private static ulong HashOf(string address) => DerivedNames.Hash(address.TrimEnd('/'));

    private static string? AddressIn(SitemapEntry entry, string? language)
    {
        var tag = LanguageTags.Nearest(entry.Alternates.Select(each => each.Language), language);
        return entry.Alternates.FirstOrDefault(each => each.Language == tag).Address;
    }

    /// <summary>Some files leave out a page's link to itself.</summary>
    private string? MainOf(SitemapEntry entry)
    {
        if (AddressIn(entry, options.SiteLanguage) is { } address)
        {
            return address;
        }

        var linksToItself = entry.Alternates.Any(each =>
            each.Language != Default && AreSame(each.Address, entry.Address)
        );
        return linksToItself ? AddressIn(entry, Default) : entry.Address;
    }

    private void NoteLeftOut(SitemapEntry entry)
    {
        if (entry.Alternates.Count == 0 || _leftOut.Count >= Limits.Languages)
        {
            return;
        }

        var offered = entry.Alternates.Select(each => each.Language).Where(LanguageRules.IsTag).ToList();
        var taken = options
            .SiteLanguages.Append(options.SiteLanguage)
            .Select(tag => LanguageTags.Nearest(offered, tag));
        if (_leftOut.Count == 0)
        {
            _firstLeftOut = entry.FileLine;
        }

        _leftOut.UnionWith(offered.Except(taken.OfType<string>()));
    }
}
