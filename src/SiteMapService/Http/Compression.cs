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

    /// <summary>A caller that gives gzip a weight has preferences, which are left to the framework.</summary>
    public static bool AcceptsGzip(HttpRequest request)
    {
        var header = request.Headers.AcceptEncoding.ToString().AsSpan();
        foreach (var range in header.Split(','))
        {
            if (header[range].Trim().Equals("gzip", StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>For a body that is compressed already. The framework then leaves it alone.</summary>
    public static void MarkAsGzip(HttpResponse response)
    {
        response.Headers.ContentEncoding = "gzip";
        WeakenTag(response);
    }

    /// <summary>A strong tag promises the very same bytes, so a compressed reply gets a weak one.</summary>
    private static void WeakenTag(HttpResponse response)
    {
        if (response.Headers.ETag is [['"', ..] tag])
        {
            response.Headers.ETag = "W/" + tag;
        }
    }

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
            var provider = base.GetCompressionProvider(context);
            if (provider is not null)
            {
                WeakenTag(context.Response);
            }

            return provider;
        }
    }
}
