using System.Text.RegularExpressions;
using SiteMapService.Formats.Input;

namespace SiteMapService.Formats.SharePoint;

/// <summary>Fills the tokens of a PnP template, such as <c>{site}</c> and <c>{parameter:Company}</c>.</summary>
internal sealed partial class PnpTokens
{
    private const int MostNested = 3;

    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase)
    {
        ["site"] = "~",
        ["sitecollection"] = "~",
        ["hosturl"] = "",
    };

    public PnpTokens(InputFile file)
    {
        using var xml = new XmlInput(file, ImportLimits.RowLength);
        while (xml.Read())
        {
            if (xml.Is("Parameter") && xml.Attribute("Key") is { } name)
            {
                Add("parameter:" + name, xml.Text().Trim());
            }
            else if (xml.Is("SiteCollection") && xml.Attribute("ProvisioningId") is { } id)
            {
                var urlOfAlias = xml.Attribute("Alias") is { } alias ? "/sites/" + alias : null;
                Add("sequenceSiteUrl:" + id, xml.Attribute("Url") ?? urlOfAlias);
            }

            ImportLimits.CheckCount(_values.Count, ImportLimits.FilesInZip, "parameters", xml.FileLine);
        }
    }

    /// <summary>The first token that only SharePoint could fill.</summary>
    public static string? FindUnfilled(string text) =>
        Token().Match(text) is { Success: true } token ? token.Value : null;

    /// <summary><c>{resource:Nav_Home}</c> gives <c>Nav_Home</c>.</summary>
    public static string WithTokenNames(string text) => Token().Replace(text, token => NameOf(token).Split(':')[^1]);

    public string Fill(string text)
    {
        text = OldToken().Replace(text.Trim(), "~");
        for (var round = 0; round < MostNested && text.Length <= Core.Limits.UrlLength; round++)
        {
            text = Token().Replace(text, token => _values.GetValueOrDefault(NameOf(token), token.Value));
        }

        return text;
    }

    private static string NameOf(Match token) => token.Groups[1].Value;

    private void Add(string token, string? value)
    {
        if (value is { Length: > 0 and <= Core.Limits.UrlLength })
        {
            _values.TryAdd(token, value);
        }
    }

    [GeneratedRegex(@"\{([A-Za-z][^{}]*)\}")]
    private static partial Regex Token();

    [GeneratedRegex(@"\A~site(collection)?\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OldToken();
}
