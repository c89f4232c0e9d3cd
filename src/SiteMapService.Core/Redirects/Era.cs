using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Redirects;

/// <summary>A time in which a site's URL settings stayed the same.</summary>
/// <param name="Period">When that was.</param>
/// <param name="Languages">With the bases, templates and slugs of that time; the default one first.</param>
/// <param name="Record">The automatic redirect that ended it; null for the present.</param>
internal sealed record Era(Period Period, IReadOnlyList<Language> Languages, RedirectDocument? Record)
{
    public static bool IsRecordOfSettings(RedirectDocument record) =>
        record is { ToKey: null, Former.ProductUrl: not null };

    /// <summary>Oldest first, the present last.</summary>
    public static Era[] AllOf(SiteTree tree)
    {
        var eras = new List<Era>();
        var since = Period.Always.Since;
        foreach (var record in tree.Redirects.All.Where(IsRecordOfSettings).OrderBy(record => record.Former!.Until))
        {
            var former = record.Former!;
            eras.Add(new Era(new Period(since, former.Until), SettingsOf(former, tree).Languages, record));
            since = former.Until;
        }

        var present = Array.ConvertAll(tree.Editions, edition => edition.Language);
        return [.. eras, new Era(new Period(since, Period.Present), present, null)];
    }

    /// <summary>What a language of another era was in this one; null if the site did not have it.</summary>
    public Language? Counterpart(Language other)
    {
        if (other.Wording is null)
        {
            return Languages[0];
        }

        return Languages.FirstOrDefault(language => Language.AreSame(language.Tag, other.Tag));
    }

    private static SiteSettings SettingsOf(FormerDocument former, SiteTree tree)
    {
        var present = tree.Settings;
        var site = present.Document with
        {
            BaseUrl = former.BaseUrl,
            Language = former.Details?.Language ?? present.Document.Language,
            Languages = former.Details?.Languages,
            Slugs = former.Details?.Slugs,
            Catalog = present.Catalog with { CategoryUrl = former.CategoryUrl, ProductUrl = former.ProductUrl },
        };

        // A front end that sends only the path does not tell whether the request came to the old host or the new one.
        if (tree.Editions[0].Language.Urls.Host is { } host)
        {
            site = site with { Aliases = [host, .. site.Aliases ?? []] };
        }

        return new SiteSettings(site, present.Policy);
    }
}
