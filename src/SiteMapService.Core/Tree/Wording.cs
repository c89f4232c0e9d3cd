using System.Collections.Concurrent;
using SiteMapService.Core.Documents;

namespace SiteMapService.Core.Tree;

/// <summary>
/// The translations that make up one language's text: its own first, then those of its fallbacks.
/// Equal wordings are the same object, as reads compare them often.
/// </summary>
public sealed class Wording
{
    private static readonly ConcurrentDictionary<string, Wording> Known = new(StringComparer.Ordinal);

    private Wording(string[] tags) => Tags = tags;

    public IReadOnlyList<string> Tags { get; }

    /// <summary>
    /// The wordings that a site's entries need: those of its languages now, and those behind its old URLs.
    /// </summary>
    public static Wording[] NeededBy(SiteDocument site, IEnumerable<RedirectDocument> redirects)
    {
        var formerLanguages = redirects.Select(redirect => redirect.Former?.Details?.Languages);
        var lists = formerLanguages.Prepend(site.Languages).OfType<IReadOnlyList<LanguageDocument>>();
        return [.. lists.SelectMany(list => Usable(list).Select(language => Of(Chain(language, list)))).Distinct()];
    }

    internal static Wording Of(IEnumerable<LanguageDocument> chain)
    {
        string[] tags = [.. chain.Select(language => language.Tag!)];
        return Known.GetOrAdd(string.Join(' ', tags), _ => new Wording(tags));
    }

    /// <summary>Plain SQL can store languages without a tag, or twice.</summary>
    internal static IEnumerable<LanguageDocument> Usable(IReadOnlyList<LanguageDocument> languages) =>
        languages
            .Where(language => language is { Tag.Length: > 0 })
            .DistinctBy(language => language.Tag, StringComparer.OrdinalIgnoreCase);

    /// <summary>The language and its fallbacks, nearest first.</summary>
    internal static List<LanguageDocument> Chain(LanguageDocument first, IReadOnlyList<LanguageDocument> languages)
    {
        var chain = new List<LanguageDocument>();
        var language = first;
        while (language is not null && !chain.Contains(language))
        {
            chain.Add(language);
            var fallback = language.Fallback;
            language = Usable(languages).FirstOrDefault(each => Language.AreSame(each.Tag, fallback));
        }

        return chain;
    }
}
