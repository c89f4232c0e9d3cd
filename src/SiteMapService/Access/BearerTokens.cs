using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Options;

namespace SiteMapService.Access;

/// <summary>The framework's JWT handler, set up by <c>Authentication__Schemes__Bearer__*</c>.</summary>
internal static class BearerTokens
{
    private const string Prefix = "Authentication__Schemes__Bearer__";

    /// <summary>AddAuthentication is avoided: it starts data protection, which writes needless key files.</summary>
    public static IServiceCollection AddBearerTokens(this IServiceCollection services)
    {
        services.AddAuthenticationCore().AddWebEncoders().AddSingleton<IAuthenticationConfigurationProvider, Section>();
        new AuthenticationBuilder(services).AddJwtBearer(options => options.MapInboundClaims = false);
        return services.AddSingleton<TokenChecker>();
    }

    /// <summary>Settings with which the framework would refuse every token, and only say so for each.</summary>
    public static List<string> FaultsOf(IConfiguration configuration, IOptionsMonitor<JwtBearerOptions> options)
    {
        if (!configuration.GetSection("Authentication:Schemes:Bearer").Exists())
        {
            return [];
        }

        try
        {
            var faults = FaultsOf(options.Get(JwtBearerDefaults.AuthenticationScheme));
            return [.. faults.Select(NoTokenAccepted)];
        }
        catch (InvalidOperationException error) when (error.Message.Contains("HTTPS", StringComparison.Ordinal))
        {
            return
            [
                NoTokenAccepted(
                    $"{Prefix}Authority is no https URL. Use one, or for a trial set {Prefix}RequireHttpsMetadata=false"
                ),
            ];
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or ArgumentException)
        {
            return [NoTokenAccepted($"one of {Prefix}* cannot be read. A signing key must be in Base64")];
        }
    }

    private static IEnumerable<string> FaultsOf(JwtBearerOptions options)
    {
        var rules = options.TokenValidationParameters;
        if (rules.ValidateAudience && IsMissing(rules.ValidAudience, rules.ValidAudiences))
        {
            yield return $"no audience is set. Set {Prefix}ValidAudiences__0";
        }

        // An authority tells its issuer and keys itself.
        if (options.ConfigurationManager is not null)
        {
            yield break;
        }

        if (rules.ValidateIssuer && IsMissing(rules.ValidIssuer, rules.ValidIssuers))
        {
            yield return $"no issuer is set. Set {Prefix}ValidIssuer";
        }

        if (rules.IssuerSigningKeys?.Any() != true)
        {
            yield return $"no key is known. Set {Prefix}Authority, or SigningKeys whose Issuer is a valid one";
        }
    }

    private static bool IsMissing(string? one, IEnumerable<string>? several) =>
        string.IsNullOrWhiteSpace(one) && (several ?? []).All(string.IsNullOrWhiteSpace);

    private static string NoTokenAccepted(string reason) => $"No bearer token can be accepted, as {reason}.";

    private sealed class Section(IConfiguration configuration) : IAuthenticationConfigurationProvider
    {
        public IConfiguration AuthenticationConfiguration => configuration.GetSection("Authentication");
    }
}
