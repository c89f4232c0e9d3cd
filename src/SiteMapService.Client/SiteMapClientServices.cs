using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging;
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
        services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<CachedReader>(
                provider,
                provider.GetRequiredService<ILogger<SiteMapClient>>()
            )
        );
        services.AddSingleton(provider => new SiteMapClient(
            provider.GetRequiredService<Connection>(),
            provider.GetRequiredService<CachedReader>(),
            provider.GetRequiredService<IOptions<SiteMapClientOptions>>().Value.Site!
        ));

        http.ConfigurePrimaryHttpMessageHandler(NewHandler);
        http.RemoveAllLoggers();
        http.ConfigureAdditionalHttpMessageHandlers(RemoveResilienceHandlers);
        http.AddResilienceHandler("reads", (pipeline, context) =>
            Resilience.Build(
                pipeline,
                context.ServiceProvider.GetRequiredService<IOptions<SiteMapClientOptions>>().Value
            )
        );
        return http;
    }

    /// <summary>
    /// A redirect would take the key to another host, and a cookie would pass from one viewer to the next.
    /// </summary>
    private static SocketsHttpHandler NewHandler() =>
        new()
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.All,
        };

    /// <summary>A handler from the application's defaults would repeat writes and cut imports short.</summary>
    private static void RemoveResilienceHandlers(IList<DelegatingHandler> handlers, IServiceProvider services)
    {
        foreach (var handler in handlers.OfType<ResilienceHandler>().ToList())
        {
            handlers.Remove(handler);
        }
    }
}
