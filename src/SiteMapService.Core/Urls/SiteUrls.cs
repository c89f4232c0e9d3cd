using SiteMapService.Core.Documents;
using SiteMapService.Core.Text;

namespace SiteMapService.Core.Urls;

/// <summary>One site's rules for turning a stored URL into an <c>href</c>, and any URL into an <see cref="Address"/>.</summary>
public sealed class SiteUrls
{
    private readonly UrlPolicy _policy;
    private readonly HashSet<string> _aliases;
    private readonly string[] _defaultDocuments;
    private readonly string[] _extensions;

    public SiteUrls(SiteDocument site, UrlPolicy policy)
    {
        _policy = policy;
        if (
            site.BaseUrl is { } baseUrl
            && UrlPolicy.IsBaseUrl(baseUrl)
            && UrlParts.Split(baseUrl) is { Authority: { } authority } parts
        )
        {
            Origin = $"{parts.Scheme}://{Percent.EncodeOnce(Hosts.ToAscii(authority))}";
            Host = Hosts.Canonical(authority);
            BasePath = parts.Path.Trim('/') is { Length: > 0 } path ? "/" + Percent.EncodeOnce(path) : "";
        }

        _aliases = [.. (site.Aliases ?? []).Select(Hosts.Canonical)];
        _extensions =
        [
            .. (site.IgnoreExtensions ?? []).Select(extension => "." + Folding.Case(extension).TrimStart('*', '.')),
        ];
        var documents = (site.DefaultDocuments ?? SiteDocument.StandardDefaultDocuments)
            .Select(name => "/" + Folding.Case(name).TrimStart('/'))
            .ToArray();
        _defaultDocuments = [.. documents.Select(WithoutExtension)];
        IgnoredEndings = [.. _extensions.Union(documents).Union(_defaultDocuments)];
    }

    /// <summary>Scheme and host of <c>baseUrl</c>.</summary>
    public string? Origin { get; }

    public string? Host { get; }

    /// <summary>What <c>~</c> stands for, without a trailing slash.</summary>
    public string BasePath { get; } = "";

    /// <summary>All that an address may have lost at the end of its path.</summary>
    internal string[] IgnoredEndings { get; }

    /// <summary>An alias without a port holds on any port.</summary>
    public bool IsOwnHost(string authority) =>
        Hosts.Canonical(authority) is var host
        && (host == Host || _aliases.Contains(host) || _aliases.Contains(Hosts.WithoutPort(host)));

    /// <summary>Puts the base path before a relative URL.</summary>
    public UrlParts Resolve(string url)
    {
        var parts = UrlParts.Split(url);
        return parts is { Scheme: null, Authority: null } && !parts.Path.StartsWith('/')
            ? parts with
            {
                Path =
                    $"{BasePath}/{(parts.Path is ['~'] or ['~', '/', ..] ? parts.Path[1..] : parts.Path).TrimStart('/')}",
            }
            : parts;
    }

    /// <summary>A stored URL, resolved; null if it is blank or may not be served.</summary>
    public UrlParts? Servable(string? stored) =>
        !string.IsNullOrWhiteSpace(stored) && Resolve(stored) is var parts && _policy.Allows(parts) ? parts : null;

    public string? Href(string? stored) => Servable(stored) is { } parts ? Percent.EncodeOnce(Join(parts)) : null;

    /// <summary>The same with placeholders filled by encoded values. The host is never filled.</summary>
    public string? Href(string? stored, Func<string, string?> encodedValueOf)
    {
        if (Servable(stored) is not { } parts)
        {
            return null;
        }

        string? Fill(string? text) => text is null ? null : Placeholders.Fill(text, encodedValueOf);
        return Percent.EncodeOnce(
            Join(parts with { Path = Fill(parts.Path)!, Query = Fill(parts.Query), Fragment = Fill(parts.Fragment) })
        );
    }

    /// <summary>Leaves the link as it is if the site has no <c>baseUrl</c>.</summary>
    public string Absolute(string href) =>
        Origin is null || href[0] != '/' ? href
        : href.StartsWith("//", StringComparison.Ordinal) ? Origin[..Origin.IndexOf('/')] + href
        : Origin + href;

    /// <summary>The address of a stored URL or an <c>href</c>; null if it names no web page.</summary>
    public Address? AddressOf(string? url) => Servable(url) is { IsWeb: true } parts ? AddressOf(parts) : null;

    public Address AddressOf(in UrlParts parts)
    {
        var host = parts.Authority is null || IsOwnHost(parts.Authority) ? "" : Hosts.Canonical(parts.Authority);
        var spelled = Decode(parts.Path);
        return new Address(
            host,
            WithoutIgnoredEnding(Folding.Case(spelled).TrimEnd('/')),
            spelled,
            QueryParameter.Parse(parts.Query),
            !string.IsNullOrEmpty(parts.Fragment)
        );
    }

    internal string WithoutIgnoredEnding(string path)
    {
        path = WithoutExtension(path);
        foreach (var document in _defaultDocuments)
        {
            if (path.EndsWith(document, StringComparison.Ordinal))
            {
                return path[..^document.Length];
            }
        }

        return path;
    }

    internal static string Join(in UrlParts parts)
    {
        // Two leading slashes would make a host of the first segment.
        var path =
            parts.Authority is null && parts.Path.StartsWith("//", StringComparison.Ordinal)
                ? "/" + parts.Path.TrimStart('/')
                : parts.Path;
        return (parts.Scheme is null ? "" : parts.Scheme + ":")
            + (parts.Authority is null ? "" : "//" + Hosts.ToAscii(parts.Authority))
            + path
            + (parts.Query is null ? "" : "?" + parts.Query)
            + (parts.Fragment is null ? "" : "#" + parts.Fragment);
    }

    /// <summary>Decodes each segment and resolves the empty ones and the dots.</summary>
    private static string Decode(string path)
    {
        if (
            !path.Contains('%')
            && !path.Contains("/.", StringComparison.Ordinal)
            && !path.Contains("//", StringComparison.Ordinal)
        )
        {
            return path == "" ? "/" : path;
        }

        var segments = new List<string>();
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries).Select(Percent.Decode))
        {
            if (segment is not ("." or ".."))
            {
                segments.Add(segment.Replace('/', Address.EncodedSlash));
            }
            else if (segment == ".." && segments.Count > 0)
            {
                segments.RemoveAt(segments.Count - 1);
            }
        }

        return "/" + string.Join('/', segments) + (segments.Count > 0 && path.EndsWith('/') ? "/" : "");
    }

    private string WithoutExtension(string path)
    {
        foreach (var extension in _extensions)
        {
            if (
                path.EndsWith(extension, StringComparison.Ordinal)
                && path.Length > extension.Length
                && path[^(extension.Length + 1)] != '/'
            )
            {
                return path[..^extension.Length];
            }
        }

        return path;
    }
}
