using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace SiteMapService.Tests.Access;

[Collection(nameof(SharedService))]
public class TokenTests(ServiceFixture fixture)
{
    private const string Scheme = "Authentication__Schemes__Bearer__";

    private static readonly byte[] SigningKey = RandomNumberGenerator.GetBytes(32);

    [Theory]
    [InlineData(null, "\"role\": \"Trade\"")]
    [InlineData("realm_access.roles", "\"realm_access\": {\"roles\": [\"x\", \"Trade\"]}")]
    public async Task A_valid_token_gives_its_roles_and_any_other_is_refused(string? roleClaim, string claim)
    {
        await using var service = await Service.StartAsync(
            Service.Settings(
                fixture.ConnectionString,
                ("SiteMap__RoleClaim", roleClaim),
                ("SiteMap__FailedLoginsPerMinute", "3"),
                (Scheme + "ValidIssuer", "issuer"),
                (Scheme + "ValidAudiences__0", "sitemap"),
                (Scheme + "SigningKeys__0__Issuer", "issuer"),
                (Scheme + "SigningKeys__0__Value", Convert.ToBase64String(SigningKey))
            )
        );
        Task<Reply> ReadAsync(string token) =>
            new Site(service, "shop")
                .Anonymous.With("Authorization", "Bearer " + token)
                .GetAsync("/current?url=/wholesale");

        Assert.StartsWith("private", (await ReadAsync(Token(claim))).Ok().Header("Cache-Control"));
        (await ReadAsync(Token("\"groups\": \"Trade\""))).IsProblem(404, "no-match");
        (await ReadAsync(Token(claim, hours: -1))).IsProblem(401, "unauthorized", "expired");
        var named = new Site(service, "shop").As("Other");
        (await named.With("Authorization", "Bearer " + Token(claim)).GetAsync("/current?url=/wholesale")).IsProblem(
            404,
            "no-match"
        );
        (await named.With("Authorization", "Bearer " + Token(claim, hours: -1)).GetAsync("/root")).IsProblem(
            401,
            "unauthorized"
        );
        (await ReadAsync(Token(claim, audience: "other"))).IsProblem(401, "unauthorized");
        (await ReadAsync(Token(claim, key: new byte[32]))).IsProblem(401, "unauthorized");
        (await ReadAsync("nonsense")).IsProblem(401, "unauthorized");
        (await ReadAsync("nonsense")).IsProblem(429, "too-many-requests");
        (await ReadAsync(Token(claim))).Ok();
    }

    [Fact]
    public async Task Without_token_settings_no_token_is_believed() =>
        (
            await fixture
                .Service.Anonymous.With("Authorization", "Bearer " + Token("\"role\": \"Trade\""))
                .GetAsync("/api/v1/sites/shop/root")
        ).IsProblem(401, "unauthorized");

    [Fact]
    public async Task Settings_that_refuse_every_token_are_named_at_the_start_and_in_the_refusal()
    {
        await using var provider = await Receiver.StartAsync();
        await Task.WhenAll(
            AssertNamedAsync(["Authority is no https URL"], (Scheme + "Authority", provider.Url)),
            AssertNamedAsync(["no audience", "no issuer", "no key"], (Scheme + "SigningKeys__0__Issuer", "issuer"))
        );

        async Task AssertNamedAsync(string[] causes, params (string, string?)[] settings)
        {
            await using var service = await Service.StartAsync(Service.Settings(fixture.ConnectionString, settings));
            var refusal = await ReadRootAsync(service, Token("\"role\": \"Trade\""));
            refusal.IsProblem(401, "unauthorized", causes);
            await Eventually.TrueAsync(() => causes.All(service.Process.Output.Contains));
        }
    }

    [Fact]
    public async Task A_provider_that_is_down_is_a_503_and_no_failed_login()
    {
        await using var provider = await Receiver.StartAsync(Receiver.Status(502));
        await using var service = await Service.StartAsync(
            Service.Settings(
                fixture.ConnectionString,
                ("SiteMap__FailedLoginsPerMinute", "1"),
                (Scheme + "Authority", provider.Url),
                (Scheme + "RequireHttpsMetadata", "false"),
                (Scheme + "ValidAudiences__0", "sitemap")
            )
        );
        using var rsa = RSA.Create();
        var signer = new SigningCredentials(new RsaSecurityKey(rsa), SecurityAlgorithms.RsaSha256);
        var token = Token("\"role\": \"Trade\"", signer: signer);
        (await ReadRootAsync(service, token)).IsProblem(503, "identity-provider-unavailable");
        (await ReadRootAsync(service, token)).IsProblem(503, "identity-provider-unavailable");

        // One document serves as both the metadata and the set of keys.
        var publicKey = JsonWebKeyConverter.ConvertFromRSASecurityKey(new RsaSecurityKey(rsa.ExportParameters(false)));
        var key = new
        {
            kty = "RSA",
            n = publicKey.N,
            e = publicKey.E,
        };
        var document = new
        {
            issuer = "issuer",
            jwks_uri = provider.Url,
            keys = new[] { key },
        };
        provider.Answer = context => context.Response.WriteAsJsonAsync(document);
        await Eventually.EqualAsync(200, async () => (await ReadRootAsync(service, token)).Status);

        provider.Answer = Receiver.Status(502);
        (await ReadRootAsync(service, token)).Ok();
        (await ReadRootAsync(service, Token("\"role\": \"Trade\""))).IsProblem(401, "unauthorized");
        Assert.DoesNotContain("No bearer token", service.Process.Output);
    }

    private static Task<Reply> ReadRootAsync(Service service, string token) =>
        new Site(service, "shop").Anonymous.With("Authorization", "Bearer " + token).GetAsync("/root");

    private static string Token(
        string claim,
        string audience = "sitemap",
        int hours = 1,
        byte[]? key = null,
        SigningCredentials? signer = null
    ) =>
        new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(
            $$"""
            {"iss": "issuer", "aud": "{{audience}}", {{claim}},
             "exp": {{DateTimeOffset.UtcNow.AddHours(hours).ToUnixTimeSeconds()}} }
            """,
            signer ?? new SigningCredentials(new SymmetricSecurityKey(key ?? SigningKey), SecurityAlgorithms.HmacSha256)
        );
}
