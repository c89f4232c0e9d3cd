using System.IO.Hashing;
using System.Text;
using Microsoft.Extensions.Primitives;

namespace SiteMapService.Http;

/// <summary>An ETag is a hash of the body. So it is equal on every instance, outlives changes elsewhere in the site, and tells nothing of what is hidden.</summary>
internal static class EntityTags
{
    public static string Of(ReadOnlySpan<byte> body) => $"\"{XxHash3.HashToUInt64(body):x16}\"";

    /// <summary>For a reply whose headers say what its body does not.</summary>
    public static string Of(ReadOnlySpan<byte> body, string headers) =>
        $"\"{XxHash3.HashToUInt64(body, (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(headers))):x16}\"";

    /// <summary>Weak tags count too, as compression weakens them on the way.</summary>
    public static bool Contain(StringValues header, string tag)
    {
        foreach (var value in header)
        {
            if (value == "*" || value.AsSpan().Contains(tag.AsSpan().Trim('"'), StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sets the tag, and the status 304 if the caller has that reply already.</summary>
    public static bool IsNotModified(HttpContext context, string tag)
    {
        context.Response.Headers.ETag = tag;
        if (!Contain(context.Request.Headers.IfNoneMatch, tag))
        {
            return false;
        }

        context.Response.StatusCode = StatusCodes.Status304NotModified;
        return true;
    }

    public static Task SendTaggedAsync(this HttpContext context, ReadOnlyMemory<byte> body, string mediaType) =>
        IsNotModified(context, Of(body.Span)) ? Task.CompletedTask : context.Response.SendAsync(body, mediaType);
}
