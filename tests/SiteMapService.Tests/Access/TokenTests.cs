using System.Security.Cryptography;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace SiteMapService.Tests.Access;

[Collection(nameof(SharedService))]
public class TokenTests(ServiceFixture fixture)
{
    private static readonly byte[] SigningKey = RandomNumberGenerator.GetBytes(32);

    [Theory]
    [InlineData(null, "\"role\": \"Trade\"")]
    [InlineData("realm_access.roles", "\"realm_access\": {\"roles\": [\"x\", \"Trade\"]}")]
    public async Task A_valid_token_gives_its_roles_and_any_other_is_refused(string? roleClaim, string claim)
    {
        const string Scheme = "Authentication__Schemes__Bearer__";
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

    private static string Token(string claim, string audience = "sitemap", int hours = 1, byte[]? key = null) =>
        new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(
            $$"""{"iss": "issuer", "aud": "{{audience}}", "exp": {{DateTimeOffset.UtcNow.AddHours(hours).ToUnixTimeSeconds()}}, {{claim}} }""",
            new SigningCredentials(new SymmetricSecurityKey(key ?? SigningKey), SecurityAlgorithms.HmacSha256)
        );
}
