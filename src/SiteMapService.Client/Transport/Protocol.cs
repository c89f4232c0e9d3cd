using System.Security.Claims;

namespace SiteMapService.Client.Transport;

/// <summary>Facts of the service's HTTP interface. SiteMapService.SystemWeb compiles this file too, for .NET Framework.</summary>
internal static class Protocol
{
    public const string KeyHeader = "X-Api-Key";
    public const string RolesHeader = "X-Viewer-Roles";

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

    public static string Query(IEnumerable<KeyValuePair<string, string?>> options) =>
        string.Join(
            "&",
            options
                .Where(option => option.Value is not null)
                .Select(option => $"{Uri.EscapeDataString(option.Key)}={Uri.EscapeDataString(option.Value!)}")
        )
            is { Length: > 0 } query
            ? "?" + query
            : "";

    /// <summary>Sorted, so that viewers with the same roles share cached replies.</summary>
    public static string EncodeRoles(IEnumerable<string> roles) =>
        string.Join(
            ",",
            roles
                .Where(role => !string.IsNullOrWhiteSpace(role))
                .Distinct()
                .OrderBy(role => role, StringComparer.Ordinal)
                .Select(Uri.EscapeDataString)
                .DefaultIfEmpty("@")
        );

    public static IEnumerable<string> RolesOf(ClaimsPrincipal user) =>
        user
            .Identities.Where(identity => identity.IsAuthenticated)
            .SelectMany(identity => identity.FindAll(identity.RoleClaimType))
            .Select(claim => claim.Value);
}
