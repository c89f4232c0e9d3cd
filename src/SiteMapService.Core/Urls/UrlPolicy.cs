namespace SiteMapService.Core.Urls;

/// <summary>Which URLs may be stored and served.</summary>
public sealed class UrlPolicy(IEnumerable<string> extraSchemes)
{
    public static readonly UrlPolicy Standard = new([]);

    private readonly string[] _schemes =
    [
        "http",
        "https",
        "mailto",
        "tel",
        .. extraSchemes.Select(scheme => scheme.ToLowerInvariant()),
    ];

    public static bool IsBaseUrl(string url) =>
        !url.Any(character => char.IsControl(character) || "?#@{} \\".Contains(character))
        && Uri.TryCreate(url, UriKind.Absolute, out var parsed)
        && parsed.Scheme is "http" or "https";

    public bool Allows(string url) => Allows(UrlParts.Split(url));

    public bool Allows(in UrlParts url)
    {
        var hasAllowedScheme = url.Scheme is null || _schemes.Contains(url.Scheme);
        var hasEmptyHost = url.IsWeb && url.Authority is "";
        return hasAllowedScheme && !hasEmptyHost;
    }

    public void Check(string field, string? url, FaultList faults)
    {
        faults.Text(field, url, Limits.UrlLength);
        if (url is not null && !Allows(url))
        {
            faults.Add(
                field,
                $"{field} {Quote.Value(url)} is not allowed. "
                    + $"Use a path, or a whole URL with one of the schemes: {string.Join(", ", _schemes)}."
            );
        }
    }

    public void CheckTemplate(string field, string? template, IReadOnlyCollection<string> names, FaultList faults)
    {
        Check(field, template, faults);
        if (template is null)
        {
            return;
        }

        foreach (var name in Placeholders.NamesIn(template).Except(names))
        {
            faults.Add(field, $"{field} has the unknown placeholder {{{name}}}. {Choices(names)}");
        }

        if (UrlParts.Split(template).Authority?.Contains('{') == true)
        {
            faults.Add(
                field,
                $"{field} {Quote.Value(template)} has a placeholder in its host. Move it to the path or the query."
            );
        }
    }

    private static string Choices(IReadOnlyCollection<string> names)
    {
        if (names.Count == 0)
        {
            return "There is none to use.";
        }

        return $"Use: {string.Join(", ", names.Select(name => $"{{{name}}}"))}.";
    }
}
