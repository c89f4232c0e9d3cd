using System.Collections.Specialized;
using System.Configuration;
using System.Globalization;
using System.Web.Configuration;
using SiteMapService.Client.Transport;

namespace SiteMapService.SystemWeb;

/// <summary>The attributes of a provider's element in web.config.</summary>
internal sealed class ProviderSettings
{
    private const int DeepestTree = 64;

    private static readonly string[] Known =
    [
        "address",
        "site",
        "depth",
        "limit",
        "menu",
        "links",
        "fallback",
        "apiKey",
        "apiKeySetting",
        "roles",
        "encodeOutput",
        "timeoutSeconds",
        "description",
        "securityTrimmingEnabled",
    ];

    private readonly string _provider;
    private readonly NameValueCollection _attributes;

    public ProviderSettings(string provider, NameValueCollection attributes)
    {
        (_provider, _attributes) = (provider, attributes);
        if (attributes.AllKeys.Except(Known).FirstOrDefault() is { } unknown)
        {
            throw new ConfigurationErrorsException(
                $"The site map provider '{provider}' has no attribute '{unknown}'. It has: {string.Join(", ", Known)}."
            );
        }

        var address =
            Uri.TryCreate(Text("address"), UriKind.Absolute, out var given) && Protocol.IsAddress(given)
                ? given
                : throw Bad("address", "the service's URL, such as http://127.0.0.1:5080");
        Site = Protocol.IsSiteName(Text("site"))
            ? Text("site")!
            : throw Bad("site", "a site's name, of a-z, 0-9 and -");
        SiteAddress = $"{Protocol.Folder(address).AbsoluteUri}{Protocol.SitePath(Site)}/";
        Depth = Number("depth", DeepestTree) ?? DeepestTree;
        Limit = Number("limit", 10_000) ?? 1000;
        Timeout = TimeSpan.FromSeconds(Number("timeoutSeconds", 3600) ?? 2);
        Menu = Text("menu");
        Links = Word("links", "relative", "absolute");
        Fallback = Word("fallback", "ancestor");
        Encoding = Word("encodeOutput", "true", "false", "menus") switch
        {
            "true" => TitleEncoding.Everywhere,
            "false" => TitleEncoding.Nowhere,

            // Mono's SiteMapPath, unlike Microsoft's, writes titles as markup too.
            null when Type.GetType("Mono.Runtime") is not null => TitleEncoding.Everywhere,
            _ => TitleEncoding.InMenus,
        };
        Roles = Array.ConvertAll((Text("roles") ?? "").Split([',', ';'], StringSplitOptions.RemoveEmptyEntries), role =>
            role.Trim()
        );
        ApiKey = Text("apiKeySetting") is { } name
            ? WebConfigurationManager.AppSettings[name]?.Trim()
                ?? throw Bad("apiKeySetting", "the name of an entry of appSettings")
            : Text("apiKey");
        if (!Protocol.FitsHeader(ApiKey ?? ""))
        {
            throw new ConfigurationErrorsException(
                $"The key of the site map provider '{provider}' has a character that no key has. Copy the key again."
            );
        }
    }

    public string Site { get; }

    /// <summary>With a closing slash.</summary>
    public string SiteAddress { get; }

    public int Depth { get; }

    public int Limit { get; }

    public TimeSpan Timeout { get; }

    public string? Menu { get; }

    public string? Links { get; }

    public string? Fallback { get; }

    public string? ApiKey { get; }

    /// <summary>Roles to ask the user about, for principals that cannot list theirs.</summary>
    public string[] Roles { get; }

    public TitleEncoding Encoding { get; }

    private string? Text(string name) => _attributes[name]?.Trim() is { Length: > 0 } text ? text : null;

    private int? Number(string name, int most) =>
        Text(name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number >= 1
        && number <= most
            ? number
        : throw Bad(name, $"a whole number from 1 to {most}");

    private string? Word(string name, params string[] words) =>
        Text(name) is not { } text
            ? null
            : Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? throw Bad(name, string.Join(" or ", words));

    private ConfigurationErrorsException Bad(string name, string wanted) =>
        new($"In the site map provider '{_provider}', {name} is '{_attributes[name]}'. Give {wanted}.");
}
