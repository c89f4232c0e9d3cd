using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;
using SiteMapService.Core.Urls;

namespace SiteMapService.Formats.Trees;

/// <summary>
/// Keys, ids and titles for rows that have none. A key depends on its own row alone, and has a hash where the readable
/// form loses something. Stored sites depend on these forms, so they never change.
/// </summary>
internal static partial class DerivedNames
{
    private const int LongestReadable = 80;

    /// <summary><c>~/Tea/Green.aspx</c> gives <c>tea.green.aspx</c>.</summary>
    public static string KeyOfUrl(string url)
    {
        var parts = UrlParts.Split(url);
        var path = Folding.Case(Uri.UnescapeDataString(parts.Path)).TrimStart('~').Trim('/');
        var key = path.Replace('/', '.');
        var isPlain = parts is { Scheme: null, Authority: null, Query: null or "", Fragment: null or "" };
        var isReserved = key is ItemKeys.Root or ItemKeys.Uncategorized;
        if (isPlain && !isReserved && key.Length <= LongestReadable && PlainPath().IsMatch(path))
        {
            return key;
        }

        var whole = $"{parts.Authority?.ToLowerInvariant()}/{path}?{parts.Query}#{parts.Fragment}";
        return Hashed(whole, parts.IsWeb ? whole : parts.Scheme + whole);
    }

    /// <summary>The title <c>Our team</c> below <c>about</c> gives <c>about~our-team</c>.</summary>
    public static string KeyBelow(string parentKey, string title) =>
        Join(parentKey == ItemKeys.Root ? "" : parentKey, '~', title);

    /// <summary><c>Green tea</c> below <c>tea</c> gives <c>tea.green-tea</c>.</summary>
    public static string CategoryId(string? parentId, string name) =>
        parentId is null ? Word(name) : Join(parentId, '.', name);

    public static string Hashed(string readable, string identity)
    {
        var slug = Slug.From(readable);
        var start = slug[..Math.Min(slug.Length, LongestReadable)].TrimEnd('-');
        return $"{start}-{Hash(identity) >> 24:x10}".TrimStart('-');
    }

    /// <summary>Sets of these stand in for sets of texts, which would not fit in memory.</summary>
    public static ulong Hash(string text)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(Encoding.UTF8.GetBytes(text), hash);
        return BinaryPrimitives.ReadUInt64BigEndian(hash);
    }

    /// <summary>The last segment that says something, or the host.</summary>
    public static string? TitleOfUrl(string url)
    {
        var parts = UrlParts.Split(url);
        var segment = parts
            .Path.Split('/')
            .LastOrDefault(each => each is not ("" or "~" or "." or "..") && !IsDefaultDocument(each));
        return segment is null ? parts.Authority : TitleOfSegment(segment);
    }

    /// <summary><c>green-tea.html</c> gives <c>Green tea</c>.</summary>
    public static string TitleOfSegment(string segment)
    {
        var words = Separators().Replace(PageExtension().Replace(Uri.UnescapeDataString(segment), ""), " ").Trim();
        if (words.Length > 0)
        {
            return Shorten(char.ToUpperInvariant(words[0]) + words[1..], Core.Limits.TitleLength);
        }

        return string.IsNullOrWhiteSpace(segment) ? "Untitled" : segment.Trim();
    }

    public static bool IsDefaultDocument(string segment) =>
        SiteDocument.StandardDefaultDocuments.Contains(segment, StringComparer.OrdinalIgnoreCase);

    public static string Shorten(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        var kept = text[..(longest - 1)];
        if (char.IsHighSurrogate(kept[^1]))
        {
            kept = kept[..^1];
        }

        return kept + "…";
    }

    private static string Join(string parent, char separator, string name)
    {
        var joined = $"{parent}{separator}{Word(name)}";
        return joined.Length <= 2 * LongestReadable && !joined.AsSpan().ContainsAny(':', '/')
            ? joined
            : Hashed(name, joined);
    }

    private static string Word(string name) =>
        name.Length <= LongestReadable && PlainWords().IsMatch(name)
            ? Slug.From(name)
            : Hashed(name, Folding.Case(name));

    [GeneratedRegex(@"\A([\w-]+/)*(?!(aspx?|html?|php)\z)[\w-]+(\.(aspx?|html?|php))?\z")]
    private static partial Regex PlainPath();

    [GeneratedRegex(@"\A[A-Za-z0-9]+( [A-Za-z0-9]+)*\z")]
    private static partial Regex PlainWords();

    [GeneratedRegex(
        @"\.(aspx?|ashx|s?html?|php|jsp|cfm|cshtml)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PageExtension();

    [GeneratedRegex(@"[-_+\s\p{Cc}]+")]
    private static partial Regex Separators();
}
