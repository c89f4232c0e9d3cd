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
    public static bool Contain(StringValues header, string tag) => Find(header, tag) is not null;

    /// <summary>Sets the tag, and the status 304 if the caller has that reply already.</summary>
    public static bool IsNotModified(HttpContext context, string tag)
    {
        // A 304 with a strong tag may not refresh a reply that was stored under the weak one (RFC 9111, 4.3.4).
        var held = Find(context.Request.Headers.IfNoneMatch, tag);
        context.Response.Headers.ETag = held ?? tag;
        if (held is not null)
        {
            context.Response.StatusCode = StatusCodes.Status304NotModified;
        }

        return held is not null;
    }

    public static Task SendTaggedAsync(this HttpContext context, ReadOnlyMemory<byte> body, string mediaType) =>
        IsNotModified(context, Of(body.Span)) ? Task.CompletedTask : context.Response.SendAsync(body, mediaType);

    /// <returns>The tag, as weak or strong as the header has it; null if it is not there.</returns>
    private static string? Find(StringValues header, string tag)
    {
        var list = header.ToString().AsSpan();
        foreach (var range in list.Split(','))
        {
            var given = list[range].Trim();
            var isWeak = given.StartsWith("W/");
            if (given is "*" || given[(isWeak ? 2 : 0)..].Trim('"').SequenceEqual(tag.AsSpan().Trim('"')))
            {
                return isWeak ? "W/" + tag : tag;
            }
        }

        return null;
    }
}
