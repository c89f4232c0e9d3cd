using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.Metrics;
using Npgsql;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using SiteMapService.Core;
using SiteMapService.Postgres.Cache;

namespace SiteMapService.Hosting;

/// <summary>OpenTelemetry. Its .NET SDK ignores OTEL_TRACES_EXPORTER and its kin, so they are read here.</summary>
internal static class Telemetry
{
    private const string Traces = "TRACES";
    private const string Metrics = "METRICS";
    private const string Logs = "LOGS";

    private static readonly string[] Signals = [Traces, Metrics, Logs];

    public static IServiceCollection AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        // Without a collector nothing is registered, so nothing is paid for.
        var exported = Array.FindAll(Signals, signal => IsExported(signal, configuration));
        if (exported.Length == 0)
        {
            return services;
        }

        // This turns on the exporters of all three signals. One that is not wanted is given nothing to export.
        var telemetry = services.AddOpenTelemetry().UseOtlpExporter();
        telemetry.ConfigureResource(resource =>
            resource.AddService("sitemap-service").AddEnvironmentVariableDetector()
        );
        if (exported.Contains(Traces))
        {
            telemetry.WithTracing(tracing =>
                tracing
                    .AddAspNetCoreInstrumentation()
                    .AddNpgsql()
                    .AddSource(CacheTelemetry.Name)
                    .AddProcessor<DropPolls>()
            );
        }

        if (exported.Contains(Metrics))
        {
            telemetry.WithMetrics(metrics =>
                metrics.AddAspNetCoreInstrumentation().AddMeter(CacheTelemetry.Name, "System.Runtime", "Npgsql")
            );
        }
        else
        {
            // Without a meter it would still send empty reports.
            services.RemoveAll<MeterProvider>().RemoveAll<IMetricsListener>();
        }

        if (!exported.Contains(Logs))
        {
            services.AddLogging(logging => logging.AddFilter<OpenTelemetryLoggerProvider>(null, LogLevel.None));
        }

        return services;
    }

    public static IEnumerable<string> Warnings(IConfiguration configuration)
    {
        foreach (var signal in Signals)
        {
            foreach (var exporter in ExportersOf(signal, configuration).Except(["otlp", "none"]))
            {
                yield return $"OTEL_{signal}_EXPORTER names {Quote.Value(exporter)}, which this service lacks. "
                    + "Use otlp or none.";
            }
        }
    }

    private static bool IsExported(string signal, IConfiguration configuration)
    {
        var isDisabled = string.Equals(configuration["OTEL_SDK_DISABLED"], "true", StringComparison.OrdinalIgnoreCase);
        var hasCollector =
            !string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"])
            || !string.IsNullOrEmpty(configuration[$"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT"]);
        return !isDisabled && hasCollector && ExportersOf(signal, configuration).Contains("otlp");
    }

    private static IEnumerable<string> ExportersOf(string signal, IConfiguration configuration)
    {
        var list = configuration[$"OTEL_{signal}_EXPORTER"]?.ToLowerInvariant() ?? "";
        return list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .DefaultIfEmpty("otlp");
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
