using System.Security.Cryptography;
using System.Text.RegularExpressions;
using SiteMapService.Configuration;
using SiteMapService.Core;
using SiteMapService.Postgres.Webhooks;

namespace SiteMapService.Webhooks;

/// <summary>What a webhook may hold. No message here shows the value of a header.</summary>
internal sealed partial class WebhookRules(Settings settings)
{
    private const int LongestUrl = 2_048;
    private const int MostHeaders = 50;
    private const int MostHeaderBytes = 8_192;

    /// <summary>The webhook that a write asks for, once it is checked.</summary>
    public Webhook Apply(string site, string id, WebhookDocument wanted, Webhook? stored)
    {
        var faults = new FaultList();
        faults.Id("id", id);
        if (id.Any(char.IsControl))
        {
            faults.Add("id", $"id {Quote.Value(id)} holds a control character. Remove it.");
        }

        if (wanted.Id is not null && wanted.Id != id)
        {
            faults.Add("id", $"id is {Quote.Value(wanted.Id)}, but the path names {Quote.Value(id)}. Leave it out.");
        }

        // A webhook whose host has left the list can still be edited, such as to disable it.
        if (stored is null || wanted.Url != stored.Url)
        {
            CheckUrl(wanted.Url, faults);
        }

        var headers = WithKeptValues(wanted, stored, faults);
        CheckHeaders(headers, faults);
        faults.ThrowIfAny();
        return new Webhook
        {
            Site = site,
            Id = id,
            Url = wanted.Url!,
            Headers = headers,
            Disabled = wanted.Disabled,
            Secret = stored?.Secret ?? "whsec_" + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32)),
        };
    }

    /// <summary>Asked before each delivery, as the list of hosts may have changed, or the row by SQL.</summary>
    /// <returns>Null if it may be called.</returns>
    public string? WhyNotToCall(Webhook webhook)
    {
        var faults = new FaultList();
        CheckUrl(webhook.Url, faults);
        CheckHeaders(webhook.Headers, faults);
        return faults.Faults is [var first, ..] ? first.Message : null;
    }

    private static Dictionary<string, string> WithKeptValues(WebhookDocument wanted, Webhook? stored, FaultList faults)
    {
        var headers = new Dictionary<string, string>();
        foreach (var (name, value) in wanted.Headers ?? new Dictionary<string, string>())
        {
            if (value != WebhookDocument.HiddenValue)
            {
                headers[name] = value;
            }
            else if (stored?.Headers.GetValueOrDefault(name) is { } kept)
            {
                headers[name] = kept;
            }
            else
            {
                faults.Add("headers", $"The header {Quote.Value(name)} has no stored value to keep. Give its value.");
            }
        }

        return headers;
    }

    private static void CheckHeaders(IReadOnlyDictionary<string, string> headers, FaultList faults)
    {
        if (headers.Count > MostHeaders || headers.Sum(pair => pair.Key.Length + pair.Value.Length) > MostHeaderBytes)
        {
            faults.Add("headers", $"headers may have {MostHeaders} entries, of 8 KB together. Remove some.");
            return;
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in headers)
        {
            if (!HeaderName().IsMatch(name))
            {
                faults.Add("headers", "The name of a header is not valid. Use letters, digits and '-', without ':'.");
            }
            else if (OwnHeader().IsMatch(name))
            {
                faults.Add("headers", $"The header {Quote.Value(name)} is set by the service. Remove it.");
            }
            else if (!names.Add(name))
            {
                faults.Add("headers", $"The header {Quote.Value(name)} is given twice. Give it once.");
            }
            else if (!HeaderValue().IsMatch(value))
            {
                faults.Add("headers", $"The value of the header {Quote.Value(name)} must be one line of ASCII.");
            }
        }
    }

    /// <summary>Only the host is ever shown, as the path of a build hook is a secret.</summary>
    private void CheckUrl(string? url, FaultList faults)
    {
        if (url?.Length > LongestUrl)
        {
            faults.Add("url", $"url has {url.Length} characters; the limit is {LongestUrl}. Shorten it.");
        }
        else if (url is null || !WebUrl().IsMatch(url) || !Uri.TryCreate(url, UriKind.Absolute, out var address))
        {
            faults.Add("url", "url is no http or https URL. Give one such as https://hooks.example/rebuild.");
        }
        else if (address.UserInfo != "")
        {
            faults.Add("url", "url holds a user name or password. Put it into the header Authorization instead.");
        }
        else if (!settings.WebhookHosts.Allows(address))
        {
            faults.Add(
                "url",
                $"The host {Quote.Value(address.Authority)} is not in SiteMap__WebhookHosts. "
                    + "Ask the operator to list it there."
            );
        }
    }

    [GeneratedRegex(@"^https?://[^\s\p{Cc}\\]+\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WebUrl();

    [GeneratedRegex(@"^[A-Za-z0-9!#$%&'*+.^_`|~-]+\z")]
    private static partial Regex HeaderName();

    [GeneratedRegex(@"^[ -~]*\z")]
    private static partial Regex HeaderValue();

    [GeneratedRegex(
        @"^(webhook-.*|content-.*|host|connection|keep-alive|transfer-encoding|te|trailer|upgrade|expect)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OwnHeader();
}
