using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using SiteMapService.Client;

namespace SiteMapService.AspNetCore;

/// <summary>Adds SiteMapService to an application.</summary>
public static class SiteMapSetup
{
    /// <summary>Adds the client and what the tag helpers need. The section holds <see cref="SiteMapClientOptions"/> and <see cref="SiteMapOptions"/>.</summary>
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
                options =>
                    options.PublicAddress?.OriginalString is null or "" or ['/', ..]
                    || options.PublicAddress is { IsAbsoluteUri: true, Scheme: "http" or "https" },
                "The site map setting PublicAddress must be a URL such as https://nav.example, or a path such as /nav."
            )
            .ValidateOnStart();
        services.TryAddSingleton<Navigation>();
        services.TryAddSingleton<SiteFiles>();
        return services.AddSiteMapClient(section);
    }

    /// <summary>
    /// Answers the site's redirects (301, 302, 410), and serves <c>/sitemap.xml</c> and the files of <c>&lt;sitemap-assets&gt;</c>.
    /// Put it after <c>UseAuthentication</c> and before <c>UseAuthorization</c>.
    /// </summary>
    public static IApplicationBuilder UseSiteMap(this IApplicationBuilder app)
    {
        var files = Require<SiteFiles>(app.ApplicationServices);
        return app.Use(files.ServeAsync).Use(new Redirects(Require<Navigation>(app.ApplicationServices)).AnswerAsync);
    }

    internal static T Require<T>(IServiceProvider services) =>
        services.GetService<T>()
        ?? throw new InvalidOperationException(
            "SiteMapService is not set up. Call builder.Services.AddSiteMap(builder.Configuration.GetSection(\"SiteMap\"))."
        );
}
