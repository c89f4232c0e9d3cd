using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace SiteMapService.Libraries.Tests;

/// <summary>Stands between a library and the real service, notes the calls, and fails when told to.</summary>
public sealed class Relay : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _calls = new();
    private readonly WebApplication _app = NewBuilder().Build();

    public string Url => _app.Urls.Single();

    /// <summary>Answers in place of the service.</summary>
    public RequestDelegate? Fault { get; set; }

    /// <summary>Changes the service's replies.</summary>
    public Func<string, string>? Rewrite { get; set; }

    public static RequestDelegate Failure(string kind) =>
        async context =>
        {
            switch (kind)
            {
                case "cut":
                    context.Abort();
                    break;
                case "silent":
                    await Task.Delay(Timeout.Infinite, context.RequestAborted);
                    break;
                case "stalled":
                    await context.Response.WriteAsync("{");
                    await Task.Delay(Timeout.Infinite, context.RequestAborted);
                    break;
                default:
                    context.Response.StatusCode = int.Parse(kind);
                    await context.Response.WriteAsync("<h1>A proxy's page</h1>");
                    break;
            }
        };

    public static WebApplicationBuilder NewBuilder()
    {
        var builder = WebApplication.CreateSlimBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(Relay).Assembly.GetName().Name,
                Args = ["--hostBuilder:reloadConfigOnChange=false"],
            }
        );
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        return builder;
    }

    public static async Task<Relay> StartAsync(Service service)
    {
        var relay = new Relay();
        relay._app.Run(context => relay.PassOnAsync(context, service.Anonymous));
        await relay._app.StartAsync();
        return relay;
    }

    /// <returns>The calls since this was last asked, each as its route and status: <c>page 304</c>.</returns>
    public string[] TakeCalls()
    {
        string[] calls = [.. _calls];
        _calls.Clear();
        return calls;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task PassOnAsync(HttpContext context, Api service)
    {
        var request = context.Request;
        var route = request.Path.Value!.Split('/')[^1];
        if (Fault is { } fault)
        {
            _calls.Enqueue($"{route} failed");
            await fault(context);
            return;
        }

        service = request
            .Headers.Where(header => header.Key is not ("Host" or "Accept-Encoding"))
            .Aggregate(service, (api, header) => api.With(header.Key, header.Value!));
        var reply = await service.SendAsync(
            request.Method,
            request.Path + request.QueryString,
            request.ContentLength > 0 ? new StreamContent(request.Body) : null
        );
        _calls.Enqueue($"{route} {reply.Status}");
        context.Response.StatusCode = reply.Status;
        foreach (var name in new[] { "Content-Type", "ETag", "Cache-Control", "SiteMap-Version", "Content-Language" })
        {
            context.Response.Headers[name] = reply.Header(name);
        }

        if (reply.Body.Length > 0)
        {
            await context.Response.WriteAsync(Rewrite?.Invoke(reply.Text) ?? reply.Text);
        }
    }
}
