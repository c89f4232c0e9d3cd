using SiteMapService.Core.Tree;

namespace SiteMapService.Core.Viewing;

/// <summary>Who is looking. This is the one place that decides whether a viewer may see an entry.</summary>
public sealed class Viewer
{
    public static readonly Viewer Anonymous = new(null, false, null);

    private readonly HashSet<string>? _roles;
    private readonly IReadOnlyCollection<string>? _sites;

    private Viewer(HashSet<string>? roles, bool seesAll, IReadOnlyCollection<string>? sites) =>
        (_roles, SeesAll, _sites) = (roles, seesAll, sites);

    /// <summary>An editor's view, in which nothing is hidden.</summary>
    public bool SeesAll { get; }

    public bool IsSignedIn => _roles is not null;

    /// <summary>Equal for viewers who see the same in a site without mounts. The roles are encoded, so that no name can pass for two.</summary>
    internal string Sight =>
        SeesAll ? "all"
        : _roles is null ? "anonymous"
        : "roles " + string.Join(',', _roles.Select(Uri.EscapeDataString).Order(StringComparer.Ordinal));

    /// <param name="roles">The viewer's roles.</param>
    /// <param name="sites">The sites where they count; null for all.</param>
    public static Viewer SignedIn(IEnumerable<string> roles, IReadOnlyCollection<string>? sites = null) =>
        new(new HashSet<string>(roles, StringComparer.OrdinalIgnoreCase), false, sites);

    public static Viewer Editor(IReadOnlyCollection<string>? sites = null) => new(null, true, sites);

    /// <summary>The same viewer in a mounted site, where a key that does not name the site vouches for nothing.</summary>
    public Viewer In(string site) => _sites is null || _sites.Contains(site) ? this : Anonymous;

    /// <summary>Whether the entry's own restriction lets the viewer in. Those above it apply too.</summary>
    public bool Sees(Traits traits)
    {
        if (traits.Roles.Length == 0 || SeesAll)
        {
            return true;
        }

        foreach (var role in traits.Roles)
        {
            if (
                role switch
                {
                    "*" => true,
                    "?" => !IsSignedIn,
                    "@" => IsSignedIn,
                    _ => _roles?.Contains(role) == true,
                }
            )
            {
                return true;
            }
        }

        return false;
    }
}
