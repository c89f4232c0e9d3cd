using System.Collections.Concurrent;
using System.Net;
using System.Text;
using SiteMapService.Postgres.Cluster;

namespace SiteMapService.Tests.Hosting;

[Collection(nameof(SharedService))]
[Trait("Needs", "unix")]
public sealed class MonitoringTests(ServiceFixture fixture)
{
    [Fact]
    public async Task Telemetry_and_logs_tell_what_happened_and_hold_no_secret()
    {
        var (endpoint, received) = ($"http://127.0.0.1:{PrivateCluster.FreePort()}/", new ConcurrentBag<string>());
        using var collector = new HttpListener { Prefixes = { endpoint } };
        collector.Start();
        _ = CollectAsync(collector, received);
        await using var service = await Service.StartAsync(
            Service.Settings(
                fixture.ConnectionString,
                ("OTEL_EXPORTER_OTLP_ENDPOINT", endpoint),
                ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                ("Logging__Console__FormatterName", "json"),
                ("SiteMap__PathBase", "/nav")
            )
        );
        var site = await Site.CreateAsync(service);
        var key = (
            await service.Admin.SendAsync("POST", "/api/v1/keys", new { role = "editor", sites = new[] { site.Name } })
        )
            .Ok()
            .Json;
        var secret = (string)key["key"]!;

        Assert.Null(await site.TrailAsync("/account?session=hush-query"));
        (await site.Anonymous.With("X-Api-Key", secret).SendAsync("PUT", "/nodes/faq", new { title = "FAQ" })).Ok();
        Assert.Equal(401, (await site.Anonymous.With("Authorization", "Bearer hush-token").GetAsync("/root")).Status);
        Assert.Equal(401, (await site.Anonymous.With("X-Api-Key", "hush-key").GetAsync("/root")).Status);
        await service.Process.StopAsync();

        // Protobuf holds its strings as plain UTF-8.
        string Sent(string signal) =>
            string.Concat(received.Where(each => each.StartsWith($"/v1/{signal}", StringComparison.Ordinal)));
        var documented = System.Text.RegularExpressions.Regex.Matches(
            File.ReadAllText(Repository.PathOf("docs/monitoring.md")),
            @"`((?:sitemap|http)\.[a-z_.]+)`"
        );
        Assert.Equal(8, documented.Count);
        Assert.All(documented, metric => Assert.Contains(metric.Groups[1].Value, Sent("metrics")));
        Assert.DoesNotContain(site.Name, Sent("metrics"));
        Assert.All(["GET /api/v1/sites/{site}/breadcrumb", "refresh site"], span =>
            Assert.Contains(span, Sent("traces"))
        );
        Assert.Contains(
            $"\"KeyId\":\"{key["id"]}\",\"Method\":\"PUT\",\"Path\":\"/api/v1/sites/{site.Name}/nodes/faq\"",
            service.Process.Output
        );
        Assert.All([secret, Service.AdminKey, "hush"], hidden =>
            Assert.DoesNotContain(hidden, string.Concat(received) + service.Process.Output + service.Process.Errors)
        );
    }

    [Fact]
    public async Task A_signal_whose_exporter_is_not_otlp_is_not_sent()
    {
        var sent = await Task.WhenAll(
            SignalsSentAsync(("OTEL_TRACES_EXPORTER", "none"), ("OTEL_METRICS_EXPORTER", "prometheus")),
            SignalsSentAsync(("OTEL_LOGS_EXPORTER", "None"), ("OTEL_TRACES_EXPORTER", "otlp")),
            SignalsSentAsync(("OTEL_SDK_DISABLED", "true"))
        );

        Assert.Equal(["/v1/logs", "/v1/metrics /v1/traces", ""], sent);
    }

    private async Task<string> SignalsSentAsync(params (string, string?)[] settings)
    {
        await using var collector = await Receiver.StartAsync();
        await using var service = await Service.StartAsync(
            Service.Settings(
                fixture.ConnectionString,
                [
                    ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Url),
                    ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
                    .. settings,
                ]
            )
        );
        await Site.CreateAsync(service);
        await service.Process.StopAsync();
        return string.Join(' ', collector.Calls.Select(call => call.Path).Distinct().Order());
    }

    private static async Task CollectAsync(HttpListener collector, ConcurrentBag<string> received)
    {
        while (await collector.GetContextAsync() is var call)
        {
            using var body = new StreamReader(call.Request.InputStream, Encoding.Latin1);
            received.Add(call.Request.RawUrl + await body.ReadToEndAsync());
            call.Response.Close();
        }
    }
}
