using SiteMapService.Core.Documents;
using SiteMapService.Core.Questions;
using SiteMapService.Core.Redirects;
using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;
using SiteMapService.Formats;
using SiteMapService.Formats.Redirects;

namespace SiteMapService.Transfer;

/// <summary>A site's redirects for a host that knows only URLs, and takes the first rule that fits.</summary>
internal static class EdgeRedirects
{
    /// <summary>Takes an anonymous visitor's view, since such a host answers everyone alike.</summary>
    public static void Write(View view, string format, Stream output)
    {
        var stored = view.Tree.AllRedirects.Where(redirect => redirect is { Former: null, Disabled: false });
        var byKind = stored.OrderBy(redirect => redirect.From, StringComparer.Ordinal).ToLookup(IsPattern);
        var whole = byKind[false].Select(redirect => AsAnswered(redirect, view)).OfType<RedirectDocument>();
        var patterns = byKind[true].Select(redirect => AsPattern(redirect, view)).OfType<RedirectDocument>();

        // More parameters come first, then whole URLs, then the patterns whose placeholders come latest.
        var rules = whole
            .Concat(patterns)
            .Concat(OldUrls.All(view).Select(AsRule))
            .DistinctBy(rule => rule.From)
            .OrderByDescending(rule => rule.From!.Count(character => character is '?' or '&'))
            .ThenBy(IsPattern)
            .ThenByDescending(rule => rule.From!.IndexOf('{'))
            .ThenBy(rule => rule.From!.Contains("{*", StringComparison.Ordinal));
        if (format == FormatNames.Netlify)
        {
            RedirectWriters.WriteNetlify(rules, output);
            return;
        }

        RedirectWriters.WriteCsv(rules, output);
    }

    private static bool IsPattern(RedirectDocument redirect) => Placeholders.NamesIn(redirect.From ?? "").Any();

    /// <summary>Null if it never fires: a page has its URL, it loops, or its target is gone or hidden.</summary>
    private static RedirectDocument? AsAnswered(RedirectDocument redirect, View view)
    {
        if (view.Scope.Urls.Href(redirect.From) is not { } from)
        {
            return null;
        }

        var answer = new Navigator(view, new PageQuery { Url = from }, withRedirects: true);
        if (answer.Status is 200 or 404)
        {
            return null;
        }

        return Rule(from, answer.Location, answer.Status) with
        {
            KeepQuery = redirect.KeepQuery,
        };
    }

    private static RedirectDocument AsRule(OldUrl old)
    {
        var rule = Rule(old.From, old.Location, old.Status);
        if (Placeholders.NamesIn(old.From).Any())
        {
            return rule with { From = old.From, ToUrl = old.Location };
        }

        return rule;
    }

    private static RedirectDocument Rule(string from, string? location, int status) =>
        new()
        {
            From = RedirectWriters.Literal(from),
            ToUrl = location is null ? null : RedirectWriters.Literal(location),
            Status = status,
            KeepQuery = true,
        };

    private static RedirectDocument? AsPattern(RedirectDocument redirect, View view)
    {
        var rule = redirect with { From = WithBase(redirect.From, view), ToUrl = WithBase(redirect.ToUrl, view) };
        if (rule.ToKey is null || Placeholders.NamesIn(rule.ToKey).Any())
        {
            return rule;
        }

        if (view.Scope.Find(rule.ToKey) is not { } target)
        {
            return null;
        }

        var href = new Navigator(view, new PageQuery()).Links.Href(target);
        return href is null ? null : rule with { ToKey = null, ToUrl = href };
    }

    private static string? WithBase(string? stored, View view) =>
        view.Scope.Urls.Href(stored)?.Replace("%7B", "{").Replace("%7D", "}");
}
