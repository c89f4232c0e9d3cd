using System.Text.RegularExpressions;
using SiteMapService.Core;
using SiteMapService.Formats.Input;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Redirects;

/// <summary>Reads the rewrite maps of IIS: in a file of their own, or in a web.config with their rules.</summary>
internal sealed partial class IisReader(RedirectRows rows, ImportReport report)
{
    private const int Rewrite = 200;

    /// <summary>A map is only pairs. The rule that looks into it says whether they redirect, and how.</summary>
    private readonly Dictionary<string, MapUse> _uses = new(StringComparer.OrdinalIgnoreCase);

    public IEnumerable<RedirectRule> Read(IReadOnlyList<InputFile> files)
    {
        if (files.Sum(Survey) == 0)
        {
            throw ImportReport.Refusal(
                files[0].At(1),
                "The file has no rewriteMap. If it names another file in configSource, send that, or both in a zip."
            );
        }

        return files.SelectMany(ReadMaps);
    }

    /// <returns>The number of maps, and of other rules, which are left out.</returns>
    private int Survey(InputFile file)
    {
        var count = 0;
        using var xml = new XmlInput(file);
        while (xml.Read())
        {
            var place = xml.FileLine;
            var isRule = xml.Is("rule") || xml.Is("httpRedirect");
            if (xml.Is("rule") && ReadRule(xml) is var (map, use))
            {
                _uses.TryAdd(map, use);
                ImportLimits.CheckCount(_uses.Count, ImportLimits.FilesInZip, "rules", place);
            }
            else if (isRule)
            {
                count++;
                rows.LeaveOut(place, "it is a pattern, and only rewrite maps are read");
            }
            else if (xml.Is("rewriteMap"))
            {
                count++;
            }
        }

        return count;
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

    private IEnumerable<RedirectRule> ReadMaps(InputFile file)
    {
        using var xml = new XmlInput(file);
        while (xml.Read())
        {
            if (!xml.Is("rewriteMap"))
            {
                continue;
            }

            var name = xml.Attribute("name") ?? "";
            var use = _uses.GetValueOrDefault(name) ?? GuessUse(name, xml.FileLine);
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

    private MapUse GuessUse(string map, FileLine place)
    {
        var status = TemporaryName().IsMatch(map) ? 302 : 301;
        report.Warn(
            WarningCodes.StatusChanged,
            place,
            $"No rule that came along uses the map {Quote.Value(map)}, so its entries redirect with {status}. "
                + "If that is wrong, send it in a zip with the web.config."
        );
        return new MapUse(status, KeepQuery: true, IsDisabled: false);
    }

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
