using System.Collections.Specialized;
using System.Configuration;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Web.Configuration;
using SiteMapService.Client.Transport;

namespace SiteMapService.SystemWeb;

/// <summary>The attributes of a provider's element in web.config.</summary>
internal sealed class ProviderSettings
{
    private const int DeepestTree = 64;
    private const string FromCulture = "uiCulture";

    private static readonly string[] Known =
    [
        "address",
        "site",
        "depth",
        "limit",
        "menu",
        "startKey",
        "links",
        "fallback",
        "language",
        "apiKey",
        "apiKeySetting",
        "roles",
        "encodeOutput",
        "timeoutSeconds",
        "description",
        "securityTrimmingEnabled",
    ];

    private readonly string _provider;
    private readonly string? _language;
    private readonly NameValueCollection _attributes;

    public ProviderSettings(string provider, NameValueCollection attributes)
    {
        _provider = provider;
        _attributes = attributes;
        if (attributes.AllKeys.Except(Known).FirstOrDefault() is { } unknown)
        {
            throw new ConfigurationErrorsException(
                $"The site map provider '{provider}' has no attribute '{unknown}'. It has: {string.Join(", ", Known)}."
            );
        }

        if (!Uri.TryCreate(Text("address"), UriKind.Absolute, out var address) || !Protocol.IsAddress(address))
        {
            throw Bad("address", "the service's URL, such as http://127.0.0.1:5080");
        }

        Site = Text("site") ?? "";
        if (!Protocol.IsSiteName(Site))
        {
            throw Bad("site", "a site's name, of a-z, 0-9 and -");
        }

        SiteAddress = $"{Protocol.Folder(address).AbsoluteUri}{Protocol.SitePath(Site)}/";
        Depth = Number("depth", DeepestTree) ?? DeepestTree;
        Limit = Number("limit", 10_000) ?? 1000;
        Timeout = TimeSpan.FromSeconds(Number("timeoutSeconds", 3600) ?? 2);
        Menu = Text("menu");
        StartKey = Text("startKey");
        Links = Word("links", "relative", "absolute");
        Fallback = Word("fallback", "ancestor");
        _language = ReadLanguage();
        Encoding = Word("encodeOutput", "true", "false", "menus") switch
        {
            "true" => TitleEncoding.Everywhere,
            "false" => TitleEncoding.Nowhere,

            // Mono's SiteMapPath, unlike Microsoft's, writes titles as markup too.
            null when Type.GetType("Mono.Runtime") is not null => TitleEncoding.Everywhere,
            _ => TitleEncoding.InMenus,
        };
        var roles = (Text("roles") ?? "").Split([',', ';'], StringSplitOptions.RemoveEmptyEntries);
        Roles = Array.ConvertAll(roles, role => role.Trim());
        ApiKey = ReadKey();
    }

    public string Site { get; }

    /// <summary>With a closing slash.</summary>
    public string SiteAddress { get; }

    public int Depth { get; }

    public int Limit { get; }

    public TimeSpan Timeout { get; }

    public string? Menu { get; }

    /// <summary>The item whose children stand below the root, as for a hand-picked menu.</summary>
    public string? StartKey { get; }

    public string? Links { get; }

    public string? Fallback { get; }

    public string? ApiKey { get; }

    /// <summary>Roles to ask the user about, for principals that cannot list theirs.</summary>
    public string[] Roles { get; }

    public TitleEncoding Encoding { get; }

    /// <summary>The language to ask for now. Null leaves it to the page's URL.</summary>
    public string? CurrentLanguage()
    {
        if (!FromCulture.Equals(_language, StringComparison.OrdinalIgnoreCase))
        {
            return _language;
        }

        var culture = CultureInfo.CurrentUICulture.Name;
        return culture == "" ? null : culture;
    }

    private string? ReadLanguage()
    {
        var language = Text("language");
        var isTag = Regex.IsMatch(language ?? "", "^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*$");
        if (language is null || isTag || FromCulture.Equals(language, StringComparison.OrdinalIgnoreCase))
        {
            return language;
        }

        throw Bad("language", $"{FromCulture}, or a tag such as de-CH");
    }

    private string? ReadKey()
    {
        var key = Text("apiKey");
        if (Text("apiKeySetting") is { } name)
        {
            key = WebConfigurationManager.AppSettings[name]?.Trim()
                ?? throw Bad("apiKeySetting", "the name of an entry of appSettings");
        }

        if (!Protocol.FitsHeader(key ?? ""))
        {
            throw new ConfigurationErrorsException(
                $"The key of the site map provider '{_provider}' has a character that no key has. Copy the key again."
            );
        }

        return key;
    }

    private string? Text(string name)
    {
        var text = _attributes[name]?.Trim();
        return text == "" ? null : text;
    }

    private int? Number(string name, int most)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < 1 || number > most)
        {
            throw Bad(name, $"a whole number from 1 to {most}");
        }

        return number;
    }

    private string? Word(string name, params string[] words)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        return Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw Bad(name, string.Join(" or ", words));
    }

    private ConfigurationErrorsException Bad(string name, string wanted) =>
        new($"In the site map provider '{_provider}', {name} is '{_attributes[name]}'. Give {wanted}.");
}
