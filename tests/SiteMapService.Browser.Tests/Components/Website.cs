using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace SiteMapService.Browser.Tests.Components;

/// <summary>A user's site, on another origin than the service's, that answers every path with one page.</summary>
internal sealed class Website(WebApplication app) : IAsyncDisposable
{
    private const string Picture = """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2">
        <circle cx="1" cy="1" r="1" fill="green"/></svg>
        """;

    public string Origin => app.Urls.Single();

    public static async Task<Website> StartAsync(string html, string? securityPolicy)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(context =>
        {
            var isPicture = Path.GetExtension(context.Request.Path) is ".svg" or ".ico";
            context.Response.ContentType = isPicture ? "image/svg+xml" : "text/html; charset=utf-8";
            context.Response.Headers.ContentSecurityPolicy = securityPolicy;
            return context.Response.WriteAsync(isPicture ? Picture : html);
        });
        await app.StartAsync();
        return new Website(app);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
