using System.Globalization;
using System.Text.RegularExpressions;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Documents;

/// <summary>What a site's languages must satisfy.</summary>
public static partial class LanguageRules
{
    private static readonly StringComparer Tags = StringComparer.OrdinalIgnoreCase;

    /// <summary>Without ICU, the framework compares code points, and puts an umlaut after all plain letters.</summary>
    public static bool CanCollate { get; } = CultureInfo.InvariantCulture.CompareInfo.Compare("ä", "b") < 0;

    public static bool IsTag(string? tag) => tag is not null && LanguageTag().IsMatch(tag);

    /// <summary>For languages that SQL has stored: clears each fallback that is missing or leads into a loop.</summary>
    /// <param name="languages">No two have the same tag.</param>
    /// <param name="defaultTag">The site's language.</param>
    public static LanguageDocument[] WithoutBadFallbacks(LanguageDocument[] languages, string? defaultTag)
    {
        var fallbacks = languages.ToDictionary(language => language.Tag!, language => language.Fallback, Tags);
        fallbacks[defaultTag ?? ""] = null;
        return Array.ConvertAll(languages, language =>
        {
            var faults = new FaultList();
            CheckFallback("fallback", language.Fallback, fallbacks, faults);
            return faults.Faults.Count == 0 ? language : language with { Fallback = null };
        });
    }

    internal static void Check(SiteDocument site, UrlPolicy urls, FaultList faults)
    {
        if (!string.IsNullOrEmpty(site.Language))
        {
            CheckTag("language", site.Language, faults);
        }

        if (site.Collation == Collation.Language && !CanCollate)
        {
            faults.Add(
                "collation",
                "collation 'language' needs the ICU library, and this service runs without it. Install libicu and "
                    + "unset DOTNET_SYSTEM_GLOBALIZATION_INVARIANT, or use 'simple'."
            );
        }

        if (site.Languages is { Count: > 0 } languages)
        {
            CheckList(languages, site.Language, urls, faults);
        }
    }

    private static void CheckList(
        IReadOnlyList<LanguageDocument> languages,
        string? defaultTag,
        UrlPolicy urls,
        FaultList faults
    )
    {
        if (string.IsNullOrEmpty(defaultTag))
        {
            faults.Add("language", "languages needs a default language. Set language first, such as to 'en'.");
            return;
        }

        if (languages.Count > Limits.Languages)
        {
            faults.Add("languages", $"There are {languages.Count} languages; the limit is {Limits.Languages}.");
            return;
        }

        var fallbacks = new Dictionary<string, string?>(Tags) { [defaultTag] = null };
        foreach (var (index, given) in languages.Index())
        {
            var prefix = $"languages[{index}].";
            var language = given ?? new LanguageDocument();
            CheckOne(prefix, language, urls, faults);
            if (language.Tag is { } tag && !fallbacks.TryAdd(tag, language.Fallback))
            {
                faults.Add(
                    prefix + "tag",
                    $"The site has the language {Quote.Value(tag)} already, as its default or in this list. Remove one."
                );
            }
        }

        foreach (var (index, language) in languages.Index())
        {
            CheckFallback($"languages[{index}].fallback", language?.Fallback, fallbacks, faults);
        }
    }

    private static void CheckOne(string prefix, LanguageDocument language, UrlPolicy urls, FaultList faults)
    {
        CheckTag(prefix + "tag", language.Tag, faults);
        faults.Text(prefix + "title", language.Title, Limits.TitleLength);
        faults.Text(prefix + "uncategorizedTitle", language.UncategorizedTitle, Limits.TitleLength);
        SiteRules.CheckBaseUrl(prefix + "baseUrl", language.BaseUrl, faults);
        urls.CheckTemplate(prefix + "categoryUrl", language.CategoryUrl, SiteRules.TemplateNames, faults);
        urls.CheckTemplate(prefix + "productUrl", language.ProductUrl, SiteRules.TemplateNames, faults);
    }

    private static void CheckTag(string field, string? tag, FaultList faults)
    {
        if (!IsTag(tag))
        {
            faults.Add(field, $"{field} {Quote.Value(tag)} is no language tag. Use one such as 'en' or 'ar-EG'.");
        }
    }

    private static void CheckFallback(
        string field,
        string? fallback,
        Dictionary<string, string?> fallbacks,
        FaultList faults
    )
    {
        if (!string.IsNullOrEmpty(fallback) && !fallbacks.ContainsKey(fallback))
        {
            faults.Add(field, $"{field} {Quote.Value(fallback)} is no language of the site. Add it, or name another.");
            return;
        }

        var seen = new HashSet<string>(Tags);
        for (var tag = fallback; !string.IsNullOrEmpty(tag); tag = fallbacks.GetValueOrDefault(tag))
        {
            if (!seen.Add(tag))
            {
                faults.Add(
                    field,
                    $"{field} {Quote.Value(fallback)} leads into a loop of fallbacks. Remove one of them."
                );
                return;
            }
        }
    }

    [GeneratedRegex(@"^[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8}){0,6}\z")]
    private static partial Regex LanguageTag();
}
