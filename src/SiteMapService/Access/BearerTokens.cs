using Microsoft.AspNetCore.Authentication;

namespace SiteMapService.Access;

/// <summary>The framework's JWT handler, set up by <c>Authentication__Schemes__Bearer__*</c>.</summary>
internal static class BearerTokens
{
    /// <summary>AddAuthentication is avoided: it starts data protection, which writes needless key files.</summary>
    public static IServiceCollection AddBearerTokens(this IServiceCollection services)
    {
        services.AddAuthenticationCore().AddWebEncoders().AddSingleton<IAuthenticationConfigurationProvider, Section>();
        new AuthenticationBuilder(services).AddJwtBearer(options => options.MapInboundClaims = false);
        return services;
    }

    private sealed class Section(IConfiguration configuration) : IAuthenticationConfigurationProvider
    {
        public IConfiguration AuthenticationConfiguration => configuration.GetSection("Authentication");
    }
}
