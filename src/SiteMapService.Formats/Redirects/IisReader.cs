using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Redirects;

/// <summary>Reads the rewrite maps of IIS, in a file of their own or in a web.config with the rules that use them.</summary>
internal static partial class IisReader
{
    private const int Rewrite = 200;

    public static IEnumerable<RedirectRule> Read(IReadOnlyList<InputFile> files, RedirectRows rows)
    {
        var uses = new Dictionary<string, MapUse>(StringComparer.OrdinalIgnoreCase);
        foreach (var file in files)
        {
            FindUses(file, uses, rows);
        }

        return files.SelectMany(file => ReadMaps(file, uses, rows));
    }

    /// <summary>A map is only pairs. The rule that looks into it says whether they redirect, and how.</summary>
    private static void FindUses(InputFile file, Dictionary<string, MapUse> uses, RedirectRows rows)
    {
        using var xml = new XmlInput(file);
        while (xml.Read())
        {
            var place = xml.FileLine;
            if (xml.Is("rule"))
            {
                var name = xml.Attribute("name");
                if (ReadRule(xml) is var (map, use))
                {
                    uses.TryAdd(map, use);
                    ImportLimits.CheckCount(uses.Count, ImportLimits.FilesInZip, "rules", place);
                    continue;
                }

                rows.LeaveOut(place, $"{Quote.Value(name)} is a pattern, and only rewrite maps are read");
            }
            else if (xml.Is("httpRedirect"))
            {
                rows.LeaveOut(place, "it is an httpRedirect, and only rewrite maps are read");
            }
            else if (xml.Is("rewriteMaps") && xml.Attribute("configSource") is { } source)
            {
                rows.LeaveOut(place, $"the maps are in {Quote.Value(source)}. Send that file too, unless you did");
            }
        }
    }

    private static (string Map, MapUse Use)? ReadRule(XmlInput rule)
    {
        var isDisabled = IsFalse(rule.Attribute("enabled"));
        var use = new MapUse(Rewrite, KeepQuery: true, isDisabled);
        var inputs = new List<string?>();
        foreach (var part in rule.Children())
        {
            if (part.Is("conditions"))
            {
                inputs.AddRange(part.Children("add").Take(Limits.ListLength).Select(each => each.Attribute("input")));
            }
            else if (part.Is("action"))
            {
                inputs.Add(part.Attribute("url"));
                use = new MapUse(StatusOf(part), !IsFalse(part.Attribute("appendQueryString")), isDisabled);
            }
        }

        var lookUp = MapLookUp().Match(string.Join(' ', inputs));
        return lookUp.Success ? (lookUp.Groups[1].Value, use) : null;
    }

    private static int StatusOf(XmlInput action) =>
        (action.Attribute("type")?.ToLowerInvariant(), action.Attribute("redirectType")?.ToLowerInvariant()) switch
        {
            ("redirect", "found" or "302") => 302,
            ("redirect", "seeother" or "303") => 303,
            ("redirect", "temporary" or "307") => 307,
            ("redirect", _) => 301,
            ("customresponse", _) when int.TryParse(action.Attribute("statusCode"), out var status) => status,
            _ => Rewrite,
        };

    private static IEnumerable<RedirectRule> ReadMaps(
        InputFile file,
        Dictionary<string, MapUse> uses,
        RedirectRows rows
    )
    {
        using var xml = new XmlInput(file);
        while (xml.Read())
        {
            if (!xml.Is("rewriteMap"))
            {
                continue;
            }

            var name = xml.Attribute("name") ?? "";
            var use = uses.GetValueOrDefault(name) ?? UseByName(name);
            foreach (var entry in xml.Children("add"))
            {
                if (TextOf(entry, "key") is not { } from)
                {
                    rows.LeaveOut(entry.FileLine, "it has no key");
                    continue;
                }

                yield return new RedirectRule(from, TextOf(entry, "value"), use.Status, entry.FileLine)
                {
                    KeepQuery = use.KeepQuery,
                    Disabled = use.IsDisabled,
                };
            }
        }
    }

    private static MapUse UseByName(string map) =>
        new(TemporaryName().IsMatch(map) ? 302 : 301, KeepQuery: true, IsDisabled: false);

    private static string? TextOf(XmlInput entry, string attribute) =>
        entry.Attribute(attribute)?.Trim() is { Length: > 0 } text ? UrlText.Literal(text) : null;

    private static bool IsFalse(string? text) => "false".Equals(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>As in <c>{OldPages:{REQUEST_URI}}</c>. The names left out are functions of IIS itself.</summary>
    [GeneratedRegex(
        @"\{(?!(?:ToLower|UrlEncode|UrlDecode|EscapeDataString):)([^{}:]+):\{",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MapLookUp();

    [GeneratedRegex(@"302|307|[Tt]emp(orary|(?![a-z]))")]
    private static partial Regex TemporaryName();

    private sealed record MapUse(int Status, bool KeepQuery, bool IsDisabled);
}
