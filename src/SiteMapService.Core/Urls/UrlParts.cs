using System.Buffers;

namespace SiteMapService.Core.Urls;

/// <summary>A URL cut into its parts the way a browser cuts it. Nothing is decoded.</summary>
/// <param name="Scheme">In lower case, if there is one.</param>
/// <param name="Authority">What follows <c>//</c>, if anything does.</param>
/// <param name="Path">With <c>\</c> turned into <c>/</c>.</param>
/// <param name="Query">Without its <c>?</c>.</param>
/// <param name="Fragment">Without its <c>#</c>.</param>
public readonly record struct UrlParts(string? Scheme, string? Authority, string Path, string? Query, string? Fragment)
{
    private static readonly SearchValues<char> SchemeCharacters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-."
    );

    /// <summary>Whether it names a web page, as <c>mailto:</c> does not.</summary>
    public bool IsWeb => Scheme is null or "http" or "https";

    /// <summary>Whether it lies below a site's base, as <c>~/x</c> and <c>x</c> do.</summary>
    public bool IsRelative => Scheme is null && Authority is null && !Path.StartsWith('/');

    public static UrlParts Split(string url)
    {
        // Browsers skip these characters, so "java\nscript:" has a scheme all the same.
        if (url.AsSpan().ContainsAnyInRange('\0', '\u001f'))
        {
            url = string.Concat(url.Where(character => character >= ' '));
        }

        url = url.Trim();
        var fragment = CutOff(ref url, '#');
        var query = CutOff(ref url, '?');
        url = url.Replace('\\', '/');
        var scheme = CutScheme(ref url);

        var hasAuthority = scheme is "http" or "https" || url.StartsWith("//", StringComparison.Ordinal);
        if (!hasAuthority)
        {
            return new UrlParts(scheme, null, url, query, fragment);
        }

        url = scheme is null or "http" or "https" ? url.TrimStart('/') : url[2..];
        var slash = url.IndexOf('/');
        if (slash < 0)
        {
            return new UrlParts(scheme, url, "", query, fragment);
        }

        return new UrlParts(scheme, url[..slash], url[slash..], query, fragment);
    }

    /// <summary>Puts the parts together again.</summary>
    public string Join()
    {
        var url = Path;
        if (Authority is not null)
        {
            url = "//" + Hosts.ToAscii(Authority) + url;
        }
        else if (url.StartsWith("//", StringComparison.Ordinal))
        {
            // Two leading slashes would make a host of the first segment.
            url = "/" + url.TrimStart('/');
        }

        if (Scheme is not null)
        {
            url = Scheme + ":" + url;
        }

        if (Query is not null)
        {
            url += "?" + Query;
        }

        if (Fragment is not null)
        {
            url += "#" + Fragment;
        }

        return url;
    }

    private static string? CutScheme(ref string url)
    {
        var end = url.AsSpan().IndexOfAnyExcept(SchemeCharacters);
        if (end <= 0 || url[end] != ':' || !char.IsAsciiLetter(url[0]))
        {
            return null;
        }

        var scheme = url[..end].ToLowerInvariant();
        url = url[(end + 1)..];
        return scheme;
    }

    private static string? CutOff(ref string text, char mark)
    {
        var at = text.IndexOf(mark);
        if (at < 0)
        {
            return null;
        }

        var tail = text[(at + 1)..];
        text = text[..at];
        return tail;
    }
}
