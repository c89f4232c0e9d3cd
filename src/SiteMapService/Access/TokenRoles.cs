using System.Security.Claims;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;

namespace SiteMapService.Access;

/// <summary>Finds the roles among a token's claims.</summary>
internal static class TokenRoles
{
    private static readonly string[] UsualClaims = ["role", "roles", ClaimTypes.Role];

    /// <param name="user">The token's claims.</param>
    /// <param name="roleClaim">
    /// A claim's name, or a path into one such as <c>realm_access.roles</c>. Null for the usual names.
    /// </param>
    public static IEnumerable<string> Of(ClaimsPrincipal user, string? roleClaim)
    {
        if (roleClaim is null)
        {
            return user.FindAll(claim => UsualClaims.Contains(claim.Type)).Select(claim => claim.Value);
        }

        return user.Claims.SelectMany(claim => RolesIn(claim, roleClaim));
    }

    private static IEnumerable<string> RolesIn(Claim claim, string roleClaim)
    {
        if (claim.Type == roleClaim)
        {
            return [claim.Value];
        }

        var prefix = claim.Type + ".";
        if (claim.ValueType != JsonClaimValueTypes.Json || !roleClaim.StartsWith(prefix, StringComparison.Ordinal))
        {
            return [];
        }

        var value = JsonElement.Parse(claim.Value);
        foreach (var name in roleClaim[prefix.Length..].Split('.'))
        {
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty(name, out var inner))
            {
                return [];
            }

            value = inner;
        }

        if (value.ValueKind == JsonValueKind.Array)
        {
            return value.EnumerateArray().Select(role => role.ToString());
        }

        return [value.ToString()];
    }
}
