using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>Adds SiteMapService to an application.</summary>
public static class SiteMapSetup
{
    /// <summary>
    /// Adds the client and what the tag helpers need. The section holds <see cref="SiteMapClientOptions"/> and
    /// <see cref="SiteMapOptions"/>.
    /// </summary>
    /// <returns>The builder of the client's <see cref="HttpClient"/>, for handlers of your own.</returns>
    public static IHttpClientBuilder AddSiteMap(this IServiceCollection services, IConfiguration section)
    {
        services
            .AddOptions<SiteMapOptions>()
            .Bind(section)
            .Validate(
                options => options.Fallback is null or "" or "ancestor",
                "The site map setting Fallback takes only the value ancestor."
            )
            .Validate(
                options => IsPublicAddress(options.PublicAddress),
                "The site map setting PublicAddress must be a URL such as https://nav.example, or a path such as /nav."
            )
            .Validate(
                options => Enum.IsDefined(options.Redirects),
                "The site map setting Redirects takes BeforePage, AfterNotFound or Off."
            )
            .ValidateOnStart();
        services.AddHttpContextAccessor();
        services.TryAddSingleton<Questions>();
        services.TryAddSingleton<LastMenus>();
        services.TryAddSingleton<NavigationReader>();
        services.TryAddScoped(NewNavigation);
        services.TryAddSingleton<Redirects>();
        services.TryAddSingleton<SiteFiles>();
        return services.AddSiteMapClient(section);
    }

    /// <summary>
    /// Answers the site's redirects (301, 302, 410), and serves <c>/sitemap.xml</c> and the files of
    /// <c>&lt;sitemap-assets&gt;</c>. Put it after <c>UseAuthentication</c> and before <c>UseAuthorization</c>.
    /// </summary>
    public static IApplicationBuilder UseSiteMap(this IApplicationBuilder app)
    {
        app.Use(app.ApplicationServices.Require<SiteFiles>().ServeAsync);
        return app.Use(app.ApplicationServices.Require<Redirects>().AnswerAsync);
    }

    private static bool IsPublicAddress(Uri? address) =>
        address?.OriginalString is null or "" or ['/', ..]
        || address is { IsAbsoluteUri: true, Scheme: "http" or "https" };

    private static SiteNavigation NewNavigation(IServiceProvider services)
    {
        var requests = services.GetRequiredService<IHttpContextAccessor>();
        var reader = services.GetRequiredService<NavigationReader>();
        return new SiteNavigation(reader, services.GetRequiredService<Questions>(), services, () =>
            requests.HttpContext
        );
    }
}
