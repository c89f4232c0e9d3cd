using SiteMapService.Core.Documents;
using SiteMapService.Core.Matching;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Text;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Questions;

/// <summary>The audit's checks of a site's own links, redirects and slugs, in one language.</summary>
internal static class AuditChecks
{
    public static IEnumerable<Finding> In(View view)
    {
        var entries = view.Tree.Entries;
        var wording = view.Language.Wording;
        var links = entries
            .Nodes.All.Where(node => node.Traits.Kind == ItemKind.Link)
            .Select(node => CheckLink((Node)node.In(wording), view));
        var slugs = entries
            .Categories.All.Concat<Entry>(entries.Products.All)
            .Select(entry => CheckSlug(entry.In(wording), view.Language));

        // A redirect that fires in the default language is not dead.
        var stored = view.Tree.Redirects.All.Where(redirect =>
            wording is null && redirect is { Former: null, Disabled: false }
        );
        var redirects = stored.Select(redirect => CheckRedirect(redirect, view));
        return links
            .Concat(redirects)
            .Concat(slugs)
            .Where(finding => finding.HasValue)
            .Select(finding => finding!.Value);
    }

    private static Finding? CheckLink(Node link, View view)
    {
        if (link.Traits.IsLinkToItem)
        {
            return view.Scope.TargetOf(link) is null ? Dangling(link) : null;
        }

        if (view.Scope.Edition.HrefOf(link) is not { } href || href == SiteUrls.Nowhere)
        {
            return null;
        }

        if (new RedirectFinder(view).Find(new PageSearch(view, href)) is not { } redirection)
        {
            return null;
        }

        var answer = redirection.Location is { } location ? $"redirects to {Quote.Value(location)}" : "is gone";
        return new Finding(Audit.RedirectedLink, link.Key, () =>
            $"The link's URL {Quote.Value(href)} {answer}. Link to an item with toKey, or correct the URL."
        );
    }

    private static Finding Dangling(Node link) =>
        new(Audit.DanglingLink, link.Key, () =>
            $"The link is left out, as its target {Quote.Value(link.Document.ToKey)} is gone, or is now a link or "
            + "a pattern. Choose another target, or delete the link."
        );

    private static Finding? CheckRedirect(RedirectDocument redirect, View view)
    {
        if (WhyDead(redirect, view) is not { } reason)
        {
            return null;
        }

        return new Finding(Audit.DeadRedirect, redirect.Id!, () =>
            $"The redirect from {Quote.Value(redirect.From)} never fires: {reason}"
        );
    }

    private static string? WhyDead(RedirectDocument redirect, View view)
    {
        var from = redirect.From ?? "";
        var isPattern = UrlPattern.Parse(from, view.Scope.Urls, PlaceholderUse.Anywhere) is not null;
        if (redirect.ToKey is { } key)
        {
            // Such a key names many items, of which some may be there.
            if (RedirectRules.FillsKey(redirect))
            {
                return null;
            }

            if (view.Scope.Find(key) is not { } target || target.Page.Scope.Edition.HrefOf(target.Page.Entry) is null)
            {
                return $"its target {Quote.Value(key)} is gone, or has no URL. Choose another target, or delete it.";
            }
        }

        // Asked for as it is written, a pattern matches itself and no page.
        var search = new PageSearch(view, from);
        var winner = new RedirectFinder(view).Find(search)?.Record;
        if (ReferenceEquals(winner, redirect))
        {
            return null;
        }

        if (winner is { Former: null })
        {
            return isPattern ? null : $"the redirect {Quote.Value(winner.Id)} goes before it. Delete one of the two.";
        }

        if (search.Page is { } page && page.ParametersMatched >= page.Request!.Query.Length)
        {
            return $"the page {Quote.Value(page.Place.Key)} has this URL. Change the page's URL, or delete the redirect.";
        }

        return "it leads into a loop. Change where it leads, or delete it.";
    }

    private static Finding? CheckSlug(Entry entry, Language language)
    {
        var isMadeFromName = ((ICatalogEntry)entry).StoredSlug is null;
        if (
            language.Slugs.Style != SlugStyle.Ascii
            || !isMadeFromName
            || !IsSlugInUrl(entry, language)
            || !Slug.LosesLetters(entry.Title)
        )
        {
            return null;
        }

        return LossySlug(entry, language);
    }

    private static Finding LossySlug(Entry entry, Language language) =>
        new(Audit.LossySlug, entry.Key, () =>
            $"The slug {Quote.Value(language.Slugs.SlugOf(entry))} lacks letters of the name {Quote.Value(entry.Title)}. "
            + "Give the item a slug, or set the site's slugs to transliterate or unicode."
        );

    private static bool IsSlugInUrl(Entry entry, Language language)
    {
        if (language.TemplateOf(entry)?.UsesSlug == true)
        {
            return true;
        }

        return entry is Category && (language.CategoryUrl.UsesPath || language.ProductUrl.UsesPath);
    }
}
