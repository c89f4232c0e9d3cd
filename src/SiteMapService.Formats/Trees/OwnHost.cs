using SiteMapService.Core;
using SiteMapService.Core.Urls;

namespace SiteMapService.Formats.Trees;

/// <summary>A file's first host counts as the site's own, so that its URLs are stored as paths.</summary>
internal sealed class OwnHost(ImportOptions options, ImportReport report)
{
    private readonly string? _siteHost = UrlParts.Split(options.SiteBaseUrl ?? "").Authority;
    private string? _fileHost;

    public static bool AreSame(string? host, string? other) => Bare(host) == Bare(other);

    /// <summary>Takes the URL's host, if it is the first. A site without a <c>baseUrl</c> gets one from it.</summary>
    /// <param name="basePath">The folder that the file says the site is in.</param>
    public void Offer(UrlParts url, FileLine place, string basePath = "")
    {
        if (url.Authority is null or "" || _fileHost is not null)
        {
            return;
        }

        _fileHost = url.Authority;
        var baseUrl = $"{url.Scheme ?? "https"}://{url.Authority}{basePath}";
        if (_siteHost is null && UrlPolicy.IsBaseUrl(baseUrl))
        {
            report.BaseUrl = baseUrl;
            report.Warn(
                WarningCodes.BaseUrlSet,
                place,
                $"The site had no baseUrl, and takes {Quote.Value(baseUrl)} from the file."
            );
        }
        else if (!AreSame(_siteHost, _fileHost))
        {
            report.Warn(
                WarningCodes.UrlChanged,
                place,
                $"The URLs on {Quote.Value(_fileHost)} were stored as paths on the site's own host."
            );
        }
    }

    public bool Holds(UrlParts url) =>
        url.Authority is null || AreSame(url.Authority, _fileHost) || AreSame(url.Authority, _siteHost);

    /// <summary>The URL without its scheme and host, if that host is the site's own.</summary>
    public string Shorten(string url)
    {
        var parts = UrlParts.Split(url);
        if (parts is { IsWeb: true, Authority.Length: > 0 } && Holds(parts))
        {
            return PathOf(parts);
        }

        return url;
    }

    /// <summary>The path with its query and fragment. It starts with one slash, since two would name a host.</summary>
    public static string PathOf(UrlParts url) => "/" + url.Path.TrimStart('/') + SuffixOf(url);

    /// <summary>The query and the fragment.</summary>
    public static string SuffixOf(UrlParts url) => Marked('?', url.Query) + Marked('#', url.Fragment);

    private static string Marked(char mark, string? part) => string.IsNullOrEmpty(part) ? "" : mark + part;

    private static string Bare(string? host)
    {
        var lower = host?.ToLowerInvariant() ?? "";
        return lower.StartsWith("www.", StringComparison.Ordinal) ? lower[4..] : lower;
    }
}
