using SiteMapService.Core.Urls;
using SiteMapService.Core.Viewing;

namespace SiteMapService.Core.Matching;

/// <summary>Tells the language of a URL by the base that holds it.</summary>
internal static class UrlLanguages
{
    /// <summary>The views in which to look for a URL, likeliest first. There is at least one.</summary>
    /// <param name="view">In the language that was asked for, if one was.</param>
    /// <param name="url">As the request gave it.</param>
    public static List<View> ViewsFor(View view, string url)
    {
        if (!view.HasLanguages)
        {
            return [view];
        }

        var parts = UrlParts.Split(url);
        if (parts.IsRelative)
        {
            return [view];
        }

        var views = WithLongestBase(view, parts);
        if (view.Viewer.Language is not null)
        {
            views = WithAskedLanguage(views, view, parts);
        }

        return views.Count > 0 ? views : [view];
    }

    private static List<View> WithAskedLanguage(List<View> holding, View asked, UrlParts url)
    {
        // Of the languages that share a base, the one that was asked for goes first.
        var views = holding.OrderBy(view => view.Language != asked.Language).Append(asked);

        // A path without a host may come from the site's own host, though the asked language has another.
        if (url.Authority is null)
        {
            views = views.Concat(WithLongestBase(asked.In(null), url));
        }

        return [.. views.DistinctBy(view => view.Viewer.Language, StringComparer.OrdinalIgnoreCase)];
    }

    private static List<View> WithLongestBase(View view, UrlParts url)
    {
        var host = url.Authority ?? view.Scope.Urls.Host;
        var longest = 0;
        var tags = new List<string?>(1);
        foreach (var tree in view.Trees)
        {
            foreach (var edition in tree.Editions)
            {
                var urls = edition.Language.Urls;
                if (urls.BasePath.Length < longest || !Holds(urls, host, url.Path))
                {
                    continue;
                }

                if (urls.BasePath.Length > longest)
                {
                    longest = urls.BasePath.Length;
                    tags.Clear();
                }

                // A mounted site of one language says nothing about the language of the page around it.
                tags.Add(tree.HasLanguages ? edition.Language.Tag : view.Viewer.Language);
            }
        }

        return [.. tags.Distinct().Select(view.In)];
    }

    private static bool Holds(SiteUrls urls, string? host, string path)
    {
        var isOnHost = host is null || urls.Host is null || host == urls.Host || urls.IsOwnHost(host);
        return isOnHost && urls.IsInBase(path);
    }
}
