using SiteMapService.Core.Text;

namespace SiteMapService.Core.Urls;

/// <summary>The settings that decide how a site's URLs are written and compared.</summary>
public sealed record UrlSettings(
    string? BaseUrl,
    IReadOnlyList<string> Aliases,
    IReadOnlyList<string> DefaultDocuments,
    IReadOnlyList<string> IgnoreExtensions
);

/// <summary>Turns a stored URL into an <c>href</c>, and any URL into an <see cref="Address"/>, for one base.</summary>
public sealed class SiteUrls
{
    /// <summary>A link that leads nowhere, as menus use it to open a flyout.</summary>
    public const string Nowhere = "#";

    private readonly UrlPolicy _policy;
    private readonly HashSet<string> _aliases;
    private readonly string[] _defaultDocuments;
    private readonly string[] _extensions;
    private readonly string _foldedBase;

    public SiteUrls(UrlSettings settings, UrlPolicy policy)
    {
        _policy = policy;
        if (settings.BaseUrl is { } baseUrl && UrlPolicy.IsBaseUrl(baseUrl))
        {
            var parts = UrlParts.Split(baseUrl);
            Origin = $"{parts.Scheme}://{Percent.EncodeOnce(Hosts.ToAscii(parts.Authority!))}";
            Host = Hosts.Canonical(parts.Authority!);
            BasePath = ("/" + Percent.EncodeOnce(parts.Path.Trim('/'))).TrimEnd('/');
        }

        _foldedBase = Folding.Case(Decode(BasePath)).TrimEnd('/');
        _aliases = [.. settings.Aliases.Select(Hosts.Canonical)];
        _extensions = [.. settings.IgnoreExtensions.Select(ending => "." + Folding.Case(ending).TrimStart('*', '.'))];
        string[] documents = [.. settings.DefaultDocuments.Select(name => "/" + Folding.Case(name).TrimStart('/'))];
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

    internal bool IgnoresExtensions => _extensions.Length > 0;

    /// <summary>An alias without a port holds on any port.</summary>
    public bool IsOwnHost(string authority)
    {
        var host = Hosts.Canonical(authority);
        return host == Host || _aliases.Contains(host) || _aliases.Contains(Hosts.WithoutPort(host));
    }

    /// <summary>Whether the URL names no host, or one of this site's.</summary>
    public bool IsOnOwnHost(in UrlParts url) => url.Authority is null || IsOwnHost(url.Authority);

    /// <summary>Whether a path is the base path, or lies below it.</summary>
    public bool IsInBase(string path)
    {
        if (_foldedBase == "")
        {
            return true;
        }

        var folded = Folding.Case(Decode(path));
        return folded.StartsWith(_foldedBase, StringComparison.Ordinal)
            && (folded.Length == _foldedBase.Length || folded[_foldedBase.Length] == '/');
    }

    /// <summary>Puts the base path before a relative URL.</summary>
    public UrlParts Resolve(string url)
    {
        var parts = UrlParts.Split(url);
        if (!parts.IsRelative)
        {
            return parts;
        }

        var below = parts.Path is ['~'] or ['~', '/', ..] ? parts.Path[1..] : parts.Path;
        return parts with { Path = $"{BasePath}/{below.TrimStart('/')}" };
    }

    /// <summary>A stored URL, resolved; null if it is blank, leads nowhere or may not be served.</summary>
    public UrlParts? Servable(string? stored)
    {
        if (string.IsNullOrWhiteSpace(stored) || LeadsNowhere(stored))
        {
            return null;
        }

        var parts = Resolve(stored);
        return _policy.Allows(parts) ? parts : null;
    }

    public string? Href(string? stored)
    {
        if (Servable(stored) is { } parts)
        {
            return Percent.EncodeOnce(parts.Join());
        }

        return LeadsNowhere(stored) ? Nowhere : null;
    }

    /// <summary>The <c>href</c> with its placeholders filled by encoded values. The host is never filled.</summary>
    public string? Href(string? stored, Func<string, string?> encodedValueOf)
    {
        if (Servable(stored) is not { } parts)
        {
            return Href(stored);
        }

        var filled = parts with
        {
            Path = Fill(parts.Path)!,
            Query = Fill(parts.Query),
            Fragment = Fill(parts.Fragment),
        };
        return Percent.EncodeOnce(filled.Join());

        string? Fill(string? text) => text is null ? null : Placeholders.Fill(text, encodedValueOf);
    }

    /// <summary>Leaves the link as it is if the site has no <c>baseUrl</c>.</summary>
    public string Absolute(string href)
    {
        if (Origin is null || href[0] != '/')
        {
            return href;
        }

        var lacksOnlyScheme = href.StartsWith("//", StringComparison.Ordinal);
        return lacksOnlyScheme ? Origin[..Origin.IndexOf('/')] + href : Origin + href;
    }

    /// <summary>The address of a stored URL or an <c>href</c>; null if it names no web page.</summary>
    public Address? AddressOf(string? url) => Servable(url) is { IsWeb: true } parts ? AddressOf(parts) : null;

    public Address AddressOf(in UrlParts parts)
    {
        var host = IsOnOwnHost(parts) ? "" : Hosts.Canonical(parts.Authority!);
        var spelled = Decode(parts.Path);
        var path = WithoutIgnoredEnding(Folding.Case(spelled).TrimEnd('/'));
        var fragment = parts.Fragment is "" ? null : parts.Fragment;
        return new Address(host, path, spelled, QueryParameter.Parse(parts.Query), fragment);
    }

    private static bool LeadsNowhere(string? stored) => stored.AsSpan().Trim() is Nowhere;

    /// <summary>Decodes each segment and resolves the empty ones and the dots.</summary>
    private static string Decode(string path)
    {
        if (path == "")
        {
            return "/";
        }

        var isPlain =
            !path.Contains('%')
            && !path.Contains("/.", StringComparison.Ordinal)
            && !path.Contains("//", StringComparison.Ordinal);
        if (isPlain)
        {
            return path;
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

        if (segments.Count > 0 && path.EndsWith('/'))
        {
            segments.Add("");
        }

        return "/" + string.Join('/', segments);
    }

    private string WithoutIgnoredEnding(string path)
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

    private string WithoutExtension(string path)
    {
        foreach (var extension in _extensions)
        {
            var nameEnd = path.Length - extension.Length;
            if (nameEnd > 0 && path[nameEnd - 1] != '/' && path.EndsWith(extension, StringComparison.Ordinal))
            {
                return path[..nameEnd];
            }
        }

        return path;
    }
}
