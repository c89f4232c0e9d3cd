using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using SiteMapService.AspNetCore;

namespace SiteMapService.Libraries.Tests;

/// <summary>Runs the folder Pages as an application. The header <c>Role</c> signs a user in.</summary>
public abstract class WebAppTest(ServiceFixture fixture) : LibraryTest(fixture)
{
    protected async Task<Api> StartAsync(
        string[]? settings = null,
        Action<SiteMapOptions>? configure = null,
        Action<WebApplicationBuilder>? prepare = null
    )
    {
        var builder = Relay.NewBuilder();
        var section = new ConfigurationBuilder()
            .AddCommandLine([
                $"Address={Relay.Url}",
                $"Site={Site.Name}",
                $"ApiKey={Service.AdminKey}",
                $"ReadTimeout={Patient}",
                .. settings ?? [],
            ])
            .Build();
        builder.Services.AddSiteMap(section);
        builder.Services.Configure(configure ?? (_ => { })).AddRazorPages();
        builder.Services.AddRazorComponents();
        prepare?.Invoke(builder);
        var app = Own(builder.Build());
        app.UsePathBase("/app")
            .UseStatusCodePagesWithReExecute("/error")
            .UseRequestLocalization("en", "de-AT")
            .UseRouting()
            .Use(
                (context, next) =>
                {
                    if (context.Request.Headers["Role"] is [{ } role])
                    {
                        context.User = new ClaimsPrincipal(
                            new ClaimsIdentity([new Claim(ClaimTypes.Role, role)], "test")
                        );
                    }

                    return next(context);
                }
            );
        app.UseSiteMap();
        app.MapRazorPages();
        app.MapGet("/api/ping", () => Results.Ok("pong"));
        app.MapGet("/component", () => new RazorComponentResult<Pages.Trail>());
        await app.StartAsync();
        return new Api(app.Urls.Single());
    }
}
