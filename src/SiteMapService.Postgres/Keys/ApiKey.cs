using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using SiteMapService.Core.Documents;

namespace SiteMapService.Postgres.Keys;

[JsonConverter(typeof(WordConverter<KeyRole>))]
public enum KeyRole
{
    Reader,
    Editor,
    Admin,
}

/// <summary>What a key may do. Its secret is not kept anywhere.</summary>
/// <param name="Id">Names the key in routes and logs.</param>
/// <param name="Name">What it is for.</param>
/// <param name="Role">Each role may do all that the ones before it may.</param>
/// <param name="Sites">Null for an admin key, which holds on every site.</param>
/// <param name="CreatedAt">Null for the key from the settings.</param>
public sealed record ApiKey(string Id, string? Name, KeyRole Role, IReadOnlyList<string>? Sites, DateTime? CreatedAt)
{
    public bool Names(string site) => Sites is null || Sites.Contains(site);

    public bool MayEdit(string site) => Role >= KeyRole.Editor && Names(site);

    public static string NewSecret() => "sms_" + RandomNumberGenerator.GetHexString(48, lowercase: true);

    /// <summary>A secret has 192 random bits, so a fast hash without salt is enough.</summary>
    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
