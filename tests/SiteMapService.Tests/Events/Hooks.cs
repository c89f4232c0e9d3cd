using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace SiteMapService.Tests.Events;

/// <summary>Steps that the tests of events share.</summary>
internal static class Hooks
{
    public static Task<Reply> MountAsync(this Site portal, Site mounted) =>
        portal.WriteAsync("PUT", "/nodes/mounted", new { kind = "mount", mount = new { site = mounted.Name } });

    /// <returns>Its secret.</returns>
    public static async Task<string> HookAsync(
        this Site site,
        Receiver receiver,
        string id = "hook",
        object? headers = null
    )
    {
        var created = await site.WriteAsync(
            "POST",
            "/webhooks",
            new
            {
                id,
                url = $"{receiver.Url}/{id}",
                headers,
            }
        );
        return (string)created.Json["secret"]!;
    }

    /// <summary>The webhook, once it has the member.</summary>
    public static async Task<JsonNode> HookWithAsync(this Site site, string member, string id = "hook")
    {
        JsonNode hook = new JsonObject();
        await Eventually.TrueAsync(async () =>
        {
            hook = (await site.Admin.GetAsync($"/webhooks/{id}")).Ok().Json;
            return hook[member] is not null;
        });
        return hook;
    }

    public static long Version(this Call call) => (long)call.Json["data"]!["version"]!;

    public static string Id(this Call call) => call.Headers["webhook-id"];

    /// <summary>Worked out from the specification, not by the library that signs.</summary>
    public static void AssertSigned(this Call call, string secret)
    {
        var key = Convert.FromBase64String(secret["whsec_".Length..]);
        var timestamp = call.Headers["webhook-timestamp"];
        var hash = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{call.Id()}.{timestamp}.{call.Body}"));
        Assert.Equal("v1," + Convert.ToBase64String(hash), call.Headers["webhook-signature"]);
        Assert.InRange(key.Length, 24, 64);
        Assert.InRange(call.At.ToUnixTimeSeconds() - long.Parse(timestamp), 0, 60);
    }
}
