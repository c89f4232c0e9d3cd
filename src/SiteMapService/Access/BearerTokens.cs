using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.IdentityModel.JsonWebTokens;

namespace SiteMapService.Access;

/// <summary>The framework's JWT handler, set up by <c>Authentication__Schemes__Bearer__*</c>.</summary>
internal static class BearerTokens
{
    private static readonly string[] UsualRoleClaims = ["role", "roles", ClaimTypes.Role];

    /// <summary>AddAuthentication would also start data protection, which writes key files that nothing here needs.</summary>
    public static IServiceCollection AddBearerTokens(this IServiceCollection services)
    {
        services
            .AddAuthenticationCore()
            .AddWebEncoders()
            .AddSingleton(TimeProvider.System)
            .AddSingleton<IAuthenticationConfigurationProvider, Section>();
        new AuthenticationBuilder(services).AddJwtBearer(options => options.MapInboundClaims = false);
        return services;
    }

    /// <param name="user">The token's claims.</param>
    /// <param name="roleClaim">A claim's name, or a path into one such as <c>realm_access.roles</c>. Null for the usual names.</param>
    public static IEnumerable<string> RolesOf(ClaimsPrincipal user, string? roleClaim)
    {
        foreach (var claim in user.Claims)
        {
            if (roleClaim is null ? UsualRoleClaims.Contains(claim.Type) : claim.Type == roleClaim)
            {
                yield return claim.Value;
            }
            else if (
                claim.ValueType == JsonClaimValueTypes.Json
                && roleClaim?.StartsWith(claim.Type + ".", StringComparison.Ordinal) == true
            )
            {
                var value = roleClaim[(claim.Type.Length + 1)..]
                    .Split('.')
                    .Aggregate(JsonElement.Parse(claim.Value), (outer, name) =>
                        outer.ValueKind == JsonValueKind.Object && outer.TryGetProperty(name, out var inner)
                            ? inner
                            : default
                    );
                foreach (
                    var role in value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().ToArray() : [value]
                )
                {
                    yield return role.ToString();
                }
            }
        }
    }

    private sealed class Section(IConfiguration configuration) : IAuthenticationConfigurationProvider
    {
        public IConfiguration AuthenticationConfiguration => configuration.GetSection("Authentication");
    }
}
