using System.Globalization;
using System.Text;
using SiteMapService.Core.Documents;
using SiteMapService.Core.Urls;
using SiteMapService.Formats.Tables;
using SiteMapService.Formats.Trees;

namespace SiteMapService.Formats.Redirects;

/// <summary>Writes redirects for other programs. Each file imports again.</summary>
public static class RedirectWriters
{
    /// <summary>A page's own URL, with the characters encoded that would make it a pattern.</summary>
    public static string Literal(string url) =>
        UrlText.Literal(url).Replace("*", "%2A").Replace("/:", "/%3A").Replace("=:", "=%3A").Replace("$", "%24");

    public static void WriteCsv(IEnumerable<RedirectDocument> redirects, Stream output)
    {
        using var csv = new CsvOutput(output, "from", "to", "status", "keepQuery", "toKey");
        foreach (var redirect in redirects)
        {
            csv.Write(
                redirect.From,
                redirect.ToUrl,
                StatusOf(redirect),
                redirect.KeepQuery ? "true" : "false",
                redirect.ToKey
            );
        }
    }

    /// <param name="redirects">In the order in which they are tried.</param>
    public static void WriteNetlify(IEnumerable<RedirectDocument> redirects, Stream output)
    {
        using var text = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        foreach (var redirect in redirects)
        {
            var from = UrlParts.Split(redirect.From!);
            if (NetlifyFault(redirect, from) is { } fault)
            {
                text.WriteLine($"# Left out, since {fault}: {Word(redirect.From!)}");
                continue;
            }

            text.WriteLine(NetlifyLine(redirect, from));
        }
    }

    private static string StatusOf(RedirectDocument redirect) =>
        (redirect.Status ?? 301).ToString(CultureInfo.InvariantCulture);

    private static string[] ParametersOf(UrlParts url) =>
        (url.Query ?? "").Split('&', StringSplitOptions.RemoveEmptyEntries);

    private static string? NetlifyFault(RedirectDocument redirect, UrlParts from)
    {
        if (redirect.ToKey is not null)
        {
            return "only this service can look up its target";
        }

        var parameters = ParametersOf(from);
        if (parameters.Any(parameter => !parameter.Contains('=')))
        {
            return "a parameter without a value cannot be written here";
        }

        var parts = from.Path.Split('/').Concat(parameters.Select(parameter => parameter.Split('=', 2)[1]));
        var hasPartial = parts.Any(part => part.Contains('{') && Placeholders.NameOfSegment(part) is null);
        if (hasPartial)
        {
            return "a placeholder here must be a whole segment or value";
        }

        return null;
    }

    private static string NetlifyLine(RedirectDocument redirect, UrlParts from)
    {
        var last = Placeholders.NameOfSegment(from.Path.TrimEnd('/').Split('/')[^1]);
        var rest = last is ['*', .. var name] ? name : null;
        var path = redirect.From!.Split('?', '#')[0];
        string[] words =
        [
            Placeholders.Fill(path, each => each == rest ? "*" : ":" + each),
            .. ParametersOf(from).Select(parameter => Placeholders.Fill(parameter, each => ":" + each)),
            // Each rule needs a target. For a page that is gone, it is what the visitor is shown.
            Placeholders.Fill(redirect.ToUrl ?? "/404.html", each => ":" + (each == rest ? Wildcards.Splat : each)),
            StatusOf(redirect),
        ];
        return string.Join("  ", words.Select(Word));
    }

    /// <summary>A space would end the word, and a line break would start a rule.</summary>
    private static string Word(string text) =>
        string.Concat(
            text.Select(each =>
                char.IsWhiteSpace(each) || char.IsControl(each) ? Uri.EscapeDataString($"{each}") : $"{each}"
            )
        );
}
