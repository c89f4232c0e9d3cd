using Microsoft.Extensions.Options;

namespace SiteMapService.Client;

/// <summary>Where the service is, and how to call it.</summary>
public sealed class SiteMapClientOptions
{
    /// <summary>The service's address, with its path base if it has one. Required.</summary>
    public Uri? Address { get; set; }

    /// <summary>The site's name. Required.</summary>
    public string? Site { get; set; }

    /// <summary>A reader key lets reads name a viewer's roles. Edits need an editor key.</summary>
    public string? ApiKey { get; set; }

    /// <summary>How long a read waits for an answer. Default 2 seconds.</summary>
    public TimeSpan ReadTimeout { get; set; } = TimeSpan.FromSeconds(2);

    /// <summary>How long any other call waits, an import too. Default 10 minutes.</summary>
    public TimeSpan EditTimeout { get; set; } = TimeSpan.FromMinutes(10);

    /// <summary>About how much memory the cached replies may take. Default 32 MB; 0 turns the cache off.</summary>
    public long CacheBytes { get; set; } = Transport.ReplyCache.StandardBytes;

    /// <summary>
    /// How long after the service last confirmed a reply it may stand in for the service. Default 1 day.
    /// </summary>
    public TimeSpan MaxStale { get; set; } = Transport.ReplyCache.StandardMaxStale;

    internal sealed class Validator : IValidateOptions<SiteMapClientOptions>
    {
        public ValidateOptionsResult Validate(string? name, SiteMapClientOptions options)
        {
            (bool Holds, string Otherwise)[] rules =
            [
                (
                    Transport.Protocol.IsAddress(options.Address),
                    $"Address is '{options.Address}'. Give the service's URL, such as http://127.0.0.1:5080."
                ),
                (
                    Transport.Protocol.IsSiteName(options.Site),
                    $"Site is '{options.Site}'. Give a site's name, of a-z, 0-9 and -."
                ),
                (
                    Transport.Protocol.FitsHeader(options.ApiKey?.Trim() ?? ""),
                    "ApiKey has a character that no key has. Copy the key again."
                ),
                (
                    IsTimeout(options.ReadTimeout),
                    $"ReadTimeout is {options.ReadTimeout}. Give 1 second to 1 hour, such as 00:00:02."
                ),
                (
                    IsTimeout(options.EditTimeout),
                    $"EditTimeout is {options.EditTimeout}. Give 1 second to 1 hour, such as 00:10:00."
                ),
                (options.CacheBytes >= 0, $"CacheBytes is {options.CacheBytes}. Give 0 or more."),
                (options.MaxStale >= TimeSpan.Zero, $"MaxStale is {options.MaxStale}. Give 0 or more."),
            ];
            var faults = rules
                .Where(rule => !rule.Holds)
                .Select(rule => "The site map setting " + rule.Otherwise)
                .ToList();
            return faults.Count == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(faults);
        }

        private static bool IsTimeout(TimeSpan time) => time.TotalSeconds is >= 1 and <= 3600;
    }
}
