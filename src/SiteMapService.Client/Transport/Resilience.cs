using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Microsoft.Extensions.Logging.Abstractions;
using Polly;

namespace SiteMapService.Client.Transport;

/// <summary>Guards the reads that a page waits on. Other calls are sent once and given time.</summary>
internal static class Resilience
{
    public static readonly HttpRequestOptionsKey<bool> IsPageRead = new("SiteMapService.IsPageRead");

    public static void Build(ResiliencePipelineBuilder<HttpResponseMessage> pipeline, SiteMapClientOptions options)
    {
        // Polly would log every attempt. The libraries log an outage themselves.
        pipeline.ConfigureTelemetry(NullLoggerFactory.Instance);
        pipeline.AddRateLimiter(new HttpRateLimiterStrategyOptions());
        pipeline.AddRetry(
            new HttpRetryStrategyOptions
            {
                ShouldHandle = call => new(IsRead(call.Context) && IsWorthRepeating(call.Outcome)),
                MaxRetryAttempts = 1,
                Delay = TimeSpan.FromMilliseconds(50),
                ShouldRetryAfterHeader = false,
            }
        );
        pipeline.AddCircuitBreaker(
            new HttpCircuitBreakerStrategyOptions
            {
                ShouldHandle = call => new(IsRead(call.Context) && IsSignOfOutage(call.Outcome)),
                MinimumThroughput = 5,
                FailureRatio = 0.5,
                SamplingDuration = TimeSpan.FromSeconds(20),
                BreakDuration = TimeSpan.FromSeconds(5),
            }
        );

        // This limits one attempt. Connection sets the overall limit, since only there does it cover the body too.
        pipeline.AddTimeout(
            new HttpTimeoutStrategyOptions
            {
                TimeoutGenerator = call => new(IsRead(call.Context) ? options.ReadTimeout : Timeout.InfiniteTimeSpan),
            }
        );
    }

    private static bool IsRead(ResilienceContext context) =>
        context.GetRequestMessage()?.Options.TryGetValue(IsPageRead, out var isRead) == true && isRead;

    /// <summary>A read that has timed out is not repeated: the page has waited long enough.</summary>
    private static bool IsWorthRepeating(Outcome<HttpResponseMessage> outcome) =>
        outcome.Exception is HttpRequestException || IsDown(outcome.Result);

    /// <summary>A 429 or 500 does not count, or one visitor's requests could cut off everyone's navigation.</summary>
    private static bool IsSignOfOutage(Outcome<HttpResponseMessage> outcome) =>
        outcome.Exception is not (null or OperationCanceledException) || IsDown(outcome.Result);

    private static bool IsDown(HttpResponseMessage? response) =>
        response?.StatusCode
            is HttpStatusCode.BadGateway
                or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.GatewayTimeout;
}
