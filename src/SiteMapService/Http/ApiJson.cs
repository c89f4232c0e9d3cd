using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SiteMapService.Core.Documents;

namespace SiteMapService.Http;

/// <summary>One page of a collection.</summary>
/// <param name="Items">In the order of their ids.</param>
/// <param name="Next">Pass it as `after` for the next page. Absent on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next)
{
    /// <param name="rows">Up to one more than the limit, which shows that there is a next page.</param>
    /// <param name="limit">The size of a page.</param>
    /// <param name="idOf">Gives the cursor.</param>
    public static Page<T> Of(IReadOnlyList<T> rows, int limit, Func<T, string?> idOf) =>
        new([.. rows.Take(limit)], rows.Count > limit ? idOf(rows[limit - 1]) : null);
}

/// <summary>JSON everywhere but in the reads, which write theirs by hand for speed.</summary>
internal static class ApiJson
{
    public const string MediaType = "application/json; charset=utf-8";

    /// <summary>Null and false are left out; numbers never are, as zero is a count too.</summary>
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = JsonTypeInfoResolver
            .Combine(DocumentJson.Default, new DefaultJsonTypeInfoResolver())
            .WithAddedModifier(LeaveOutFalse),
    };

    public static byte[] ToBytes<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static Task SendJsonAsync<T>(this HttpResponse response, T value) =>
        response.SendAsync(ToBytes(value), MediaType);

    public static Task SendAsync(this HttpResponse response, ReadOnlyMemory<byte> body, string mediaType)
    {
        response.ContentType = mediaType;
        response.ContentLength = body.Length;
        response.Headers.XContentTypeOptions = "nosniff";
        return response.Body.WriteAsync(body).AsTask();
    }

    private static void LeaveOutFalse(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property.PropertyType == typeof(bool)))
        {
            property.ShouldSerialize = (_, value) => value is true;
        }
    }
}
