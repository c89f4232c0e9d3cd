using System.CommandLine;
using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using SiteMapService.Access;
using SiteMapService.Configuration;
using SiteMapService.Core;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Hosting;
using SiteMapService.Http;
using SiteMapService.Postgres;

namespace SiteMapService.Cli;

/// <summary>The options by which <c>import</c> and <c>export</c> name a site, in the database or in a running service.</summary>
internal sealed class SiteAddress
{
    public Option<string> Site { get; } = new("--site") { Description = "The site's name.", Required = true };

    public Option<string> Url { get; } =
        new("--url") { Description = "The address of a running service. Without it, the database is used directly." };

    public Option<string> Key { get; } =
        new("--key")
        {
            Description =
                "An API key for --url. Default: SITEMAP_KEY, else for a service on this machine its admin key.",
        };

    public string NameIn(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(Site);
        if (SiteRules.Check(new SiteDocument { Name = name }, UrlPolicy.Standard).Faults is [var fault, ..])
        {
            throw new SetupException(fault.Message);
        }

        return parsed.GetValue(Key) is null || parsed.GetValue(Url) is not null
            ? name
            : throw new SetupException("--key is for a running service. Name that with --url.");
    }

    /// <summary>Copies the reply's body to the output; a refusal becomes the same problem as it is without HTTP.</summary>
    public async Task SendAsync(
        ParseResult parsed,
        string route,
        Dictionary<string, string?> query,
        Stream? body,
        Stream output,
        CancellationToken cancellation
    )
    {
        var url = parsed.GetRequiredValue(Url).TrimEnd('/');
        if (!UrlPolicy.IsBaseUrl(url))
        {
            throw new SetupException(
                $"--url {Quote.Value(url)} is not the address of a service. Use one such as {ServiceHost.DefaultUrl}."
            );
        }

        // A redirect would take the key along to wherever it leads.
        using var client = new HttpClient(
            new SocketsHttpHandler { AllowAutoRedirect = false, ConnectTimeout = TimeSpan.FromSeconds(10) }
        )
        {
            Timeout = Timeout.InfiniteTimeSpan,
        };
        using var request = new HttpRequestMessage(
            body is null ? HttpMethod.Get : HttpMethod.Post,
            QueryHelpers.AddQueryString($"{url}{Routes.Api}/sites/{NameIn(parsed)}/{route}", query)
        );
        request.Headers.TryAddWithoutValidation(Gatekeeper.KeyHeader, KeyIn(parsed, new Uri(url)));
        request.Headers.ExpectContinue = body is not null;
        request.Content = body is null ? null : new StreamContent(body);
        try
        {
            using var response = await client.SendAsync(
                request,
                HttpCompletionOption.ResponseHeadersRead,
                cancellation
            );
            if (!response.IsSuccessStatusCode || !response.Headers.Contains(Routes.VersionHeader))
            {
                throw await RefusalAsync(response, url, cancellation);
            }

            await response.Content.CopyToAsync(output, cancellation);
        }
        catch (Exception error)
            when (error is HttpRequestException or HttpIOException or OperationCanceledException
                && !cancellation.IsCancellationRequested
            )
        {
            throw new ProblemException(
                503,
                ProblemCodes.DatabaseUnavailable,
                $"The service at {url} does not answer: {error.Message}"
            );
        }
    }

    private static async Task<Exception> RefusalAsync(
        HttpResponseMessage response,
        string url,
        CancellationToken cancellation
    )
    {
        var status = (int)response.StatusCode;
        var foreign =
            $"{url} answered {status} {response.ReasonPhrase}, and not as SiteMapService does. Check --url, and any proxy in front of it.";
        try
        {
            if (
                await response.Content.ReadFromJsonAsync<Problem>(JsonSerializerOptions.Web, cancellation) is
                { Code: not null, Detail: not null } problem
            )
            {
                return new ProblemException(problem.Status, problem.Code, problem.Detail, problem.Errors);
            }
        }
        catch (JsonException)
        {
            // A proxy's own error page.
        }

        return status >= 500
            ? new ProblemException(503, ProblemCodes.DatabaseUnavailable, foreign)
            : new SetupException(foreign);
    }

    /// <summary>This machine's admin key goes only to this machine.</summary>
    private string KeyIn(ParseResult parsed, Uri service)
    {
        if ((parsed.GetValue(Key) ?? Environment.GetEnvironmentVariable("SITEMAP_KEY")) is { Length: > 0 } given)
        {
            return given.Trim();
        }

        var settings = Settings.Load();
        var own = !service.IsLoopback
            ? null
            : settings.AdminKey
                ?? (File.Exists(AdminKey.FileIn(settings)) ? File.ReadAllText(AdminKey.FileIn(settings)).Trim() : null);
        return own ?? throw new SetupException("The service needs an API key. Set SITEMAP_KEY, or pass --key.");
    }
}
