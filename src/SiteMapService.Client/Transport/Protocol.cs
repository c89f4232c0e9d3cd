using System.Security.Claims;

namespace SiteMapService.Client.Transport;

/// <summary>
/// Facts of the service's HTTP interface. SiteMapService.SystemWeb compiles this file too, for .NET Framework.
/// </summary>
internal static class Protocol
{
    public const string KeyHeader = "X-Api-Key";
    public const string RolesHeader = "X-Viewer-Roles";
    public const string StaleHeader = "SiteMap-Stale";

    /// <summary>A reply nests two levels for each of the tree's 64.</summary>
    public const int JsonDepth = 256;

    public static bool IsAddress(Uri? address) =>
        address is { IsAbsoluteUri: true, Scheme: "http" or "https", Query: "", Fragment: "" };

    public static bool IsSiteName(string? name) =>
        name is { Length: > 0 } && name.All(letter => letter is >= 'a' and <= 'z' or >= '0' and <= '9' or '-');

    public static bool FitsHeader(string text) => text.All(letter => letter is >= ' ' and <= '~');

    /// <summary>Whether the status says that the service cannot answer now, as opposed to refusing.</summary>
    public static bool IsOutage(int status) => status is >= 500 or 408 or 429;

    public static Uri Folder(Uri address) => new(address.AbsoluteUri.TrimEnd('/') + "/");

    public static string SitePath(string site) => "api/v1/sites/" + site;

    /// <summary>An id as it stands in a path.</summary>
    public static string Segment(string id)
    {
        // A URL folds dots away, so deleting the node ".." would delete the site.
        if (id is null or "" or "." or "..")
        {
            throw new ArgumentException($"'{id}' cannot stand in a URL's path, so it names no item.", nameof(id));
        }

        return Uri.EscapeDataString(id);
    }

    /// <summary>With its question mark, or empty. Options that are null are left out.</summary>
    public static string Query(IEnumerable<KeyValuePair<string, string?>> options)
    {
        var pairs = options
            .Where(option => option.Value is not null)
            .Select(option => $"{Uri.EscapeDataString(option.Key)}={Uri.EscapeDataString(option.Value!)}");
        var query = string.Join("&", pairs);
        return query.Length == 0 ? "" : "?" + query;
    }

    /// <summary>Sorted, so that viewers with the same roles share cached replies.</summary>
    public static string EncodeRoles(IEnumerable<string> roles)
    {
        var encoded = roles
            .Where(role => !string.IsNullOrWhiteSpace(role))
            .Distinct()
            .OrderBy(role => role, StringComparer.Ordinal)
            .Select(Uri.EscapeDataString);
        return string.Join(",", encoded.DefaultIfEmpty("@"));
    }

    /// <summary>
    /// How long a reply may be used without asking again. The service ends its max-age at the next publish time, so
    /// the time that the reply has spent in a proxy counts too.
    /// </summary>
    public static TimeSpan FreshFor(TimeSpan? maxAge, TimeSpan? age, bool isBehind)
    {
        if (isBehind || maxAge is null)
        {
            return TimeSpan.Zero;
        }

        return maxAge.Value - age.GetValueOrDefault();
    }

    public static IEnumerable<string> RolesOf(ClaimsPrincipal user) =>
        user
            .Identities.Where(identity => identity.IsAuthenticated)
            .SelectMany(identity => identity.FindAll(identity.RoleClaimType))
            .Select(claim => claim.Value);
}
