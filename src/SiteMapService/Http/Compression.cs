using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace SiteMapService.Http;

internal static class Compression
{
    /// <summary>A smaller reply fits one packet anyway.</summary>
    private const int LeastBytes = 1_200;

    /// <summary>Also over HTTPS: no reply that is large enough holds a secret.</summary>
    public static IServiceCollection AddCompression(this IServiceCollection services) =>
        services
            .AddSingleton<IResponseCompressionProvider, LargeRepliesOnly>()
            .AddResponseCompression(options =>
            {
                options.EnableForHttps = true;
                options.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "text/csv", "image/svg+xml"];
            });

    private sealed class LargeRepliesOnly(IServiceProvider services, IOptions<ResponseCompressionOptions> options)
        : ResponseCompressionProvider(services, options)
    {
        public override bool ShouldCompressResponse(HttpContext context)
        {
            var isSmall = context.Response.ContentLength < LeastBytes;
            return !isSmall && base.ShouldCompressResponse(context);
        }

        public override ICompressionProvider? GetCompressionProvider(HttpContext context)
        {
            // A strong tag promises the very same bytes, so a compressed reply gets a weak one.
            var provider = base.GetCompressionProvider(context);
            if (provider is not null && context.Response.Headers.ETag is [['"', ..] tag])
            {
                context.Response.Headers.ETag = "W/" + tag;
            }

            return provider;
        }
    }
}
