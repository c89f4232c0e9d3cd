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
internal sealed class Gatekeeper(
    KeyRing keys,
    SiteCache cache,
    AdminKey adminKey,
    TokenChecker tokens,
    Throttles throttles,
    Settings settings
)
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
            throw Unauthorized($"{Needs(least)}. Send it in the header {KeyHeader}.");
        }

        if (key.Role < least)
        {
            throw Forbidden($"{Needs(least)}, and this key's role is {Words.Of(key.Role)}.");
        }

        if (site is not null && !key.Names(site))
        {
            throw Forbidden($"This key does not name the site {Quote.Value(site)}. Use one that does.");
        }

        return key;
    }

    public ApiKey RequireKey(HttpContext context, KeyRole least, string? site = null) =>
        Require(FindKey(context), least, site);

    /// <summary>For a request that lasts: whether its key has not been revoked since it began.</summary>
    public bool StillAdmits(HttpContext context, string site) =>
        FindKey(context.Request.Headers[KeyHeader].ToString())?.Names(site) == true;

    public ValueTask<Caller> IdentifyAsync(HttpContext context, string site)
    {
        var key = FindKey(context);
        if (key is not null)
        {
            Require(key, KeyRole.Reader, site);
        }

        var named = NamedViewer(context, key);

        // Another scheme, such as Basic, belongs to a proxy in front.
        var authorization = context.Request.Headers.Authorization.ToString();
        if (authorization.StartsWith("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            return IdentifyByTokenAsync(context, key, named);
        }

        return ValueTask.FromResult(new Caller(key, named ?? Viewer.Anonymous));
    }

    /// <summary>The viewer whose roles a trusted server sends, if it sends any.</summary>
    private static Viewer? NamedViewer(HttpContext context, ApiKey? key)
    {
        if (!context.Request.Headers.TryGetValue(RolesHeader, out var header))
        {
            return null;
        }

        if (key is null)
        {
            throw Unauthorized(
                $"{RolesHeader} is believed only together with a key. Send one in {KeyHeader}, or use a bearer token."
            );
        }

        var roles = header
            .ToString()
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (roles.Length == 0)
        {
            return Viewer.Anonymous;
        }

        return Viewer.SignedIn(roles.Select(Uri.UnescapeDataString), key.Sites);
    }

    private static string Needs(KeyRole least) => $"This needs a key of the role {Words.Of(least)} or above";

    private static ProblemException Unauthorized(string detail) => new(401, ProblemCodes.Unauthorized, detail);

    private static ProblemException Forbidden(string detail) => new(403, ProblemCodes.Forbidden, detail);

    /// <summary>Hashes are compared, so the time taken tells nothing of a secret.</summary>
    private ApiKey? FindKey(string secret)
    {
        var hash = ApiKey.Hash(secret);
        return hash == adminKey.Hash ? AdminKey.Key : keys.Find(hash);
    }

    private ApiKey? FindKey(HttpContext context)
    {
        if (!context.Request.Headers.TryGetValue(KeyHeader, out var secret))
        {
            return null;
        }

        if (FindKey(secret.ToString()) is { } key)
        {
            return key;
        }

        if (!cache.IsReady)
        {
            throw DatabaseErrors.Unavailable();
        }

        throw throttles.FailedLogin(context, $"The key in {KeyHeader} is unknown or revoked. Use another.");
    }

    /// <summary>A named viewer goes before the token's, but a bad token is refused all the same.</summary>
    private async ValueTask<Caller> IdentifyByTokenAsync(HttpContext context, ApiKey? key, Viewer? named)
    {
        var user = await tokens.RequireUserAsync(context);
        return new Caller(key, named ?? Viewer.SignedIn(TokenRoles.Of(user, settings.RoleClaim), key?.Sites));
    }
}
