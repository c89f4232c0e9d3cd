using System.Text.RegularExpressions;
using System.Web;

namespace SiteMapService.SystemWeb;

/// <summary>Turns URLs into the virtual paths that web.config's rules are about.</summary>
internal static class ApplicationPaths
{
    private static readonly Uri AnyOrigin = new("http://application.invalid");

    /// <summary>With a closing slash.</summary>
    private static string Root => HttpRuntime.AppDomainAppVirtualPath?.TrimEnd('/') + "/";

    public static string Resolve(string url) =>
        url.StartsWith("~/", StringComparison.Ordinal) ? Root + url.Substring(2) : url;

    /// <summary>The paths whose rules decide a request for the URL. None if it leads out of this application.</summary>
    public static IEnumerable<string> Of(string url, Func<string, bool> isOwnHost)
    {
        if (PathOf(url, isOwnHost) is not { } path)
        {
            yield break;
        }

        yield return path;
        if (path.EndsWith(".aspx", StringComparison.OrdinalIgnoreCase))
        {
            yield break;
        }

        // A folder is answered by its default page, and a friendly URL by the page of its name.
        var name = path.TrimEnd('/');
        foreach (var page in new[] { name + "/Default.aspx", name + "/default.aspx", name + ".aspx" }.Where(IsFile))
        {
            yield return page;
        }
    }

    /// <summary>Decoded, and without query, fragment, dot segments or doubled slashes.</summary>
    private static string? PathOf(string url, Func<string, bool> isOwnHost)
    {
        if (url == "" || url[0] == '#' || !Uri.TryCreate(AnyOrigin, Resolve(url), out var absolute))
        {
            return null;
        }

        var isHere =
            absolute.Host == AnyOrigin.Host || (absolute.Scheme is "http" or "https" && isOwnHost(absolute.Host));
        var path = Regex.Replace(Uri.UnescapeDataString(absolute.AbsolutePath), @"[/\\]+", "/");
        if (!isHere || !(path + "/").StartsWith(Root, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return path;
    }

    private static bool IsFile(string path) =>
        path.StartsWith(Root, StringComparison.OrdinalIgnoreCase)
        && File.Exists(HttpRuntime.AppDomainAppPath + path.Substring(Root.Length));
}
