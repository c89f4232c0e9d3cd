using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.IdentityModel.Tokens;
using SiteMapService.Configuration;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Viewing;
using SiteMapService.Http;
using SiteMapService.Postgres;
using SiteMapService.Postgres.Cache;
using SiteMapService.Postgres.Keys;

namespace SiteMapService.Access;

/// <summary>Who calls, and for whom.</summary>
internal readonly record struct Caller(ApiKey? Key, Viewer Viewer)
{
    public bool IsAnonymous => Key is null && !Viewer.IsSignedIn;
}

/// <summary>Turns a request's headers into a key and a viewer, from memory alone.</summary>
internal sealed class Gatekeeper(SiteCache cache, AdminKey adminKey, Throttles throttles, Settings settings)
{
    public const string KeyHeader = "X-Api-Key";
    public const string RolesHeader = "X-Viewer-Roles";

    /// <param name="key">The request's key, if it has one.</param>
    /// <param name="least">The role that the route or option takes.</param>
    /// <param name="site">The site that the key must name, if one is concerned.</param>
    public static ApiKey Require(ApiKey? key, KeyRole least, string? site)
    {
        if (key is null)
        {
            throw new ProblemException(
                401,
                ProblemCodes.Unauthorized,
                $"This needs a key of the role {Words.Of(least)} or above. Send it in the header {KeyHeader}."
            );
        }

        if (key.Role < least)
        {
            throw new ProblemException(
                403,
                ProblemCodes.Forbidden,
                $"This needs a key of the role {Words.Of(least)} or above, and this key's role is {Words.Of(key.Role)}."
            );
        }

        return site is null || key.Names(site)
            ? key
            : throw new ProblemException(
                403,
                ProblemCodes.Forbidden,
                $"This key does not name the site {Quote.Value(site)}. Use one that does."
            );
    }

    public ApiKey RequireKey(HttpContext context, KeyRole least, string? site = null) =>
        Require(FindKey(context), least, site);

    public ValueTask<Caller> IdentifyAsync(HttpContext context, string site)
    {
        var key = FindKey(context) is { } given ? Require(given, KeyRole.Reader, site) : null;
        var headers = context.Request.Headers;
        var named = !headers.TryGetValue(RolesHeader, out var roles)
            ? null
            : ViewerOf(
                roles.ToString(),
                key
                    ?? throw new ProblemException(
                        401,
                        ProblemCodes.Unauthorized,
                        $"{RolesHeader} is believed only together with a key. Send one in {KeyHeader}, or use a bearer token."
                    )
            );

        // Another scheme, such as Basic, belongs to a proxy in front.
        return headers.Authorization.ToString().StartsWith("Bearer", StringComparison.OrdinalIgnoreCase)
            ? IdentifyByTokenAsync(context, key, named)
            : new(new Caller(key, named ?? Viewer.Anonymous));
    }

    private static Viewer ViewerOf(string roles, ApiKey key) =>
        roles.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is { Length: > 0 } names
            ? Viewer.SignedIn(names.Select(Uri.UnescapeDataString), key.Sites)
            : Viewer.Anonymous;

    private ApiKey? FindKey(HttpContext context)
    {
        if (!context.Request.Headers.TryGetValue(KeyHeader, out var secret))
        {
            return null;
        }

        // Comparing hashes, so the time taken tells nothing of a secret.
        var hash = ApiKey.Hash(secret.ToString());
        return hash == adminKey.Hash
            ? AdminKey.Key
            : cache.FindKey(hash)
                ?? throw (
                    cache.IsReady
                        ? throttles.FailedLogin(context, $"The key in {KeyHeader} is unknown or revoked. Use another.")
                        : DatabaseErrors.Unavailable()
                );
    }

    /// <summary>A viewer that a trusted server names goes before the token's, but a bad token is refused all the same.</summary>
    private async ValueTask<Caller> IdentifyByTokenAsync(HttpContext context, ApiKey? key, Viewer? named)
    {
        var result = await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        if (result.Principal is { } user)
        {
            return new Caller(
                key,
                named ?? Viewer.SignedIn(BearerTokens.RolesOf(user, settings.RoleClaim), key?.Sites)
            );
        }

        // Expiry is an everyday event, and its 401 is what makes a client fetch a new token.
        throw result.Failure is SecurityTokenExpiredException
            ? new ProblemException(401, ProblemCodes.Unauthorized, "The bearer token has expired. Get a new one.")
            : throttles.FailedLogin(
                context,
                "The bearer token is not valid here. Check its issuer, audience and signature against Authentication__Schemes__Bearer."
            );
    }
}
