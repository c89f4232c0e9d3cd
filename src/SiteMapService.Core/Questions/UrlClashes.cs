using SiteMapService.Core.Documents;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>Finds the items other than links that share a URL in one language.</summary>
internal static class UrlClashes
{
    public static IEnumerable<Finding> In(View view)
    {
        // The first walk keeps only fingerprints, so that a million places are never held at once.
        var shared = SharedFingerprints(view);
        if (shared.Count == 0)
        {
            return [];
        }

        var clashing = PagesOf(view).Where(page => shared.Contains(page.Fingerprint));
        var groups = clashing.GroupBy(
            page => page.Fingerprint,
            page => new Holder(page.Place.Key, page.Url, IsMadeFromId(page.Place))
        );
        return groups.SelectMany(group => FindingsOf([.. group]));
    }

    private static HashSet<UInt128> SharedFingerprints(View view)
    {
        var all = PagesOf(view).Select(page => page.Fingerprint).ToArray();
        Array.Sort(all);
        return [.. all.Where((fingerprint, index) => index > 0 && all[index - 1] == fingerprint)];
    }

    private static IEnumerable<Finding> FindingsOf(Holder[] holders)
    {
        // Ids are case-sensitive, so the URLs that a template makes of "a" and "A" are two pages.
        if (
            holders.All(holder => holder.IsMadeFromId)
            && holders.DistinctBy(holder => holder.Url).Count() == holders.Length
        )
        {
            return [];
        }

        return holders.Select(holder => new Finding(Audit.UrlClash, holder.Key, () => MessageFor(holder, holders)));
    }

    private static string MessageFor(Holder holder, Holder[] all)
    {
        var others = Quote.Value(all.First(other => other != holder).Key);
        if (all.Length > 2)
        {
            others += $" and {all.Length - 2} more";
        }

        return $"The URL {Quote.Value(holder.Url)} is also that of {others}, and only one item can be current there. "
            + "Change a URL or a slug, or make one of them a link.";
    }

    private static bool IsMadeFromId(Place place) => place.Scope.Language.TemplateOf(place.Entry)?.UsesId == true;

    private static IEnumerable<(Place Place, string Url, UInt128 Fingerprint)> PagesOf(View view)
    {
        var urls = view.Scope.Urls;
        foreach (var place in new InLanguage().Walk(view.Root))
        {
            if (
                place.Kind == ItemKind.Link
                || !place.IsFirstOfItsEntry
                || place.Scope.Edition.HrefOf(place.Entry) is not { } href
            )
            {
                continue;
            }

            var url = place.Scope.IsMounted ? place.Scope.Urls.Absolute(href) : href;
            if (place.Entry.Traits.IsPattern)
            {
                url = Percent.DecodeBraces(url);
            }

            // The names of a pattern's placeholders make no difference, but a fragment does.
            var pattern = place.Entry.Traits.IsPattern
                ? UrlPattern.Parse(url, urls, PlaceholderUse.WholeSegments)
                : null;
            if ((pattern?.Address ?? urls.AddressOf(url)) is { } address)
            {
                yield return (place, url, Fingerprint.Of(address) + Fingerprint.Of(address.Fragment ?? ""));
            }
        }
    }

    private sealed record Holder(string Key, string Url, bool IsMadeFromId);

    /// <summary>An editor sees what is hidden in a language too, but that has no URL there.</summary>
    private sealed class InLanguage : PlaceFilter
    {
        internal override Share ShareOf(Traits traits, Place parent) =>
            Viewer.IsInLanguage(traits, parent.Scope.Language) ? base.ShareOf(traits, parent) : Share.None;

        public override bool Takes(Place place) => Viewer.IsInLanguage(place.Entry.Traits, place.Scope.Language);
    }
}
