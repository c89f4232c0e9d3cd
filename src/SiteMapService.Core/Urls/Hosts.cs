using System.Globalization;
using System.Text;

namespace SiteMapService.Core.Urls;

internal static class Hosts
{
    /// <summary>In lower-case ASCII, without user and without the ports of http and https, which are alike.</summary>
    public static string Canonical(string authority)
    {
        // The inner step is the one that a link takes, so a host equals its own link even if it cannot be decoded.
        var host = ToAscii(Percent.Decode(ToAscii(authority[(authority.LastIndexOf('@') + 1)..]))).ToLowerInvariant();
        var name = WithoutPort(host);
        var port = host[name.Length..];
        return name.TrimEnd('.') + (port is ":80" or ":443" or ":" ? "" : port);
    }

    public static string WithoutPort(string host) =>
        host.LastIndexOf(':') is var colon && colon > host.LastIndexOf(']') ? host[..colon] : host;

    public static string ToAscii(string authority)
    {
        if (Ascii.IsValid(authority))
        {
            return authority;
        }

        try
        {
            var name = WithoutPort(authority);
            return new IdnMapping().GetAscii(name) + authority[name.Length..];
        }
        catch (ArgumentException)
        {
            return authority;
        }
    }
}
