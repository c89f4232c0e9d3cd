using SiteMapService.Core.Documents;
using SiteMapService.Core.Tree;
using SiteMapService.Core.Urls;

namespace SiteMapService.Core.Viewing;

/// <summary>A site, with all that is mounted in it, as one viewer sees it during one request.</summary>
public sealed class View
{
    // Mounts of mounts can multiply.
    private const int MostScopes = 5_000;

    private readonly IReadOnlyDictionary<string, SiteTree>? _mounted;
    private Scope[]? _scopes;

    /// <param name="tree">The site that is asked.</param>
    /// <param name="viewer">Who asks.</param>
    /// <param name="mounted">The sites that it mounts, directly or not, by name.</param>
    public View(SiteTree tree, Viewer viewer, IReadOnlyDictionary<string, SiteTree>? mounted = null)
    {
        _mounted = mounted;
        Viewer = viewer;
        Scope = Scope.OfWholeSite(this, tree, viewer, null);
    }

    public Viewer Viewer { get; }

    /// <summary>The site that is asked.</summary>
    public Scope Scope { get; }

    public SiteTree Tree => Scope.Tree;

    /// <summary>Null if even the root is hidden from the viewer.</summary>
    public Place? Root => Scope.Top;

    public IEnumerable<SiteTree> MountedTrees => _mounted?.Values ?? [];

    /// <summary>The site, then every mounted branch that the viewer sees.</summary>
    internal Scope[] Scopes => _scopes ??= Tree.Mounts.Length == 0 ? [Scope] : CollectScopes();

    public View As(Viewer viewer) => new(Tree, viewer, _mounted);

    internal SiteTree? MountedTree(string site) => _mounted?.GetValueOrDefault(site);

    /// <summary>What the request is to one of the scopes; null if it cannot name a page there.</summary>
    internal Address? AddressIn(Scope scope, in UrlParts url)
    {
        var onOwnHost = url.Authority is null || Scope.Urls.IsOwnHost(url.Authority);
        if (!scope.IsMounted || !onOwnHost || (url.Authority is not null && scope.Urls.IsOwnHost(url.Authority)))
        {
            return scope.Urls.AddressOf(url);
        }

        // The links of a mounted site without a baseUrl lead to this site's host.
        return scope.Urls.Host is null ? scope.Urls.AddressOf(url with { Authority = null })
            : Scope.Urls.Host is { } host ? scope.Urls.AddressOf(url with { Authority = host })
            : null;
    }

    /// <summary>A site without a <c>baseUrl</c> may be on any host, so a URL that matches nothing else counts as its path.</summary>
    internal UrlParts? AsPath(in UrlParts url) =>
        url is { Authority: not null, IsWeb: true } && Scope.Urls.Host is null && !Scope.Urls.IsOwnHost(url.Authority)
            ? url with
            {
                Scheme = null,
                Authority = null,
            }
            : null;

    private Scope[] CollectScopes()
    {
        List<Scope> scopes = [Scope];
        for (var index = 0; index < scopes.Count && scopes.Count < MostScopes; index++)
        {
            var outer = scopes[index];
            foreach (var mount in outer.Tree.Mounts)
            {
                if (outer.Locate(mount) is { Slot.Traits.Kind: ItemKind.Mount } place)
                {
                    scopes.Add(place.Scope);
                }
            }
        }

        return [.. scopes];
    }
}
