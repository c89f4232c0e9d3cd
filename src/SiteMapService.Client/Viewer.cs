using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>Whom a read is for.</summary>
public sealed class Viewer
{
    private readonly (string Name, string Value)? _header;

    private Viewer((string Name, string Value)? header)
    {
        _header = header;
        CacheKey = header is var (name, value)
            ? Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{name}:{value}")))
            : "";
    }

    /// <summary>Someone who is not signed in.</summary>
    public static Viewer Anonymous { get; } = new(null);

    /// <summary>A hash, so that the cache holds no token.</summary>
    internal string CacheKey { get; }

    /// <summary>Someone who is signed in, with these roles or none. The client needs an <see cref="SiteMapClientOptions.ApiKey"/> to vouch for them.</summary>
    public static Viewer WithRoles(params IEnumerable<string> roles) =>
        new((Protocol.RolesHeader, Protocol.EncodeRoles(roles)));

    /// <summary>Whoever a bearer token stands for. The service checks it.</summary>
    public static Viewer WithToken(string token) =>
        token is { Length: > 0 } && Protocol.FitsHeader(token)
            ? new(("Authorization", "Bearer " + token))
            : throw new ArgumentException("The token is empty, or has a character that no token has.", nameof(token));

    /// <summary>A user with the role claims of their signed-in identities; anonymous if they have no such identity.</summary>
    public static Viewer From(ClaimsPrincipal? user) =>
        user?.Identities.Any(identity => identity.IsAuthenticated) == true
            ? WithRoles(Protocol.RolesOf(user))
            : Anonymous;

    internal void AddTo(HttpRequestMessage request)
    {
        if (_header is var (name, value))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }
    }
}
