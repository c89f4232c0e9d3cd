using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Options;
using SiteMapService.Client.Transport;

namespace SiteMapService.Client;

/// <summary>Registers <see cref="SiteMapClient"/>.</summary>
public static class SiteMapClientServices
{
    /// <summary>Adds the client, with <see cref="SiteMapClientOptions"/> from a section of the configuration.</summary>
    /// <returns>The builder of its <see cref="HttpClient"/>, for handlers of your own.</returns>
    public static IHttpClientBuilder AddSiteMapClient(this IServiceCollection services, IConfiguration section) =>
        services.AddSiteMapClient(section.Bind);

    /// <summary>Adds the client, with options set in code.</summary>
    /// <returns>The builder of its <see cref="HttpClient"/>, for handlers of your own.</returns>
    public static IHttpClientBuilder AddSiteMapClient(
        this IServiceCollection services,
        Action<SiteMapClientOptions> configure
    )
    {
        services.AddOptions<SiteMapClientOptions>().Configure(configure).ValidateOnStart();
        var http = services.AddHttpClient(Connection.ClientName);
        if (services.Any(service => service.ServiceType == typeof(Connection)))
        {
            return http;
        }

        services.AddSingleton<IValidateOptions<SiteMapClientOptions>, SiteMapClientOptions.Validator>();
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<Connection>();
        services.AddSingleton<CachedReader>();
        services.AddSingleton(provider => new SiteMapClient(
            provider.GetRequiredService<Connection>(),
            provider.GetRequiredService<CachedReader>(),
            provider.GetRequiredService<IOptions<SiteMapClientOptions>>().Value.Site!
        ));

        // A redirect would take the key to another host, and a cookie would pass from one viewer to the next.
        http.ConfigurePrimaryHttpMessageHandler(() =>
                new SocketsHttpHandler
                {
                    AllowAutoRedirect = false,
                    UseCookies = false,
                    AutomaticDecompression = DecompressionMethods.All,
                }
            )
            .RemoveAllLoggers()
            // A handler from the application's defaults would repeat writes and cut imports short.
            .ConfigureAdditionalHttpMessageHandlers(
                (handlers, _) =>
                    handlers.OfType<ResilienceHandler>().ToList().ForEach(handler => handlers.Remove(handler))
            )
            .AddStandardResilienceHandler()
            .Configure(
                (resilience, provider) =>
                    Resilience.Configure(
                        resilience,
                        provider.GetRequiredService<IOptions<SiteMapClientOptions>>().Value
                    )
            );
        return http;
    }
}
