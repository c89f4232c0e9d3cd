using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>Whom a read is for.</summary>
public sealed class Viewer
{
    private readonly string? _header;
    private readonly string? _value;

    private Viewer() => CacheKey = "";

    private Viewer(string header, string value)
    {
        _header = header;
        _value = value;
        CacheKey = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{header}:{value}")));
    }

    /// <summary>Someone who is not signed in.</summary>
    public static Viewer Anonymous { get; } = new();

    /// <summary>Equal for viewers with the same roles or token. It is a hash, so a cache holds no token.</summary>
    public string CacheKey { get; }

    /// <summary>
    /// Someone who is signed in, with these roles or none. The client needs an
    /// <see cref="SiteMapClientOptions.ApiKey"/> to vouch for them.
    /// </summary>
    public static Viewer WithRoles(params IEnumerable<string> roles) =>
        new(Protocol.RolesHeader, Protocol.EncodeRoles(roles));

    /// <summary>Whoever a bearer token stands for. The service checks it.</summary>
    public static Viewer WithToken(string token)
    {
        if (string.IsNullOrEmpty(token) || !Protocol.FitsHeader(token))
        {
            throw new ArgumentException("The token is empty, or has a character that no token has.", nameof(token));
        }

        return new("Authorization", "Bearer " + token);
    }

    /// <summary>
    /// A user with the role claims of their signed-in identities; anonymous if they have no such identity.
    /// </summary>
    public static Viewer From(ClaimsPrincipal? user)
    {
        if (user is null || !user.Identities.Any(identity => identity.IsAuthenticated))
        {
            return Anonymous;
        }

        return WithRoles(Protocol.RolesOf(user));
    }

    internal void AddTo(HttpRequestMessage request)
    {
        if (_header is not null)
        {
            request.Headers.TryAddWithoutValidation(_header, _value);
        }
    }
}
