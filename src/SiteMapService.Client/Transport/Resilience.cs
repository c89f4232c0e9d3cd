using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Polly;

namespace SiteMapService.Client.Transport;

/// <summary>Tunes the standard handler for reads that a page waits on. Other calls are sent once and given time.</summary>
internal static class Resilience
{
    public static readonly HttpRequestOptionsKey<bool> IsPageRead = new("SiteMapService.IsPageRead");

    private static readonly ValueTask<TimeSpan> NoLimit = new(Timeout.InfiniteTimeSpan);

    public static void Configure(HttpStandardResilienceOptions resilience, SiteMapClientOptions options)
    {
        // Connection sets the overall limit, since only there does it cover the reply's body too.
        resilience.TotalRequestTimeout.TimeoutGenerator = _ => NoLimit;
        resilience.AttemptTimeout.TimeoutGenerator = call => IsRead(call.Context) ? new(options.ReadTimeout) : NoLimit;

        // A read that has timed out is not repeated: the page has waited long enough.
        resilience.Retry.ShouldHandle = call =>
            new(
                IsRead(call.Context) && (call.Outcome.Exception is HttpRequestException || IsDown(call.Outcome.Result))
            );
        resilience.Retry.MaxRetryAttempts = 1;
        resilience.Retry.Delay = TimeSpan.FromMilliseconds(50);
        resilience.Retry.ShouldRetryAfterHeader = false;

        // A 429 or 500 does not count, or one visitor's requests could cut off everyone's navigation.
        resilience.CircuitBreaker.ShouldHandle = call =>
            new(
                IsRead(call.Context)
                    && (
                        call.Outcome.Exception is not (null or OperationCanceledException)
                        || IsDown(call.Outcome.Result)
                    )
            );
        resilience.CircuitBreaker.MinimumThroughput = 5;
        resilience.CircuitBreaker.FailureRatio = 0.5;
        resilience.CircuitBreaker.SamplingDuration = TimeSpan.FromSeconds(20);
        resilience.CircuitBreaker.BreakDuration = TimeSpan.FromSeconds(5);
    }

    private static bool IsRead(ResilienceContext context) =>
        context.GetRequestMessage()?.Options.TryGetValue(IsPageRead, out var isRead) == true && isRead;

    private static bool IsDown(HttpResponseMessage? response) =>
        response?.StatusCode
            is HttpStatusCode.BadGateway
                or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.GatewayTimeout;
}
