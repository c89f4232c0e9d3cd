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
        string? scheme = null;
        if (
            url.AsSpan().IndexOfAnyExcept(SchemeCharacters) is var colon and > 0
            && url[colon] == ':'
            && char.IsAsciiLetter(url[0])
        )
        {
            scheme = url[..colon].ToLowerInvariant();
            url = url[(colon + 1)..];
        }

        if (scheme is not ("http" or "https") && !url.StartsWith("//", StringComparison.Ordinal))
        {
            return new UrlParts(scheme, null, url, query, fragment);
        }

        url = scheme is null or "http" or "https" ? url.TrimStart('/') : url[2..];
        var slash = url.IndexOf('/');
        return slash < 0
            ? new UrlParts(scheme, url, "", query, fragment)
            : new UrlParts(scheme, url[..slash], url[slash..], query, fragment);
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
