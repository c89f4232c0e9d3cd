using SiteMapService.Postgres.Webhooks;

namespace SiteMapService.Webhooks;

internal static class WebhookServices
{
    public static IServiceCollection AddWebhooks(this IServiceCollection services) =>
        services
            .AddSingleton<SiteStates>()
            .AddSingleton<WebhookStore>()
            .AddSingleton<Outbox>()
            .AddSingleton<WebhookRules>()
            .AddSingleton<WebhookSender>()
            .AddSingleton<Courier>()
            .AddSingleton<WebhookWorker>();
}
