using System.Diagnostics;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Hosting;

/// <summary>Logs, health checks and OpenTelemetry.</summary>
internal static class Monitoring
{
    public static readonly Dictionary<string, string?> LoggingDefaults = new()
    {
        ["Logging:LogLevel:Default"] = "Information",
        ["Logging:LogLevel:Microsoft"] = "Warning",

        // Off, because it logs query strings and costs an activity for each request.
        ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = "None",

        // The program reports these failures itself, without a stack trace.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = "Critical",
        ["Logging:LogLevel:Microsoft.Extensions.Diagnostics.HealthChecks"] = "Critical",
        ["Logging:Console:FormatterName"] = "simple",
        ["Logging:Console:FormatterOptions:SingleLine"] = "true",
        ["Logging:Console:FormatterOptions:TimestampFormat"] = "yyyy-MM-ddTHH:mm:ssZ ",
        ["Logging:Console:FormatterOptions:UseUtcTimestamp"] = "true",
    };

    public static IServiceCollection AddMonitoring(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddHealthChecks().AddCheck<Readiness>("ready");

        // Without a collector nothing is registered, so nothing is paid for.
        if (configuration.AsEnumerable().Any(NamesCollector))
        {
            services
                .AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("sitemap-service").AddEnvironmentVariableDetector())
                .WithMetrics(metrics =>
                    metrics.AddAspNetCoreInstrumentation().AddMeter(CacheTelemetry.Name, "System.Runtime", "Npgsql")
                )
                .WithTracing(tracing =>
                    tracing
                        .AddAspNetCoreInstrumentation()
                        .AddNpgsql()
                        .AddSource(CacheTelemetry.Name)
                        .AddProcessor<DropPolls>()
                )
                .WithLogging()
                .UseOtlpExporter();
        }

        return services;
    }

    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        routes.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false });
        routes.MapHealthChecks("/health/ready");
    }

    private static bool NamesCollector(KeyValuePair<string, string?> setting) =>
        setting.Key.StartsWith("OTEL_EXPORTER_OTLP_", StringComparison.Ordinal)
        && setting.Key.EndsWith("ENDPOINT", StringComparison.Ordinal)
        && !string.IsNullOrEmpty(setting.Value);

    private sealed class Readiness(SiteCache cache) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            var result = cache switch
            {
                { IsReady: false } => HealthCheckResult.Unhealthy(),
                { IsAnyStale: true } => HealthCheckResult.Degraded(),
                _ => HealthCheckResult.Healthy(),
            };
            return Task.FromResult(result);
        }
    }

    /// <summary>The version check would otherwise make a trace every second.</summary>
    private sealed class DropPolls : BaseProcessor<Activity>
    {
        public override void OnStart(Activity data)
        {
            if (data.Parent is null && data.Source.Name == "Npgsql")
            {
                data.ActivityTraceFlags &= ~ActivityTraceFlags.Recorded;
            }
        }
    }
}
